"""A program that was written against a release's OpenAPI document keeps working with today's."""

import copy

import jsonschema_rs
import pytest

from app.api.factory import create_app
from app.settings import Settings
from tests.releases.samples import RELEASES, sample

TODAY = create_app(Settings.model_construct()).openapi()
# A day comes back with an open end only if it was sent with one, which the first release refused.
ONLY_IF_SENT = {"format-1": ["Customer.time_window[] can now be null", "VanType.shift[] can now be null"]}


def breaks(then, now):
    for path, operations in then["paths"].items():
        for method, old in operations.items():
            new = now["paths"].get(path, {}).get(method)
            where = f"{method.upper()} {path}"
            yield from operation_breaks(old, new, where) if new else [f"{where} is gone"]
    for name, old in then["components"]["schemas"].items():
        new = now["components"]["schemas"].get(name)
        yield from schema_breaks(old, new, name, is_input=name.endswith("Input")) if new else [f"{name} is gone"]


def operation_breaks(old, new, where):
    if (old["operationId"], old.get("tags")) != (new["operationId"], new.get("tags")):
        yield f"{where} has another name"
    then, now = ({(one["in"], one["name"]): one for one in side.get("parameters", ())} for side in (old, new))
    for key in then.keys() | now.keys():
        place = f"{where} {key[1]}"
        if key not in now:
            yield f"{place} is gone"
        elif now[key].get("required") and not then.get(key, {}).get("required"):
            yield f"{place} is now required"
        elif key in then:
            yield from schema_breaks(then[key]["schema"], now[key]["schema"], place, is_input=True)
    yield from content_breaks(old.get("requestBody", {}), new.get("requestBody", {}), where, is_input=True)
    for status in filter(lambda status: status < "300", old["responses"]):
        yield from content_breaks(old["responses"][status], new["responses"].get(status), f"{where} {status}", False)


def content_breaks(old, new, where, is_input):
    if new is None:
        yield f"{where} is gone"
        return
    for media_type, body in old.get("content", {}).items():
        if media_type not in new.get("content", {}):
            yield f"{where} {media_type} is gone"
        else:
            yield from schema_breaks(
                body.get("schema", {}), new["content"][media_type].get("schema", {}), where, is_input
            )


def schema_breaks(old, new, where, is_input):
    """What is sent may get more forms, and what comes back may get more fields."""
    then, now = forms_of(old), forms_of(new)
    yield from (f"{where} can no longer be {form}" for form in then.keys() - now.keys())
    if not is_input:
        yield from (f"{where} can now be {form}" for form in now.keys() - then.keys())
    for form in then.keys() & now.keys():
        yield from form_breaks(then[form], now[form], where, is_input)


def form_breaks(old, new, where, is_input):
    if "enum" in new:
        yield from (f"{where} can no longer be {value!r}" for value in old.get("enum", ()) if value not in new["enum"])
    if isinstance(old.get("items"), dict):
        yield from schema_breaks(old["items"], new.get("items", {}), f"{where}[]", is_input)
    for name, field in old.get("properties", {}).items():
        if name in new.get("properties", {}):
            yield from schema_breaks(field, new["properties"][name], f"{where}.{name}", is_input)
        else:
            yield f"{where}.{name} is gone"
    required_then, required_now = (set(side.get("required", ())) for side in (old, new))
    if is_input:
        yield from (f"{where}.{name} is now required" for name in required_now - required_then)
    else:
        yield from (f"{where}.{name} may now be missing" for name in required_then - required_now)


def forms_of(schema):
    """By the name of a type, or of a component."""
    choices = schema.get("anyOf") or schema.get("oneOf")
    if choices and "properties" not in schema:
        return {name: form for choice in choices for name, form in forms_of(choice).items()}
    kinds = schema.get("type") or schema.get("$ref", "anything").rsplit("/", 1)[-1]
    return dict.fromkeys([kinds] if isinstance(kinds, str) else kinds, schema)


@pytest.mark.parametrize("release", RELEASES)
def test_every_route_field_and_name_of_the_release_is_still_there(release):
    assert sorted(breaks(sample(release)["openapi"], TODAY)) == ONLY_IF_SENT.get(release, [])


@pytest.mark.parametrize("release", RELEASES)
@pytest.mark.parametrize("name", ["Day", "Plan"])
def test_what_the_release_stored_fits_todays_schemas(release, name):
    """Days and plans come back as they were stored, and a generated client fails on a missing required field."""
    validator = jsonschema_rs.validator_for({"$ref": f"#/components/schemas/{name}", "components": TODAY["components"]})
    stored = [answer for address, answer in sample(release)["answers"].items() if address.endswith(f"/{name.lower()}")]

    assert [error.message for document in stored for error in validator.iter_errors(document)] == []
    assert len(stored) > 5


def test_each_kind_of_break_is_noticed():
    broken = copy.deepcopy(TODAY)
    schemas, paths = broken["components"]["schemas"], broken["paths"]
    del paths["/v1/check"], schemas["JobPage"], schemas["Job"]["properties"]["error"]
    paths["/v1/jobs"]["post"]["operationId"] = "create_job"
    paths["/v1/jobs"]["get"]["parameters"].pop(0)
    schemas["Job"]["properties"]["status"]["enum"].remove("failed")
    schemas["Job"]["properties"]["attempts"]["type"] = ["integer", "null"]
    schemas["Job"]["required"].remove("name")
    schemas["DayInput"]["required"].append("name")

    assert sorted(breaks(TODAY, broken)) == [
        "DayInput.name is now required",
        "GET /v1/jobs status is gone",
        "Job.attempts can now be null",
        "Job.error is gone",
        "Job.name may now be missing",
        "Job.status can no longer be 'failed'",
        "JobPage is gone",
        "POST /v1/check is gone",
        "POST /v1/jobs has another name",
    ]
