"""The days that the page offers with one click. `examples` links to the project's folder; a wheel holds its files."""

import json
from functools import cache
from pathlib import Path

from pydantic import BaseModel

EXAMPLES = Path(__file__).parent / "examples"


class Example(BaseModel):
    file: str
    name: str
    customers: int
    stations: int
    travel: str


@cache
def example_days() -> list[Example]:
    return sorted(map(_describe, EXAMPLES.glob("*.json")), key=lambda example: example.customers)


def _describe(path: Path) -> Example:
    day = json.loads(path.read_bytes())
    places = "latitude and longitude" if "lat" in day["depot"]["location"] else "x and y"
    roads = "a road matrix" if day.get("travel", {}).get("distance_km") else "direct distances"
    depots = f", {1 + len(day['depots'])} depots" if day.get("depots") else ""
    return Example(
        file=path.name,
        name=day.get("name") or path.stem,
        customers=len(day["customers"]),
        stations=len(day.get("stations", [])),
        travel=f"{places}, {roads}{depots}",
    )
