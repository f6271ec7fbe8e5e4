import csv

from tests.service import example_day


def test_a_solved_city_exports_every_visit(service):
    job_id = service.solve(example_day("city", max_iterations=1))
    routes = service.plan(job_id)["routes"]
    visits = sum(len(route["stops"]) + sum(len(sortie["visits"]) for sortie in route["sorties"]) for route in routes)

    geojson = service.client.get(f"/v1/jobs/{job_id}/plan.geojson")
    table = service.client.get(f"/v1/jobs/{job_id}/stops.csv", params={"delimiter": "semicolon"})

    assert geojson.headers["content-type"] == "application/geo+json"
    assert sum("served_by" in feature["properties"] for feature in geojson.json()["features"]) == visits
    assert table.headers["content-type"] == "text/csv; charset=utf-8"
    assert table.headers["content-disposition"] == f'attachment; filename="{job_id}-stops.csv"'
    assert len([row["id"] for row in csv.DictReader(table.text.splitlines(), delimiter=";")]) == visits


def test_a_day_in_x_and_y_has_no_geojson_and_says_why(service):
    response = service.client.get(f"/v1/jobs/{service.solve(example_day())}/plan.geojson")

    assert (response.status_code, response.headers["content-type"]) == (422, "application/problem+json")
    assert "this day's locations are x and y" in response.json()["detail"]
