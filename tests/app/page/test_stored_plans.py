"""Days and plans as the first release stored them lack the later fields, and the service hands them out as they are."""

import json
import re

from playwright.sync_api import expect

from tests.service import ROOT, example_day
from worker.store.connection import connect
from worker.store.lifecycle import job_key
from worker.store.records import pack

STORED = json.loads((ROOT / "tests/worker/store/format_1.json").read_text())["gzipped"]


def test_a_plan_stored_in_format_1_shows_whole(visit, service):
    (plan_key,) = [key for key in STORED if ":plan:" in key]
    day, plan = STORED[plan_key.replace(":plan:", ":day:")], STORED[plan_key]
    job_id = service.solve(example_day())
    with connect(service.redis_url) as redis:
        redis.mset({job_key(job_id, "day"): pack(day.encode()), job_key(job_id, "plan"): pack(plan.encode())})

    page = visit(f"{service.url}/#/jobs/{job_id}")

    expect(page.locator(".tiles")).to_contain_text("Customers served1 of 1")
    expect(page.locator(".run-sheet .tasks li")).to_have_text([re.compile("Load 1 parcel"), re.compile("Deliver")])
    for thing in page.locator(".van-head, .run-sheet button.link").all():
        thing.dispatch_event("click")
        expect(page.locator(".pick-text .facts")).to_be_visible()
        expect(page.locator(".plan")).not_to_contain_text(re.compile("NaN|undefined|null|false|Infinity|∞"))

    assert service.plan(job_id) == json.loads(plan)
    visit(f"{service.url}/sheet?job={job_id}&van={json.loads(plan)['routes'][0]['van']}")
    expect(page.locator(".run-sheet .tasks li")).to_have_text([re.compile("Load 1 parcel"), re.compile("Deliver")])
