"""The Python side of lifecycle.lua: its text, the keys that are read directly, and how to call it."""

import json
import logging
from importlib.resources import files

SOURCE = files("worker.store").joinpath("lifecycle.lua").read_text()

QUEUE_NAME = "voltwing"
ENDED_CHANNEL = "vw:ended"
WAITING = "vw:waiting"
LEASES = "vw:leases"
WORKERS = "vw:workers"
STARTING = "vw:starting"
STATS = "vw:stats"
AFTER_DAILY_JOBS = 1e12
SOLVE_BUCKETS_S = (0.5, 1, 2, 5, 15, 30, 60, 120, 300, 900, 1800, 3600, float("inf"))
HEARTBEATS_PER_LEASE = 5

log = logging.getLogger("voltwing.store")


def job_key(job_id: str, part: str = "job") -> str:
    return f"vw:{part}:{job_id}"  # the id comes last, so that no id a caller makes up names another kind of key


def list_key(owner: str, kind: str = "all", status: str = "any") -> str:
    return f"vw:list:{owner}:{kind}:{status}"


def index_key(owner: str, field: str, value: object) -> str:
    return f"vw:with:{owner}:{field}:{value}"


def study_key(study_id: str) -> str:
    return f"vw:batch:{study_id}"  # stored keys keep the names that the first release gave them


def roads_key(owner: str, roads_id: str) -> str:
    return f"vw:roads:{owner}:{roads_id}"


def arguments(operation: str, plan: bytes | None = None, **values: object) -> list[str | bytes]:
    """ARGV for the script. None is left out, since Lua would see JSON's null as true."""
    encoded = json.dumps({name: value for name, value in values.items() if value is not None})
    return [operation, encoded] if plan is None else [operation, encoded, plan]


def log_released(released: list[list[bytes]]) -> None:
    for job_id, status in released:
        log.warning("job lost its worker", extra={"job_id": job_id.decode(), "status": status.decode()})
