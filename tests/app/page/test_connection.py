"""Keys, a service that goes away and comes back, and a job that has to wait."""

import contextlib

import pytest
from playwright.sync_api import expect

from tests.service import Service, example_day

KEY = "a-key-that-is-long-enough-0123456789"


@pytest.fixture(scope="module")
def locked(tmp_path_factory):
    """A service with a key and no worker, and its one job."""
    with contextlib.closing(Service(tmp_path_factory.mktemp("locked"), workers=0, api_keys=KEY)) as service:
        yield service, service.post(example_day())


def use_key(page, key):
    page.get_by_label("API key").fill(key)
    page.get_by_role("button", name="Use key").click()


def test_a_key_gets_an_answer_and_clearing_it_hides_the_jobs(visit, locked):
    service, job_id = locked
    page = visit(f"{service.url}/#/jobs/{job_id}")
    use_key(page, "wrong")
    expect(page.get_by_text("This key is not valid")).to_be_visible()
    use_key(page, KEY)
    expect(page.get_by_text("Key accepted")).to_be_visible()
    expect(page.locator(".entry")).to_contain_text("small")
    expect(page.locator(".progress")).to_contain_text(service.job(job_id)["waiting"]["message"])

    page.get_by_label("API key").fill("")

    expect(page.get_by_role("alert")).to_contain_text("An API key is needed")
    expect(page.locator("body")).not_to_contain_text("small")


def test_not_answering_goes_when_the_service_is_back_whichever_screen_is_open(visit, locked):
    service, job_id = locked
    page = visit(f"{service.url}/#/jobs/{job_id}")
    use_key(page, KEY)
    expect(page.locator(".progress")).to_be_visible()
    page.route("**/v1/**", lambda route: route.abort())
    expect(page.locator("#offline")).to_contain_text("not answering")
    page.get_by_role("link", name="New plan").click()
    page.locator(".examples button").first.click()
    expect(page.get_by_role("alert")).to_contain_text("not answering")

    page.unroute("**/v1/**")

    expect(page.get_by_text("is back. Try again.")).to_be_visible()
    expect(page.get_by_text("service is not answering")).to_have_count(0)
