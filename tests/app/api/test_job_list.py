"""What the list tells of each job, and its filters."""

import pytest

from tests.service import example_day

ENDLESS = example_day("city", time_limit_s=600)


def listed(service, **query):
    return service.client.get("/v1/jobs", params=query).raise_for_status().json()["jobs"]


def replanned(service, job_id):
    return service.ended(service.client.post(f"/v1/jobs/{job_id}/replan").json()["id"])["id"]


def test_a_day_is_listed_with_its_versions(service):
    name = "Zürich: north & east"
    first = service.solve(example_day() | {"name": name, "date": "2031-05-06"})
    other_day = service.solve(example_day() | {"name": name, "date": "2031-05-07"})
    second = replanned(service, first)
    third = replanned(service, second)

    def ids(**query):
        return [job["id"] for job in listed(service, **query)]

    assert [(job["id"], job["parent_id"], job["first_id"], job["version"]) for job in listed(service, name=name)] == [
        (third, second, first, 3),
        (second, first, first, 2),
        (other_day, None, other_day, 1),
        (first, None, first, 1),
    ]
    assert ids(first_id=first) == ids(date="2031-05-06") == [third, second, first]
    assert ids(parent_id=first) == [second]
    assert ids(name=name, date="2031-05-07") == [other_day]
    assert ids(name="Zürich") == ids(parent_id=third) == []
    cursor = service.client.get("/v1/jobs", params={"first_id": first, "limit": 2}).json()["next_cursor"]
    assert ids(first_id=first, cursor=cursor) == [first]


@pytest.mark.parametrize("date", ["6.5.2031", "2031-13-01", "today"])
def test_a_date_that_cannot_be_read_is_refused(service, date):
    response = service.client.get("/v1/jobs", params={"date": date})

    assert (response.status_code, response.json()["errors"][0]["path"]) == (422, "date")


def test_the_runs_of_a_study_have_the_labels_of_their_rows(service):
    variations = [{"label": "as it is"}, {"label": "dearer", "set": {"fleet[0].fixed_cost": 500}}]
    study = {"day": example_day() | {"name": "labelled"}, "variations": variations, "runs": 2}
    service.client.get(service.client.post("/v1/studies", json=study).headers["Location"], params={"wait": 60})

    assert [job["label"] for job in listed(service, name="labelled")] == ["dearer", "as it is"] * 2


def test_a_stopped_job_has_a_plan_and_the_one_behind_it_says_why_it_waits(service):
    running = service.post(ENDLESS)
    service.searching(running)
    queued = service.post(example_day())
    waiting = [job["waiting"] for job in listed(service, limit=2)]
    no_plan = service.client.get(f"/v1/jobs/{queued}/plan").json()["detail"]

    for job_id in (queued, running):
        service.client.post(f"/v1/jobs/{job_id}/cancel")
    service.ended(running)

    assert (waiting[0]["reason"], waiting[1]) == ("workers_busy", None)
    assert waiting[0]["message"] in no_plan
    assert [(job["status"], job["has_plan"], job["waiting"]) for job in listed(service, limit=2)] == [
        ("cancelled", False, None),
        ("cancelled", True, None),
    ]
