"""A route's trips, and what is in the van along each."""

from itertools import pairwise
from math import fsum

from solver.model.plan import Call, Parcel, Sortie, Stop, Trip
from solver.model.plan.route import unloaded_at
from solver.model.timetable import TimedRoute


def load_trips(timed: TimedRoute, stops: list[Stop], sorties: list[Sortie]) -> list[Trip]:
    """Also gives each stop its `trip` and its load on leaving."""
    unloaded: list[list[Call]] = [[stop] if stop.kind == "customer" else [] for stop in stops]
    for sortie in sorties:
        unloaded[unloaded_at(stops, sortie)] += sortie.visits
    last = len(stops) - 1
    starts = [0, *(position for position in range(1, last) if stops[position].kind == "depot")]
    trips = []
    for number, (first, after_last) in enumerate(pairwise([*starts, last + 1]), start=1):
        calls = stops[first:after_last]
        delivered = [parcel for here in unloaded[first:after_last] for parcel in here]
        returns = timed.stops[first].returns
        loaded: list[Call | Parcel] = [*delivered, *returns]
        trip = Trip(
            first_stop=first,
            last_stop=min(after_last, last),
            customers=len(delivered),
            load_kg=fsum(parcel.weight_kg for parcel in loaded),
            load_m3=fsum(parcel.volume_m3 for parcel in loaded),
            pickup_kg=fsum(stop.pickup_kg for stop in calls),
            pickup_m3=fsum(stop.pickup_m3 for stop in calls),
            returns=returns,
        )
        aboard_kg = trip.load_kg
        aboard_m3 = trip.load_m3
        for stop, here in zip(calls, unloaded[first:after_last], strict=True):
            aboard_kg += stop.pickup_kg - sum(parcel.weight_kg for parcel in here)
            aboard_m3 += stop.pickup_m3 - sum(parcel.volume_m3 for parcel in here)
            stop.trip = number
            stop.load_kg = aboard_kg
            stop.load_m3 = aboard_m3
        trips.append(trip)
    if not timed.out_of_service:  # the pickups and the returns have reached their depot
        stops[last].load_kg = stops[last].load_m3 = 0.0
    return trips


def undelivered(trips: list[Trip], stops: list[Stop], sorties: list[Sortie]) -> list[str | int]:
    """The ids of the returns that no later trip of the route delivers either."""
    served = {stop.id for stop in stops} | {visit.id for sortie in sorties for visit in sortie.visits}
    return list(dict.fromkeys(parcel.id for trip in trips for parcel in trip.returns if parcel.id not in served))
