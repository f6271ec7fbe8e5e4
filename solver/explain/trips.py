"""A route's trips, and what is in the van along each."""

from itertools import pairwise
from math import fsum

from solver.model.plan import Call, Sortie, Stop, Trip


def load_trips(stops: list[Stop], sorties: list[Sortie]) -> list[Trip]:
    """Also gives each stop its `trip` and its load on leaving."""
    unloaded: list[list[Call]] = [[stop] if stop.kind == "customer" else [] for stop in stops]
    for sortie in sorties:
        unloaded[sortie.launch_stop] += sortie.visits
    last = len(stops) - 1
    starts = [0, *(position for position in range(1, last) if stops[position].kind == "depot")]
    trips = []
    for number, (first, after_last) in enumerate(pairwise([*starts, last + 1]), start=1):
        calls, parcels = stops[first:after_last], unloaded[first:after_last]
        trip = Trip(
            first_stop=first,
            last_stop=min(after_last, last),
            customers=sum(map(len, parcels)),
            load_kg=fsum(parcel.weight_kg for here in parcels for parcel in here),
            load_m3=fsum(parcel.volume_m3 for here in parcels for parcel in here),
            pickup_kg=fsum(stop.pickup_kg for stop in calls),
            pickup_m3=fsum(stop.pickup_m3 for stop in calls),
        )
        aboard_kg, aboard_m3 = trip.load_kg, trip.load_m3
        for stop, here in zip(calls, parcels, strict=True):
            aboard_kg += stop.pickup_kg - sum(parcel.weight_kg for parcel in here)
            aboard_m3 += stop.pickup_m3 - sum(parcel.volume_m3 for parcel in here)
            stop.trip, stop.load_kg, stop.load_m3 = number, aboard_kg, aboard_m3
        trips.append(trip)
    stops[last].load_kg = stops[last].load_m3 = 0.0  # the pickups have reached their depot
    return trips
