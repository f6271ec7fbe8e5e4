"""A real browser. Every page that a test opens must run without an error, a policy violation or an outside request."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from app.page.report import report_html
from tests.app.fleet_plan import fleet_plan
from tests.service import example_day

PATIENCE_MS = 45_000
BROWSERS = ("chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
# Whatever a test forgets to intercept must fail here, and not reach somebody's server.
NO_OTHER_HOST = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"


def missing(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


# Not for the session: while Playwright is open, its event loop keeps other tests from running theirs.
@pytest.fixture(scope="module")
def browser():
    executable = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if executable is None:
        missing("needs Chromium on the PATH, or its path in CHROMIUM")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=[*QUIET, NO_OTHER_HOST, "--no-proxy-server"])


@pytest.fixture(scope="module")
def tab(browser):
    """One for a whole module, since a new one costs more than most tests. It is in a zone that no day here uses."""
    page = browser.new_page(locale="en-GB", timezone_id="Asia/Tokyo", has_touch=True)
    page.set_default_timeout(PATIENCE_MS)
    page.on("dialog", lambda dialog: dialog.accept())
    return page


@pytest.fixture
def visit(tab):
    """`visit(url, also=(), width=1440)` loads a page afresh. `also` names further addresses that it may load."""
    allowed, faults = ["blob:", "data:"], []

    def note_console(message):
        # Chromium also logs each 4xx answer, which is how the API says that a day is bad.
        if message.type == "error" and not message.text.startswith("Failed to load resource"):
            faults.append(message.text)

    def open_page(url, also=(), width=1440):
        allowed.extend([url.split("#")[0], *also])
        tab.set_viewport_size({"width": width, "height": 900})
        tab.goto(url)
        return tab

    listeners = {
        "console": note_console,
        "pageerror": lambda error: faults.append(error.stack),
        "request": lambda request: request.url.startswith(tuple(allowed)) or faults.append(request.url),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)
    yield open_page
    tab.goto("about:blank")
    tab.emulate_media(media="null")
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert faults == []


@pytest.fixture(scope="session")
def city(service):
    """The id and plan of the city example, with a peak hour and a customer that no van can carry."""
    day = example_day("city")
    day["customers"][0] |= {"weight_kg": 90_000}
    day["customers"][1] |= {"metadata": {"address": "12 Calle del Pez"}}
    for van in day["fleet"]:
        van["peak_hours"] = [{"time_window": ["09:00", "10:00"], "min_departure_soc": 0.3}]
    job_id = service.solve(day)
    return job_id, service.plan(job_id)


@pytest.fixture
def open_report(visit, tmp_path):
    """`open_report(day, plan, width=1440)`."""

    def open_page(day, plan, **options):
        file = tmp_path / "report.html"
        file.write_bytes(report_html(day, plan))
        page = visit(file.as_uri(), **options)
        page.wait_for_selector("path.route", state="attached")
        return page

    return open_page


@pytest.fixture
def fleet_report(open_report):
    """The open report of a plan that uses every rule of a fleet."""
    return open_report(*fleet_plan())
