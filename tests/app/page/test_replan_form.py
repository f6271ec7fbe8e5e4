"""What a dispatcher types to re-plan is read as it was meant, and none of it is dropped."""

import pytest
from playwright.sync_api import expect

from tests.app.page.test_jobs import choose, finished_job, served
from tests.app.page.test_order_form import press, type_in

# One van serves a, b, c and d in this order, at 09:00, 11:00, 13:00 and 15:00.
DAY = {
    "name": "eastwards",
    "depot": {"location": {"x": 0, "y": 0}, "time_window": ["08:00", "22:00"]},
    "customers": [
        {"id": name, "location": {"x": 20 * n, "y": 0}, "weight_kg": 1, "time_window": [opens, opens + 3600]}
        for n, name in enumerate("abcd", 1)
        for opens in [(7 + 2 * n) * 3600]
    ],
    "fleet": [
        {"id": "ev", "count": 2, "capacity_kg": 99, "battery_kwh": 99, "kwh_per_km": 0.2, "speed_kmh": 20}
        | {"fixed_cost": 100, "cost_per_km": 1}
    ],
    "options": {"max_iterations": 50},
}
NEW_ORDER = {"New order's id": "e", "x (km)": "30", "y (km)": "0", "Weight (kg)": "2,5"}


@pytest.fixture(scope="module")
def job_id(service):
    return service.solve(DAY)


@pytest.fixture
def page(visit, service, job_id):
    page = visit(f"{service.url}/#/jobs/{job_id}")
    page.get_by_role("tab", name="re-plan").click()
    return page


@pytest.fixture
def replanned(page, service, job_id):
    """Waits for the new job, and gives its day and its plan."""

    def wait():
        new_id = finished_job(page, other_than=job_id)
        assert service.job(new_id)["parent_id"] == job_id
        return service.client.get(f"/v1/jobs/{new_id}/day").json(), service.plan(new_id)

    return wait


@pytest.mark.parametrize(("typed", "now", "last_stop"), [("1130", 41_400, 2), ("1:30 pm", 48_600, 3)])
def test_a_van_reported_before_the_time_is_typed_keeps_its_deliveries(page, replanned, typed, now, last_stop):
    press(page, "Report this van")
    type_in(page, {"Battery on leaving it (%)": "60", "Time now": typed})
    expect(page.get_by_text(f"By the plan, {last_stop} of 4 customers are served")).to_be_visible()
    press(page, "Plan again")

    day, plan = replanned()
    assert (day["progress"]["now"], day["progress"]["vans"][0]["last_stop"]) == (now, last_stop)
    assert all(stop["fixed"] for stop in plan["routes"][0]["stops"][: last_stop + 1])


def test_a_van_is_forty_minutes_late(page, replanned, service, job_id):
    type_in(page, {"Time now": "11:20"})
    press(page, "Report this van")
    type_in(page, {"Running late by (min)": "40"})
    expect(page.get_by_text("Its work up to stop 1 · a counts as done")).to_be_visible()  # b was due at 11:00
    press(page, "Plan again")

    day, _ = replanned()
    planned_s = service.plan(job_id)["routes"][0]["stops"][1]["departure_s"]
    assert [(van["last_stop"], van["departure"]) for van in day["progress"]["vans"]] == [(1, planned_s + 2400)]
    assert day["progress"]["late_s"] == 0
    page.get_by_role("tab", name="re-plan").click()
    press(page, "Plan again")
    expect(page.get_by_role("alert")).to_contain_text("Time now: fill this in")  # 11:20 is over by now


def test_one_o_clock_is_queried_and_faults_use_the_form_s_words(page):
    type_in(page, {"Time now": "1:00"})
    press(page, "Plan again")
    expect(page.locator(".doubt")).to_contain_text("If you mean 13:00, write that")

    press(page, "Report this van")
    type_in(page, {"Time now": "13:00", "Battery on leaving it (%)": "140"})
    press(page, "Plan again")
    expect(page.get_by_role("alert")).to_have_text("Battery on leaving it (%): must be at most 100.")

    type_in(page, {"Battery on leaving it (%)": "40"})
    press(page, "Cancel this order")
    press(page, "Plan again")
    expect(page.locator(".changes .fault")).to_contain_text('It is too late to cancel "a"')
    expect(page.locator(".replan")).not_to_contain_text("progress.")


def test_an_order_that_is_typed_but_not_added_is_planned_and_half_of_one_stops_the_plan(page, replanned):
    type_in(page, {"New order's id": "e"})
    press(page, "Plan again")
    expect(page.get_by_role("alert").last).to_have_text("Weight (kg): fill this in.")

    page.get_by_role("link", name="New plan").click()
    page.go_back()
    page.get_by_role("tab", name="re-plan").click()
    expect(page.get_by_label("New order's id")).to_have_value("e")
    type_in(page, NEW_ORDER)
    press(page, "Plan again")

    day, plan = replanned()
    assert (served(plan), day["customers"][-1]["weight_kg"]) == (set("abcde"), 2.5)


def test_a_day_with_no_drones_is_asked_no_question_about_them(page):
    page.get_by_role("tab", name="What if").click()
    expect(page.get_by_label("Question")).to_contain_text("thresholds for the vans")
    expect(page.get_by_label("Question")).not_to_contain_text("drones")


def test_a_changed_file_keeps_the_listed_changes_and_is_a_version_of_the_day(page, replanned, job_id):
    page.get_by_label("Order to cancel").select_option("c")
    press(page, "Cancel this order")
    type_in(page, NEW_ORDER)
    choose(page, DAY | {"customers": DAY["customers"][:3]})

    assert served(replanned()[1]) == set("abe")
    expect(page.get_by_role("heading", level=1)).to_contain_text("eastwards · version")
    day_entry = page.locator(".sidebar li", has=page.locator("[aria-current]")).first
    expect(page.locator(".sidebar strong", has_text="eastwards")).to_have_count(1)
    newest = page.url
    day_entry.locator(f".versions a[href$='{job_id}']").click()
    page.locator(".newer-version a").click()
    expect(page).to_have_url(newest)


def test_a_van_with_no_route_is_reported(page, replanned):
    page.get_by_label("Late, low or broken down").select_option(label="ev-2 (no route)")
    press(page, "Report this van")
    page.get_by_label("Out of service").check()
    type_in(page, NEW_ORDER | {"Time now": "10:00"})
    press(page, "Plan again")

    _, plan = replanned()
    assert [route["van"] for route in plan["routes"]] == ["ev-1"]
    assert [state["van"] for state in plan["under_way"]["vans"] if state["out_of_service"]] == ["ev-2"]


def test_a_time_on_another_day_is_refused_at_its_field(page):
    type_in(page, {"Time now": "11:00 +3"})
    press(page, "Plan again")

    expect(page.locator("[data-path='progress.now'] .fault")).to_contain_text("is 11:00 +3, which is on another day")


def test_a_new_order_s_doubtful_window_is_queried_before_planning(page, replanned):
    type_in(page, NEW_ORDER | {"Not before": "11", "Not after": "2"})
    press(page, "Plan again")
    expect(page.locator(".changes .doubt")).to_contain_text("running over midnight until 02:00")

    press(page, "Plan again anyway")
    assert served(replanned()[1]) == set("abcde")
