"""Schemathesis against our own OpenAPI document: no 500, and no answer outside the schema."""

import subprocess
import sys
from pathlib import Path

import pytest
import schemathesis

from tests.random_days import random_day
from tests.service import PATIENCE_S, environment, example_day

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


def test_generated_requests_get_documented_answers(start_service, tmp_path):
    service = start_service(api_keys="fuzz", max_time_limit_s=2)
    # A job with a plan, for the routes that read one.
    job_id = service.solve(example_day("city", max_iterations=10))
    (tmp_path / "schemathesis.toml").write_text(f"""
        [[operations]]
        include-path-regex = "^/v1/jobs/"
        exclude-method = "DELETE"
        parameters = {{ "path.id" = "{job_id}" }}
    """)
    command = [Path(sys.executable).with_name("schemathesis"), "run", f"{service.url}/openapi.json"]
    command += ["--header", "Authorization: Bearer fuzz", "--checks", CHECKS, "--phases", "examples,fuzzing"]
    command += ["--seed", "1", "--max-examples", "15", "--generation-database", "none", "--no-shrink"]
    command += ["--suppress-health-check", "all", "--exclude-path", "/readyz"]

    done = subprocess.run(
        command, cwd=tmp_path, env=environment() | {"NO_PROXY": "*"}, capture_output=True, text=True, timeout=PATIENCE_S
    )

    assert done.returncode == 0, done.stdout + done.stderr
    assert len(service.logs("request", status=422)) > 20 and len(service.logs("job accepted")) > 1
    assert service.logs(level="error") == []


# Nearly all that schemathesis makes up is refused, so these stand for the days that are not.
@pytest.mark.parametrize("seed", range(8))
def test_answers_about_random_days_keep_to_the_schema(service, seed):
    schema = schemathesis.openapi.from_dict(service.client.get("/openapi.json").json())
    job_id = service.solve(random_day(seed, customers=8) | {"options": {"max_iterations": 50}})

    for part in ("", "/plan", "/routes", "/charge-plan", "/costs", "/day"):
        response = service.client.get(f"/v1/jobs/{job_id}{part}").raise_for_status()
        schema[f"/v1/jobs/{{id}}{part}"]["GET"].validate_response(response)
