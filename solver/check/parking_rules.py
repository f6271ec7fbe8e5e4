"""The rules for where a van stands at a place, which on a map is not the place itself."""

from solver.check.context import CheckContext, CheckedRoute, CheckedWaypoint
from solver.check.distances import straight_km
from solver.check.verdict import Rule

_SAME_SPOT_KM = 0.005


def check_parking(context: CheckContext, checked: CheckedRoute) -> None:
    route, travel = checked.route, context.day.travel
    to_fly = [sortie for sortie in route.sorties if not checked.exemptions.has_flown(sortie)]
    with_drones = {end for sortie in to_fly for end in (sortie.launch_stop, sortie.recovery_stop)}
    for position, (stop, place) in enumerate(zip(route.stops, checked.places, strict=True)):
        if isinstance(place, CheckedWaypoint) or position <= checked.exemptions.done:
            continue
        spot = context.at(route.van, position, place.id)
        if position in with_drones and travel.surveyed.forbids_launch(place.location):
            spot.broken(Rule.SORTIE, "a drone is launched or recovered in a tunnel or on a motorway")
        if stop.parked_at is None:
            continue
        if on_the_road := travel.surveyed.parked_at(place.location):
            away_km = straight_km(stop.parked_at, on_the_road)
            spot.at_most(Rule.ROUTE, away_km, _SAME_SPOT_KM, "km", "parked_at is not where the map stops a van")
        else:
            away_km = straight_km(stop.parked_at, place.location)
            spot.at_most(Rule.ROUTE, away_km, travel.max_snap_km, "km", "parked_at is beyond max_snap_km of the place")
