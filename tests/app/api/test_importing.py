import gzip
import json

import httpx

from tests.solver.model.importing.files import SAMPLES

BAD = b"Order;Lat;Lon;Weight\na;47,1;9,5;2\nb;47,2;9,5;heavy\n"


def test_a_workbook_is_read(service):
    answer = service.client.post("/v1/import", content=(SAMPLES / "workbook.xlsx").read_bytes()).json()

    items = [{name: item[name] for name in item if name != "metadata"} for item in answer["items"]]
    assert items == json.loads((SAMPLES / "expected.json").read_bytes())
    assert (answer["columns"]["window_start"], answer["warnings"]) == ("From", [])


def test_choices_come_from_the_query_and_the_content_type(service):
    params = {"as": "stations", "column": ["lat=N", "lon=O"], "default": "power_kw=22"}
    headers = {"Content-Type": "text/csv; charset=mac-roman"}

    body = "Name,N,O\nZoë,47.1,9.5".encode("mac-roman")
    answer = service.client.post("/v1/import", params=params, headers=headers, content=body).json()

    assert answer["items"] == [{"id": "Zoë", "location": {"lat": 47.1, "lon": 9.5}, "power_kw": 22}]
    assert service.client.post("/v1/import?as=vans", content=body).json()["errors"][0]["path"] == "as"


def test_rows_are_chosen_by_the_query(service):
    params = {"as": "stations", "near": ["47.1,9.5"], "within_km": 5, "only": "kW!=11", "date": "2027-05-15"}
    body = "Name,Lat,Lon,kW,Hours\na,47.1,9.5,50,\nfar,47.2,9.5,50,\nslow,47.1,9.5,11,\nshut,47.1,9.5,50,Mo-Fr 8-12"

    answer = service.client.post("/v1/import", params=params, content=body).json()

    assert ([item["id"] for item in answer["items"]], len(answer["warnings"])) == (["a"], 3)


def test_a_bad_row_is_refused_and_a_preview_has_the_rest(service):
    refusal = service.client.post("/v1/import", content=BAD)
    preview = service.client.post("/v1/import/preview", content=BAD).json()

    assert (refusal.status_code, refusal.json()["errors"][0]["path"]) == (422, 'row 3, column "Weight"')
    assert ([item["id"] for item in preview["items"]], preview["rows"], preview["row_count"]) == (["a"], [2], 2)
    assert (preview["errors"][0]["row"], preview["samples"][3]) == (3, ["Weight", "2", "heavy"])
    assert {"option": "column", "values": ["weight_lb=Weight"]} in preview["warnings"][0]["fixes"]


def test_it_needs_a_key_and_keeps_the_limits(start_service):
    service = start_service(workers=0, api_keys="key-1", max_body_mb=0.1, max_customers=1)

    for path in ("/v1/import", "/v1/import/preview"):
        assert httpx.post(service.url + path, content=BAD, trust_env=False).status_code == 401
        assert service.client.post(path, content=gzip.compress(b"\n" * 200_000)).status_code == 413
        assert "the limit is 1 customers" in service.client.post(path, content=BAD).json()["detail"]
