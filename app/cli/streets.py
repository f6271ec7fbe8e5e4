"""What the commands that run with no server do about a map."""

import contextlib
import sys
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from app.cli.files import announce, tell
from solver.model.faults import Notice

if TYPE_CHECKING:
    from app.settings import Settings
    from solver.model.day import Day
    from solver.travel import Roads, Router, Streets

NO_ROUTER = 4
_OWN_TRAVEL = ("source", "distance_km", "duration_s")


def with_map_flag(day: object, map_file: Path | None) -> object:
    """`--map` puts a day on that map, unless the day itself says where its distances come from."""
    from solver.model.day.raw import part
    from solver.model.location import GeoPoint, kind_of

    if map_file is None or not isinstance(day, dict) or not isinstance(day.get("travel"), dict | None):
        return day
    travel = part(day, "travel")
    is_silent = all(travel.get(name) is None for name in _OWN_TRAVEL)
    if not is_silent or kind_of(part(day, "depot").get("location")) is not GeoPoint:
        return day
    announce('The day names no travel.source, so --map makes it "map".')
    return {**day, "travel": {**travel, "source": "map"}}


@contextlib.contextmanager
def router_for(days: "list[Day]", settings: "Settings") -> "Iterator[Router | None]":
    """No map is prepared for days that do not use it."""
    if not any(day.travel.on_map for day in days):
        if settings.has_router:
            hint = 'a day with lat and lon, and no matrices, uses it with "travel": {"source": "map"}'
            tell("warning", [Notice("travel.source", 'is "direct", so the map is not used', hint)])
        yield None
        return
    from app.maps.server import with_own_router

    with with_own_router(settings, announce) as routed:
        yield routed.router(cache(lambda cause: announce(f"The road router does not answer: {cause}. Trying again.")))


@contextlib.contextmanager
def on_streets(day: "Day", settings: "Settings") -> "Iterator[Streets | None]":
    """None for a day that asks for no map."""
    with router_for([day], settings) as router:
        if not day.travel.on_map:
            yield None
            return
        from solver.travel import Streets

        yield Streets(day, roads_for(day, router), router)


def roads_for(day: "Day", router: "Router | None", known: "Roads | None" = None) -> "Roads":
    from solver.travel import RouterError, survey

    try:
        with _bar() as report:
            return survey(day, router, known, report)
    except RouterError as error:
        announce(f"error: {error}")
        raise typer.Exit(NO_ROUTER) from None


@contextlib.contextmanager
def _bar() -> Iterator[Callable[[float], None]]:
    from rich.console import Console
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False, disable=not sys.stderr.isatty())
    with bar:
        task = bar.add_task("Measuring the roads", total=1)
        yield lambda share: bar.update(task, completed=share)
