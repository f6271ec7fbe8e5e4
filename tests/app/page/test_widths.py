"""No screen of the form, the re-plan or a study collapses or overflows, from a phone to a wide monitor."""

from playwright.sync_api import expect

from tests.app.page.test_order_form import PLAIN, open_form, press
from tests.service import example_day

# Steps narrower than the 58 px over which the form once collapsed.
WIDTHS = [*range(360, 1400, 40), 1101, 1600, 1920]
FAULTS = """selector => {
    const main = document.querySelector("main").getBoundingClientRect();
    const shown = (some) => [...document.querySelectorAll(some)].filter((one) => one.checkVisibility());
    const name = (one) => one.getAttribute("aria-label") || one.className || one.textContent;
    const isCut = (one) => !one.closest(".table-box") && one.getBoundingClientRect().right > main.right;
    return [
        ...(shown(selector).length ? [] : ["nothing is on show"]),
        ...(document.documentElement.scrollWidth > innerWidth ? ["the page scrolls sideways"] : []),
        ...shown(selector).filter((one) => one.offsetWidth < 280).map((one) => `${name(one)} is narrow`),
        ...shown(".fields :is(input, select, button)").filter(isCut).map((one) => `${name(one)} is cut off`),
    ];
}"""


def faults_by_width(page, selector):
    found = {}
    for width in WIDTHS:
        page.set_viewport_size({"width": width, "height": 800})
        found[width] = page.evaluate(FAULTS, selector)
    return {width: faults for width, faults in found.items() if faults}


def unfold(page):
    page.evaluate("document.querySelectorAll('details').forEach((one) => (one.open = true))")


def test_the_first_screen_and_the_form(visit, service):
    page = visit(service.url)
    page.evaluate("localStorage.clear()")
    expect(page.locator(".drop-zone")).to_be_visible()
    assert faults_by_width(page, ".drop-zone") == {}

    open_form(page, PLAIN, "3 orders")
    press(page, "Add light drone")
    unfold(page)
    for name in ("Add a break", "Add a station", "Add a depot", "Plan"):
        press(page, name)
    expect(page.locator(".fault").first).to_be_visible()
    assert faults_by_width(page, ".order-form .card") == {}


def test_the_replan_form_and_a_study(visit, service):
    page = visit(f"{service.url}/#/jobs/{service.solve(example_day())}")
    page.get_by_role("tab", name="re-plan").click()
    press(page, "Report this van")
    unfold(page)
    assert faults_by_width(page, ".replan, .replan fieldset") == {}

    page.get_by_role("tab", name="What if").click()
    page.get_by_label("Runs of each").fill("1")
    press(page, "Start the study")
    expect(page.locator(".verdict")).to_be_visible()
    assert faults_by_width(page, "main .card") == {}
