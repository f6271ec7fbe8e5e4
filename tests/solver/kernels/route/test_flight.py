import random

import pytest

from solver.kernels.route.flight import measure
from solver.native import Arena, entry
from solver.problem.build import problem_of
from solver.problem.workspace import new_route
from tests.solver.days import accepted, customer, drone, van

measure = entry(measure)


def flown(day, takeoff):
    """Leg by leg along the x axis at a km a minute: when it is back, and how late it has been."""
    x, clock, late = 0, takeoff, 0
    for stop in day.customers:
        clock += 60 * abs(stop.location.x - x)
        late += max(0, clock - stop.time_window[1])
        x, clock = stop.location.x, min(max(clock, stop.time_window[0]), stop.time_window[1]) + stop.service_s
    return clock + 60 * x, late


@pytest.mark.parametrize("seed", range(40))
def test_the_folded_windows_give_the_same_times_as_flying_each_leg(seed):
    rng, arena = random.Random(seed), Arena()
    windows = [sorted(rng.sample(range(4000), 2)) for _ in range(rng.randint(1, 4))]
    stops = [
        customer(i + 1, rng.randint(0, 9), time_window=w, service_s=rng.choice([0, 90])) for i, w in enumerate(windows)
    ]
    day = accepted(customers=stops, fleet=[van(drones={"A": 1})], drones=[drone()])
    problem = problem_of(day, (), arena)
    route = new_route(problem, arena)
    sortie, flight = route.sorties[0], route.sorties[0].flight
    sortie.count, route.parcels.numpy()[: len(stops)] = len(stops), problem.customers.numpy()
    measure(problem, route, sortie)
    for takeoff in range(0, 5000, 250):
        back = min(max(takeoff, flight.earliest), flight.latest) + flight.duration
        assert (back, flight.time_warp + max(0, takeoff - flight.latest)) == pytest.approx(
            flown(day, takeoff), abs=1e-3
        )
