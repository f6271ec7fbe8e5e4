"""Gives a plan's stops the streets that lead to them."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from solver.model.day import Day
from solver.model.day.surveyed import Leg
from solver.model.faults import Notice
from solver.model.plan import Plan, Stop
from solver.travel.connection import RefusedError, RouterError
from solver.travel.courses import legs_of, share_out
from solver.travel.errands import side_by_side
from solver.travel.osrm import Router
from solver.travel.roads import Roads, places_of

_ONLY_THE_DRAWING = "their distances and times are those of the streets all the same"


class Tracer:
    """Asks for each leg once, however many plans drive it."""

    def __init__(self, day: Day, roads: Roads, router: Router | None) -> None:
        self._router, self._courses = router, roads.courses
        self._reach_km = day.travel.max_snap_km
        # Asked about two places on one cut-off piece of road, OSRM would not draw the leg that it measured.
        roadsides = roads.roadsides[roads.rows_of(places_of(day))]
        self._roadsides = {node.location.east_north: spot for node, spot in zip(day.nodes, roadsides, strict=True)}
        self._paths: dict[Leg, str | None] = {}
        # An earlier plan's path is taken over if its leg is still as long, so not after the map has changed.
        earlier = _legs(day.initial_plan) if day.initial_plan else ()
        self._earlier = {leg: stop for leg, stop in earlier if stop.path}

    def trace(self, plan: Plan, enough: Callable[[], bool]) -> None:
        """A plan is good without its paths, so what could not be drawn is only a warning."""
        legs = list(_legs(plan))
        for leg, stop in legs:
            if (earlier := self._earlier.get(leg)) and math.isclose(earlier.distance_km, stop.distance_km):
                self._paths[leg] = earlier.path
        cause = "The road router found none, or not in time."
        try:
            missing = list(dict.fromkeys(leg for leg, _ in legs if leg not in self._paths))
            self._paths.update(side_by_side(self._path, missing, enough))
        except RouterError as error:
            cause = str(error)
        for leg, stop in legs:
            stop.path = self._paths.get(leg)
        for stops in (stops for route in plan.routes for stops in legs_of(route) if len(stops) > 2):
            share_out(stops, self._courses)
        plan.warnings = [warning for warning in plan.warnings if warning.hint != _ONLY_THE_DRAWING]
        if bare := sum(stop.path is None for _, stop in legs):
            message = f"{bare:,} of {len(legs):,} legs have no path, and are drawn straight. {cause}"
            plan.warnings.append(Notice("travel.source", message, _ONLY_THE_DRAWING))

    def _path(self, leg: Leg) -> str | None:
        if self._router is None:
            raise RouterError("There is no road router.")
        try:
            return self._router.path(np.array([self._roadsides.get(end, end) for end in leg]), self._reach_km)
        except RefusedError as refusal:
            if refusal.code not in ("NoRoute", "NoSegment"):  # the map has changed since the survey
                raise
            return None


def _legs(plan: Plan) -> Iterator[tuple[Leg, Stop]]:
    """Those with no waypoint."""
    for route in plan.routes:
        for before, *waypoints, stop in legs_of(route):
            if (
                not waypoints
                and before.location
                and stop.location
                and before.location != stop.location
                and stop.distance_km
            ):
                yield (before.location.east_north, stop.location.east_north), stop
