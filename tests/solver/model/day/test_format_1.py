import json

from solver.model.day import day_digest, day_from, day_json, read_day
from tests.random_fleet_days import RULES, random_fleet_day
from tests.service import ROOT

STORED = json.loads((ROOT / "tests/worker/store/format_1.json").read_text())


def digest_of(day):
    return day_digest(day, day_json(day))


def test_a_stored_day_keeps_the_digest_that_its_idempotency_key_knows():
    days = {key.rpartition(":")[2]: text for key, text in STORED["gzipped"].items() if ":day:" in key}
    assert days
    for job_id, text in days.items():
        about = json.loads(STORED["hashes"][f"vw:job:{job_id}"]["about"])
        assert digest_of(read_day(text.encode())) == about["day_sha256"]


def test_every_later_rule_changes_the_digest():
    days = [random_fleet_day(3, rules=rules) for rules in ([], *([name] for name in RULES))]
    days.append(days[0] | {"travel": days[0]["travel"] | {"duration_factor": 2}})
    assert len({digest_of(day_from(day)) for day in days}) == len(days)
