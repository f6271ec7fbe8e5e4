import json

import jsonschema_rs

from app.api.factory import create_app
from app.settings import Settings
from tests.service import ROOT


def test_days_stored_in_format_1_fit_the_schema_that_clients_are_given():
    stored = json.loads((ROOT / "tests/worker/store/format_1.json").read_text())["gzipped"]
    days = [json.loads(text) for key, text in stored.items() if ":day" in key]
    components = create_app(Settings.model_construct()).openapi()["components"]

    assert days
    for day in days:
        jsonschema_rs.validate({"$ref": "#/components/schemas/Day", "components": components}, day)
