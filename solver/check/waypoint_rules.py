"""The rules for the stops between places, at which a drone is launched or recovered."""

from itertools import pairwise

from solver.check.context import CheckContext, CheckedRoute, CheckedWaypoint, Spot
from solver.check.distances import between, straight_km
from solver.check.verdict import Rule
from solver.model.day import GeoPoint, Location, Node
from solver.model.day.surveyed import leg_between
from solver.model.path import decode_path
from solver.model.plan import Stop

_ROUNDING = 1e-5  # of a fraction


def waypoint_of(context: CheckContext, spot: Spot, stop: Stop, is_end: bool) -> CheckedWaypoint | None:
    """Returns None if the route cannot be followed through the waypoint."""
    if is_end:
        spot.broken(Rule.WAYPOINTS, "a waypoint lies between two other stops, and cannot start or end a route")
    elif stop.fraction is None or not 0 < stop.fraction < 1:
        spot.broken(Rule.WAYPOINTS, "a waypoint needs a fraction above 0 and below 1")
    elif stop.location is None or type(stop.location) is not type(context.day.depot.location):
        spot.broken(Rule.WAYPOINTS, "a waypoint needs a location of the day's kind")
    else:
        return CheckedWaypoint(stop.id, stop.location, stop.fraction)
    return None


def check_waypoints(context: CheckContext, checked: CheckedRoute) -> None:
    used = {end for sortie in checked.route.sorties for end in (sortie.launch_stop, sortie.recovery_stop)}
    for position, place in enumerate(checked.places):
        if isinstance(place, CheckedWaypoint) and position > checked.exemptions.done:
            spot = context.at(checked.route.van, position, place.id)
            origin, destination, share = checked.drive_to(position)
            if share <= 0:
                spot.broken(Rule.WAYPOINTS, "its fraction is not above that of the waypoint before it")
            if (
                position not in used and position != checked.exemptions.pulled_over_at
            ):  # it may have pulled over in vain
                spot.broken(Rule.WAYPOINTS, "no drone is launched or recovered at this waypoint")
            off_km = _off_the_road_km(context, checked, place, origin, destination)
            spot.at_most(Rule.WAYPOINTS, off_km, 0, "km", "its location is not at that fraction of the leg")
            leg = leg_between(origin.location, destination.location)
            closed = context.day.travel.surveyed.no_launch_stretches.get(leg, ())
            if any(start + _ROUNDING < place.fraction < end - _ROUNDING for start, end in closed):
                spot.broken(Rule.WAYPOINTS, "is in a tunnel, on a motorway or on a ferry")


def _off_the_road_km(
    context: CheckContext, checked: CheckedRoute, waypoint: CheckedWaypoint, origin: Node, destination: Node
) -> float:
    travel = context.day.travel
    share = waypoint.fraction
    spot = waypoint.location
    if not travel.on_map:
        return straight_km(spot, between(origin.location, destination.location, share))
    if course := travel.surveyed.courses.get(leg_between(origin.location, destination.location)):
        return straight_km(
            spot, _along([GeoPoint.model_construct(lon=lon, lat=lat) for lon, lat in decode_path(course)], share)
        )
    # The course of this leg was not surveyed. No road can be further from either end than it is long.
    km, _ = context.road(origin, destination, checked.van) or (0, 0)
    beyond_km = (
        straight_km(origin.location, spot) - share * km,
        straight_km(spot, destination.location) - km + share * km,
    )
    return max(beyond_km) - travel.max_snap_km


def _along(points: list[Location], share: float) -> Location:
    pieces = [(start, end, straight_km(start, end)) for start, end in pairwise(points)]
    left_km = share * sum(km for _, _, km in pieces)
    for start, end, km in pieces:
        if left_km < km:
            return between(start, end, left_km / km)
        left_km -= km
    return points[-1]
