"""From a day to the Problem that the kernels read."""

from collections.abc import Collection, Mapping

import numpy as np

from solver.kernels.problem import NEVER, Node, Problem, Van
from solver.model.day import Day
from solver.model.day.skills import may_serve
from solver.native import Arena
from solver.problem.airways import Air
from solver.problem.chargers import add_chargers
from solver.problem.margins import SLACK_S
from solver.problem.matrices import NEIGHBOURS, add_matrices
from solver.problem.nodes import nodes_of
from solver.problem.on_time import add_on_time
from solver.problem.ranks import add_ranks
from solver.problem.under_way import ResidualDay, resume
from solver.problem.vehicles import Needs, van_of
from solver.travel.legs import DronePower

OVERFULL = 1.5  # how far past its capacity a penalised route has room to grow
MOST_STAND_INS = 8
PLAIN_NEIGHBOURHOOD = 24  # where any route will do for anyone, the best place is next to a close neighbour
TOKEN = 1e-6  # of the day's smallest price: what a km costs the search where it costs the carrier nothing
FREE_SECONDS_PER_KM = 60  # of lateness or overtime that cost as much as such a km

# By a customer's node, the only positions in `day.van_types` that may serve them. Skills and `vans` narrow these.
AllowedVans = Mapping[int, Collection[int]]


def most_on_a_route(day: Day) -> int:
    lightest_first = np.cumsum(sorted(customer.weight_kg for customer in day.customers))
    capacity = max(van.capacity_kg * van.max_trips for van in day.van_types)
    return min(len(day.customers), int(np.searchsorted(lightest_first, OVERFULL * capacity, side="right")) + 2)


def fill_load_units(problem: Problem) -> None:
    nodes = problem.nodes.numpy()
    count = max(1, len(problem.customers))
    kg = np.maximum(nodes["weight"], nodes["pickup_kg"]).sum()
    m3 = np.maximum(nodes["volume"], nodes["pickup_m3"]).sum()
    problem.parcel_kg = max(1e-3, kg / count) if kg else 1.0
    problem.kg_per_m3 = problem.parcel_kg / (m3 / count or 1.0)


def price_free_km(problem: Problem, day: Day) -> None:
    """Gives a token price to km that cost nothing, or else nothing would keep a route from zigzagging."""
    vans = list(problem.vans)
    skips = problem.nodes.numpy()["skip_cost"]
    per_km = [van.per_km + van.per_second * van.seconds_per_km for van in vans]
    per_day = [*(van.fixed for van in vans), *skips[skips > 0].tolist()]
    prices = per_km if any(per_km) else [price / (problem.longest_km or 1.0) for price in per_day]
    token = TOKEN * min(filter(None, prices), default=1.0)
    for van in vans:
        van.per_km = van.per_km or token
        van.token = token
        for drone in van.drones:
            if not drone.per_km + drone.per_kwh * DronePower.of(day.drones[drone.kind]).empty:
                drone.per_km = token


def price_soft_limits(problem: Problem) -> None:
    """Lateness and overtime that cost nothing get a token price, so that a plan has none that it could do without."""
    token = min(van.token for van in problem.vans) / FREE_SECONDS_PER_KM
    nodes = problem.nodes.numpy()
    nodes["per_late"][(nodes["grace"] > 0) & (nodes["per_late"] == 0)] = token
    problem.dearest_lateness = float(nodes["per_late"].max())
    problem.has_lateness = problem.dearest_lateness > 0
    for van in problem.vans:
        has_overtime = van.end > van.overtime_from + 2 * SLACK_S
        van.per_overtime = (van.per_overtime or token) if has_overtime else 0.0


def find_stand_ins(vans: list[Van], arena: Arena) -> None:
    """A stand-in has the same depots and a similar size. Both vans have one sum as their load, and serve everyone."""
    simple = [kind for kind, van in enumerate(vans) if van.count and not van.tracks_cargo and not len(van.serves)]
    traits = {kind: (vans[kind].start_depot, vans[kind].end_depot, vans[kind].capacity) for kind in simple}
    for kind, own in traits.items():
        others = [other for other in simple if other != kind and traits[other][:2] == own[:2]]
        others.sort(key=lambda other: abs(traits[other][2] - own[2]))
        vans[kind].stand_ins = arena.array_of(int, others[:MOST_STAND_INS])


def fill_serves(vans: list[Van], day: Day, allowed_vans: AllowedVans, arena: Arena) -> None:
    serves = may_serve(day)
    for node, allowed in allowed_vans.items():
        serves[:, node] &= [kind in allowed for kind in range(len(vans))]
    rows = arena.share(bool, serves)
    for kind, van in enumerate(vans):
        if not serves[kind].all():
            van.serves = rows[kind]


def problem_of(
    day: Day,
    unservable: Collection[int],
    arena: Arena,
    air: Air | None = None,
    allowed_vans: AllowedVans | None = None,
    outranking: Collection[int] = (),
) -> Problem:
    needs = Needs(day)
    air = air or Air(day, arena)
    nodes = nodes_of(day, arena)
    vans = [van_of(day, van, needs, air, arena) for van in day.van_types]
    fill_serves(vans, day, allowed_vans or {}, arena)
    find_stand_ins(vans, arena)
    holds = {(drone.payload, drone.payload_m3) for van in vans if van.count for drone in van.drones}
    for node, door in zip(nodes, air.rows.doors.tolist(), strict=True):
        node.door = door
        fits = any(node.weight <= kg and node.volume <= m3 for kg, m3 in holds)
        node.by_drone = node.by_drone and fits and not air.is_closed[door]
    customers = [number for number, node in enumerate(nodes) if node.is_customer and number not in unservable]
    problem = Problem(nodes=arena.array_of(Node, nodes), vans=arena.array_of(Van, vans))
    problem.customers = arena.array_of(int, customers)
    problem.first_station = 1 + len(day.customers)
    problem.stations = len(day.stations)
    problem.has_drones = any(len(van.drones) for van in vans)
    problem.has_cargo = any(van.tracks_cargo for van in vans)
    problem.has_drone_only = any(node.is_customer and not node.by_van for node in nodes)
    problem.max_breaks = max(len(van.breaks) for van in vans)
    problem.has_windows = any(node.early > -NEVER or node.late < NEVER for node in nodes)
    problem.has_parking = any(customer.parking_s for customer in day.customers)
    problem.has_choice_of_windows = needs.choice_of_windows
    problem.has_incompatible_stops = bool(day.depots) or any(len(van.serves) or van.max_trips > 1 for van in vans)
    problem.max_parcels = most_on_a_route(day) + 1
    station_stops = 64 + 2 * problem.max_parcels if day.stations else 0
    reloads = min(max(van.max_trips for van in vans) - 1, problem.max_parcels)
    problem.max_stops = 3 + problem.max_parcels + station_stops + reloads
    is_choosy = problem.has_incompatible_stops or any(
        customer.windows or customer.skip_cost for customer in day.customers
    )
    problem.neighbourhood = NEIGHBOURS if is_choosy else PLAIN_NEIGHBOURHOOD
    fill_load_units(problem)
    add_ranks(problem, day, outranking)
    add_chargers(problem, day, arena)
    problem.airspace = air.airspace
    add_matrices(problem, day, air.direct_km, customers, arena)
    price_free_km(problem, day)
    if isinstance(day, ResidualDay):
        resume(problem, day)
    price_soft_limits(problem)
    add_on_time(problem, day)
    return problem
