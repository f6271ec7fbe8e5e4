"""What `voltwing serve` runs."""

import contextlib
import secrets
import shlex
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from redis import Redis
from redis.exceptions import RedisError

from app.listener import listen, url_of
from app.logs import configure_logging
from app.maps.cache import prepared_map
from app.maps.server import OsrmServer, supervise
from app.settings import PREFIX, Settings
from app.supervisor import Child, Supervisor
from solver.model.faults import refusal
from worker.cores import usable_cores
from worker.embedded import EmbeddedServer, embedded_server
from worker.processes import TOKEN_VARIABLE, worker_name
from worker.store.attempts import Attempts
from worker.store.connection import connect

MAX_DEFAULT_WORKERS = 4
STOP_MARGIN_S = 5
# -P keeps a package called `app` in the current folder from standing in for this one.
VOLTWING = (sys.executable, "-P", "-m", "app")


def run_everything(settings: Settings, announce: Callable[[str], None]) -> None:
    with contextlib.ExitStack() as stack:
        server = None if settings.redis_url else _open_folder(stack, settings.data_dir)
        listener = stack.enter_context(listen(settings))
        osrm = settings.own_map and OsrmServer(
            stack.enter_context(prepared_map(settings.own_map, announce, settings.van_profile))
        )
        configure_logging(settings.log_level, settings.log_format)
        url = server.url if server else settings.require_redis_url()
        redis = connect(url)
        supervisor = stack.enter_context(Supervisor(settings.shutdown_grace_s + STOP_MARGIN_S))
        if server:
            _start_valkey(supervisor, server, settings, redis)
        if osrm:
            supervise(osrm, supervisor)
        if supervisor.stopping:
            return
        token = secrets.token_hex(6)
        environment = {f"{PREFIX}REDIS_URL": url, TOKEN_VARIABLE: token} | (osrm.environment if osrm else {})
        fd = listener.fileno()
        retire = partial(_retire, redis, settings.lease_s, token)
        supervisor.start(
            Child("api", [*VOLTWING, "api", "--fd", str(fd)], environment, [fd]),
            *(Child("worker", [*VOLTWING, "worker"], environment, on_death=retire) for _ in range(_workers(settings))),
        )
        print(_greeting(url_of(listener), bool(settings.api_keys)), flush=True)
        supervisor.run()


def _open_folder(stack: contextlib.ExitStack, folder: Path) -> EmbeddedServer:
    try:
        return stack.enter_context(embedded_server(folder))
    except OSError as error:
        raise refusal(f"cannot hold the data: {error.strerror}", path=str(folder)) from None


def _start_valkey(supervisor: Supervisor, server: EmbeddedServer, settings: Settings, redis: Redis) -> None:
    valkey = Child("valkey", server.command(settings.redis_max_memory_mb), inherited_fds=[server.lock_fd])
    supervisor.start(valkey)
    deaths: list[int] = []
    valkey.on_death = deaths.append
    supervisor.run(until=lambda: bool(deaths) or _answers(redis))
    if deaths:
        raise refusal("the embedded Valkey did not start", f"{server.log_file} says why")


def _answers(redis: Redis) -> bool:
    with contextlib.suppress(RedisError):
        return bool(redis.ping())
    return False


def _retire(redis: Redis, lease_s: float, token: str, pid: int) -> None:
    with contextlib.suppress(RedisError):  # then its lease runs out instead
        Attempts(redis, worker_name(pid, token), lease_s).retire()


def _workers(settings: Settings) -> int:
    if settings.workers is not None:
        return settings.workers
    return max(1, min(usable_cores() // settings.threads, MAX_DEFAULT_WORKERS))


def _greeting(url: str, keys: bool) -> str:
    day = "examples/city.json" if Path("examples/city.json").exists() else "day.json"
    key = " -H 'Authorization: Bearer KEY'" if keys else ""
    return (
        f"Voltwing is at {url} (API reference: {url}/docs). Ctrl-C stops it. Try:\n"
        f"  curl{key} --data-binary @{day} {shlex.quote(url + '/v1/jobs')}\n"
        f"  curl{key} '{url}/v1/jobs/ID?wait=60'\n"
        f"  curl{key} {shlex.quote(url + '/v1/jobs/ID/plan')}\n"
        "Repeat the second line until the job has ended. While the job is queued, its `waiting` says why."
    )
