"""Looking into a day that is not validated yet, so that faults between fields are listed along with all others."""

from collections.abc import Iterator
from typing import Any


def part(holder: dict[str, Any], name: str) -> dict[str, Any]:
    """The object at `name`, or an empty one if something else is there."""
    value = holder.get(name)
    return value if isinstance(value, dict) else {}


def entries(holder: dict[str, Any], name: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """The objects in the list at `name`, with their paths."""
    if isinstance(items := holder.get(name), list):
        yield from ((f"{name}[{i}]", item) for i, item in enumerate(items) if isinstance(item, dict))


def places(day: dict[str, Any]) -> list[tuple[str, dict[str, Any]]]:
    groups = ("customers", "stations", "depots")
    return [("depot", part(day, "depot")), *(entry for group in groups for entry in entries(day, group))]


def vans(day: dict[str, Any]) -> list[tuple[str, dict[str, Any]]]:
    """The van types and the vehicles, which share their fields."""
    return [*entries(day, "fleet"), *entries(day, "vehicles")]
