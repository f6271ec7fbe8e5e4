import asyncio
import re
from types import SimpleNamespace

import pytest

from tests.service import ROOT, eventually, example_day
from tests.worker.store.harness import Store, has_looked
from worker.store import lifecycle
from worker.store.attempts import Attempts
from worker.store.connection import connect
from worker.store.long_polls import LongPolls
from worker.store.rights import MissingRightsError, require_rights

MANUAL = (ROOT / "docs" / "deployment.md").read_text()
RULES = (
    re.search(r"ACL SETUSER voltwing on '>PASSWORD'(.*?)```", MANUAL, re.DOTALL)[1]
    .replace("\\\n", "")
    .replace("'", "")
    .split()
)


def user(valkey, *changes, database=0):
    """The manual's, with changes."""
    valkey.redis.execute_command("ACL SETUSER voltwing reset on >secret", *RULES, *changes)
    return SimpleNamespace(url=f"{valkey.url.replace('://', '://voltwing:secret@')}?db={database}")


def test_the_service_says_what_is_missing_and_runs_once_it_has_the_manuals_rights(valkey, start_service):
    service = start_service(redis_url=user(valkey, database=1).url)
    assert service.client.get("/readyz").json()["warnings"] == []
    job_id = service.solve(example_day())
    for path in (f"/v1/jobs/{job_id}/day", f"/v1/jobs/{job_id}/plan", "/v1/jobs", "/v1/studies"):
        assert service.client.get(path).is_success
    assert service.client.delete(f"/v1/jobs/{job_id}").is_success
    # The client library introduces itself with CLIENT, and does not mind a refusal.
    assert [entry["object"] for entry in valkey.redis.acl_log() if not entry["object"].startswith("client")] == []

    valkey.redis.execute_command("ACL SETUSER voltwing -zadd -blmove")
    missing = "may not run ZADD on the keys vw:*; nor BLMOVE on the keys rq:*"
    for response in (service.client.get("/readyz"), service.client.post("/v1/jobs", json=example_day())):
        assert response.status_code == 503 and missing in response.json()["detail"]
    eventually(lambda: any(missing in line["message"] for line in service.logs(level="error")))

    valkey.redis.execute_command("ACL SETUSER voltwing +zadd +blmove -info resetchannels")
    service.solve(example_day())
    warnings = " ".join(service.client.get("/readyz").json()["warnings"])
    assert "&vw:ended" in warnings and "+info" in warnings


def test_the_lack_of_any_right_in_the_manual_is_named(valkey):
    commands = [rule[1:] for rule in RULES if rule[0] == "+" and rule != "+config|get"]
    assert {name.lower() for name in re.findall(r"call\('(\w+)'", lifecycle.SOURCE)} <= set(commands)
    for command in commands:
        with connect(user(valkey, f"-{command}", database=1).url) as client:
            try:
                said = " ".join(require_rights(client).warnings)
            except MissingRightsError as error:
                said = str(error)
        assert re.search(rf"run {command.upper().replace('|', ' ')}\b", said), command


@pytest.mark.parametrize(("keys", "missing"), [("~vw:*", "rq:*"), ("~rq:*", "vw:*"), ("~rq:* %R~vw:*", "vw:*")])
def test_a_user_without_our_keys_changes_nothing(valkey, keys, missing):
    with pytest.raises(MissingRightsError, match=re.escape(f"on the keys {missing}")):
        Store(user(valkey, "resetkeys", *keys.split())).add()
    assert valkey.redis.keys() == []


@pytest.mark.parametrize("change", ["resetchannels", "-publish", "-subscribe"])
def test_without_the_channel_a_job_ends_whole_and_its_long_poll_returns(valkey, change):
    store = Store(user(valkey, change))
    job_id = store.add()

    async def wait(jobs):
        long_polls = LongPolls(jobs)
        listening = asyncio.create_task(long_polls.listen())
        waiting = asyncio.create_task(long_polls.wait("me", job_id, 3600))
        await has_looked(jobs)
        await jobs.cancel("me", [job_id])
        try:
            return await asyncio.wait_for(waiting, 30)
        finally:
            listening.cancel()

    assert store.run(wait).status == "cancelled"
    assert valkey.redis.llen("rq:queue:voltwing") == 0


def test_a_worker_that_loses_a_right_does_not_claim_half_a_job(valkey):
    job_id = Store(valkey).add()
    with connect(user(valkey, "-zadd").url) as client, pytest.raises(MissingRightsError):
        Attempts(client, "worker", 60).claim("ticket")

    assert Store(valkey).worker().claim("ticket").id == job_id
