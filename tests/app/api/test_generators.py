"""A client that openapi-python-client generates from our document, against the real service."""

import json
import os
import subprocess
import sys
from pathlib import Path

import jsonschema_rs
import pytest

from app.api.factory import create_app
from app.api.generators import plain_media_types
from app.settings import Settings
from tests.service import PATIENCE_S, example_day

DOCUMENT = create_app(Settings.model_construct()).openapi()
OPERATIONS = {
    f"{method.upper()} {path}": operation["operationId"]
    for path, operations in DOCUMENT["paths"].items()
    for method, operation in operations.items()
}
GENERATOR = Path(sys.prefix) / "generator" / "bin"
# Generated clients name their functions after these, so none may change.
PUBLISHED_IDS = {
    "POST /v1/jobs": "post_job",
    "GET /v1/jobs": "list_jobs",
    "GET /v1/jobs/{id}": "get_job",
    "DELETE /v1/jobs/{id}": "delete_job",
    "POST /v1/jobs/{id}/cancel": "cancel_job",
    "GET /v1/jobs/{id}/plan": "get_plan",
    "GET /v1/jobs/{id}/routes": "get_routes",
    "GET /v1/jobs/{id}/charge-plan": "get_charge_plan",
    "GET /v1/jobs/{id}/costs": "get_costs",
    "GET /v1/jobs/{id}/day": "get_day",
    "GET /v1/jobs/{id}/plan.geojson": "get_geojson",
    "GET /v1/jobs/{id}/plan.gpx": "get_gpx",
    "GET /v1/jobs/{id}/stops.csv": "get_stops_csv",
    "GET /v1/jobs/{id}/report.html": "get_report",
    "POST /v1/studies": "post_study",
    "GET /v1/studies": "list_studies",
    "GET /v1/studies/{id}": "get_study",
    "DELETE /v1/studies/{id}": "delete_study",
    "POST /v1/studies/{id}/cancel": "cancel_study",
    "POST /v1/check": "check_plan",
    "GET /healthz": "get_health",
    "GET /readyz": "get_readiness",
    "GET /metrics": "get_metrics",
}

pytestmark = pytest.mark.xdist_group("generators")


def run(program, *arguments, folder):
    environment = {"PATH": str(GENERATOR), "PYTHONPATH": str(folder)}
    command = [GENERATOR / program, *arguments]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, timeout=PATIENCE_S)
    assert done.returncode == 0, (done.stdout + done.stderr)[:5000]
    return done.stdout


@pytest.fixture(scope="module")
def generated(tmp_path_factory):
    """The folder that holds the package `voltwing_client`."""
    if not (GENERATOR / "openapi-python-client").exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs `make generator`")
    folder = tmp_path_factory.mktemp("client")
    (folder / "openapi.json").write_text(json.dumps(DOCUMENT))
    arguments = ["--path", "openapi.json", "--meta", "none", "--output-path", "voltwing_client", "--fail-on-warning"]
    run("openapi-python-client", "generate", *arguments, folder=folder)
    return folder


def test_the_client_has_every_route(generated):
    functions = {file.stem for file in generated.glob("voltwing_client/api/*/*.py")} - {"__init__"}

    assert functions == set(OPERATIONS.values())


def test_the_client_posts_a_day_and_reads_its_plan(generated, service):
    day = example_day("city", max_iterations=10)
    (generated / "day.json").write_text(json.dumps(day))
    program = Path(__file__).with_name("generated_client_user.py")

    seen = json.loads(run("python", "-P", program, service.url, "day.json", folder=generated))

    assert (seen["stops"], seen["geojson"], seen["csv_rows"]) == (["depot", 7, "depot"], "FeatureCollection", 4)
    assert seen["refused"] == ["customers[0].weight_kg"]
    assert seen["sent"] == day
    assert seen["plan"] == service.plan(seen["job_id"]) and seen["valid"]
    assert seen["day"] == service.client.get(f"/v1/jobs/{seen['job_id']}/day").json()


def test_operation_ids_are_short_unique_and_stay_as_published():
    assert PUBLISHED_IDS.items() <= OPERATIONS.items()
    assert len(set(OPERATIONS.values())) == len(OPERATIONS)
    assert [name for name in OPERATIONS.values() if len(name) > 24 or not name.isidentifier()] == []


@pytest.mark.parametrize(("names", "valid"), [("lon", True), ("lng", True), ("lon lng", False), ("", False)])
def test_a_validator_still_sees_the_choice_of_lon_or_lng(names, valid):
    schema = DOCUMENT["components"]["schemas"]["GeoPointInput"]

    assert jsonschema_rs.is_valid(schema, dict.fromkeys(["lat", *names.split()], 1)) == valid


def test_a_default_of_the_input_is_told_in_words():
    field = DOCUMENT["components"]["schemas"]["OptionsInput"]["properties"]["seed"]

    assert "default" not in field and field["description"].endswith("Default: `0`.")


def test_media_types_that_generators_do_not_know_are_offered_as_bytes():
    body, answer = {"content": {"text/csv": {}}}, {"content": {"application/gpx+xml": {}}}

    plain_media_types({"requestBody": body, "responses": {"200": answer}})

    assert list(body["content"]) == ["application/octet-stream"]
    assert list(answer["content"]) == ["application/gpx+xml", "application/octet-stream"]
