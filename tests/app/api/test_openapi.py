import json
import re
import subprocess
import sys

from app.api.factory import create_app
from app.settings import Settings
from tests.service import ROOT, environment

DOCUMENT = create_app(Settings.model_construct()).openapi()
UNITS = {"s": "second", "kwh": "kWh", "kw": "kW", "km": "km", "kmh": "km/h", "kg": "kg", "soc": "fraction"}


def fields():
    for name, schema in DOCUMENT["components"]["schemas"].items():
        for field, described in schema.get("properties", {}).items():
            yield f"{name}.{field}", described.get("description", "")
    for path, operations in DOCUMENT["paths"].items():
        for operation in operations.values():
            yield path, operation.get("description", "")
            for parameter in operation.get("parameters", ()):
                yield f"{path} {parameter['name']}", parameter.get("description", "")


def test_the_file_is_the_document_that_is_served(service):
    on_file = json.loads((ROOT / "openapi" / "openapi.json").read_text())

    assert on_file == service.client.get("/openapi.json").json(), "run `make openapi`"


def test_every_field_has_a_description():
    assert [name for name, description in fields() if not description] == []


def test_every_field_with_a_unit_states_it():
    with_units = [(name, UNITS[unit], text) for name, text in fields() if (unit := name.split("_")[-1]) in UNITS]

    assert len(with_units) > 50
    assert [name for name, unit, text in with_units if unit.lower() not in text.lower()] == []


def test_the_examples_run_as_they_are(service):
    def send(path):
        example = DOCUMENT["paths"][path]["post"]["requestBody"]["content"]["application/json"]["example"]
        return service.client.post(path, json=example).raise_for_status().json()

    job = service.ended(send("/v1/jobs")["id"])

    assert (job["status"], job["warnings"], job["summary"]["unassigned"]) == ("succeeded", [], 0)
    assert send("/v1/check")["valid"]


def test_the_docs_page_loads_only_from_the_service(service):
    page = service.client.get("/docs").text
    addresses = re.findall(r'(?:src|href)="([^"]+)"', page)

    assert len(addresses) >= 3 and "://" not in page
    assert all(service.client.get(address).is_success for address in addresses)


def test_the_api_loads_no_kernel():
    program = "import sys, app.api.server, app.offload.helper; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], env=environment(), text=True).split()

    assert "fastapi" in loaded and "numba" not in loaded
