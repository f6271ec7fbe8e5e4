"""A route's trips, and what is in the van along each."""

from itertools import pairwise
from math import fsum
from typing import NamedTuple

from solver.explain.day_index import DayIndex
from solver.model.plan import Sortie, Stop, Trip
from solver.model.plan.route import is_launched_before_loading
from solver.model.timetable import TimedRoute


class Load(NamedTuple):
    kg: float
    m3: float


def trips_and_loads(day_index: DayIndex, timed: TimedRoute) -> tuple[list[Trip], list[Load]]:
    """The loads are those in the van as it leaves each stop, before it is unloaded at the last."""
    last = len(timed.stops) - 1
    depots = (
        at for at, stop in enumerate(timed.stops) if not stop.waypoint and day_index.nodes[stop.node].kind == "depot"
    )
    reloads = [position for position in depots if 0 < position < last]
    at_the_door = [day_index.customer(stop.node) for stop in timed.stops]
    unloaded = [[customer] if customer else [] for customer in at_the_door]
    for sortie in timed.sorties:
        position = sortie.launch_stop
        if (
            sortie.fixed
            and position in reloads
            and is_launched_before_loading(sortie.takeoff_s, timed.stops[position].start_s)
        ):
            position -= 1
        unloaded[position] += [day_index.day.customers[visit.node - 1] for visit in sortie.visits]
    trips, loads = [], []
    for first, after_last in pairwise([0, *reloads, last + 1]):
        delivered = [parcel for here in unloaded[first:after_last] for parcel in here]
        collected = [customer for customer in at_the_door[first:after_last] if customer]
        returns = timed.stops[first].returns
        trip = Trip(
            first_stop=first,
            last_stop=min(after_last, last),
            customers=len(delivered),
            load_kg=fsum([one.weight_kg for one in delivered] + [one.weight_kg for one in returns]),
            load_m3=fsum([one.volume_m3 for one in delivered] + [one.volume_m3 for one in returns]),
            pickup_kg=fsum(customer.pickup_kg for customer in collected),
            pickup_m3=fsum(customer.pickup_m3 for customer in collected),
            returns=returns,
        )
        trips.append(trip)
        kg, m3 = trip.load_kg, trip.load_m3
        for customer, here in zip(at_the_door[first:after_last], unloaded[first:after_last], strict=True):
            kg += (customer.pickup_kg if customer else 0.0) - sum(parcel.weight_kg for parcel in here)
            m3 += (customer.pickup_m3 if customer else 0.0) - sum(parcel.volume_m3 for parcel in here)
            loads.append(Load(kg, m3))
    return trips, loads


def load_trips(day_index: DayIndex, timed: TimedRoute, stops: list[Stop]) -> list[Trip]:
    """Also gives each stop its `trip` and its load on leaving."""
    trips, loads = trips_and_loads(day_index, timed)
    for number, trip in enumerate(trips, start=1):
        for stop in stops[trip.first_stop : trip.last_stop + 1]:
            stop.trip = number
    for stop, load in zip(stops, loads, strict=True):
        stop.load_kg, stop.load_m3 = load
    if not timed.out_of_service:  # the pickups and the returns have reached their depot
        stops[-1].load_kg = stops[-1].load_m3 = 0.0
    return trips


def undelivered(trips: list[Trip], stops: list[Stop], sorties: list[Sortie]) -> list[str | int]:
    """The ids of the returns that no later trip of the route delivers either."""
    served = {stop.id for stop in stops} | {visit.id for sortie in sorties for visit in sortie.visits}
    return list(dict.fromkeys(parcel.id for trip in trips for parcel in trip.returns if parcel.id not in served))
