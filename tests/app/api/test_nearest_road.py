import pytest

from tests.town import FIELD, Relay, location


def test_the_nearest_road_and_a_router_that_is_gone(start_service, osrm):
    with Relay(osrm.osrm_url.get_secret_value()) as relay:
        service = start_service(workers=0, osrm_url=relay.url)
        road = service.client.get("/v1/nearest-road", params=location(*FIELD)).json()

    assert road["location"] == pytest.approx(location(23, 20), abs=1e-5)
    assert road["distance_km"] == pytest.approx(0.8, abs=0.01)
    assert service.client.get("/v1/nearest-road", params=location(*FIELD)).status_code == 503


@pytest.mark.parametrize(("query", "cause"), [("lat=47&lon=9", "has no map"), ("lat=nan&lon=9", "lat: ")])
def test_what_cannot_be_answered(service, query, cause):
    answer = service.client.get(f"/v1/nearest-road?{query}")

    assert (answer.status_code, cause in answer.json()["detail"]) == (422, True)
