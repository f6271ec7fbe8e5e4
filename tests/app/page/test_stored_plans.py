"""Days and plans as the first release stored them lack the later fields, and the service hands them out as they are."""

import json
import re

from playwright.sync_api import expect

from tests.service import ROOT

STORED = json.loads((ROOT / "tests/worker/store/format_1.json").read_text())["gzipped"]


def test_a_plan_stored_in_format_1_shows_whole(visit, tab, service, city):
    (plan_key,) = [key for key in STORED if ":plan:" in key]
    day, plan = STORED[plan_key.replace(":plan:", ":day:")], STORED[plan_key]
    tab.route("**/v1/jobs/*/day", lambda route: route.fulfill(body=day), times=1)
    tab.route("**/v1/jobs/*/plan", lambda route: route.fulfill(body=plan), times=1)

    page = visit(f"{service.url}/#/jobs/{city[0]}")

    expect(page.locator(".tiles")).to_contain_text("Customers served1 of 1")
    expect(page.locator(".run-sheet .tasks li")).to_have_text([re.compile("Load 1 parcel"), re.compile("Deliver")])
    for thing in page.locator(".van-head, .run-sheet button.link").all():
        thing.dispatch_event("click")
        expect(page.locator(".pick-text .facts")).to_be_visible()
        expect(page.locator(".plan")).not_to_contain_text(re.compile("NaN|undefined|null|false|Infinity|∞"))
