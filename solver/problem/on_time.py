"""What `options.on_time` asks of the search, in standard deviations and shares of energy."""

import math
from statistics import NormalDist

import numpy as np

from solver.kernels.problem import NEVER, NO_ROAD, OnTime, Problem
from solver.kernels.route.moments import TAIL
from solver.model.day import Day, Uncertainty
from solver.model.day.uncertainty import MOST_FLAT, MOST_STRANDED, log_normal
from solver.model.reading.numbers import Floats
from solver.travel.legs import DronePower, Legs, flight_s

SKEW = 0.45  # of the time that one leg takes
CUSTOMERS_PER_SHARE, MOST_SHARES = 30, 3  # of the sorties' risk that one sortie may take
WITHIN_REACH = 0.9  # of the largest margin that a customer could have, if that is less than is asked for


def add_on_time(problem: Problem, day: Day) -> None:
    if day.options.on_time is None or day.uncertainty is None:
        return
    problem.on_time = on_time = on_time_of(day.options.on_time, day.uncertainty, len(problem.customers))
    for van in problem.vans:
        van.simple_time = False
        for drone in van.drones:
            drone.reserve = on_time.worst_flight
            drone.usable = min(drone.usable, max(drone.start_kwh, drone.limit_kwh) / (1 + drone.reserve))
    nodes = problem.nodes.numpy()
    possible = largest_margins(problem, day)
    nodes["margin_share"] = nodes["is_customer"] * np.where(possible >= 1, 1, WITHIN_REACH * np.maximum(0, possible))


def on_time_of(chance: float, spreads: Uncertainty, customers: int) -> OnTime:
    # On a large day most sorties are far from their limit, so those at it may take more than an even share of the risk.
    flat = MOST_FLAT * min(MOST_SHARES, max(1, customers / CUSTOMERS_PER_SHARE))
    van_reserve = excess(spreads.van_energy_sd, MOST_STRANDED)
    return OnTime(
        enabled=True,
        score=skewed_score(1 - chance, TAIL),
        van_score=skewed_score(MOST_STRANDED),
        drone_score=skewed_score(MOST_FLAT),
        day_sd=spreads.day_sd,
        drive_sd=spreads.drive_sd,
        service_sd=spreads.service_sd,
        flight_sd=spreads.flight_sd,
        van_reserve=van_reserve,
        sd_per_reserve=spreads.van_energy_sd / van_reserve if van_reserve else 0.0,
        worst_day=excess(spreads.day_sd, MOST_FLAT),
        worst_drive=excess(spreads.drive_sd, MOST_FLAT),
        worst_service=excess(spreads.service_sd, MOST_FLAT),
        worst_flight=excess(spreads.flight_sd, flat),
    )


def excess(sd: float, chance: float) -> float:
    """Returns by how much a factor is above 1 with that chance."""
    mean, spread = log_normal(sd)
    return math.expm1(mean + spread * NormalDist().inv_cdf(1 - chance))


def skewed_score(chance: float, exact_up_to: float = 1.0) -> float:
    """The standard deviations that a delay exceeds with that chance, by Cornish and Fisher's expansion."""
    score = NormalDist().inv_cdf(1 - chance)
    return score + SKEW * max(0.0, score**2 - exact_up_to**2) / 6


def largest_margins(problem: Problem, day: Day) -> Floats:
    """Returns the share of the wanted margin that each node has if a van or a drone goes straight there."""
    nodes = problem.nodes.numpy()
    on_time = problem.on_time
    best = np.full(len(nodes), -NEVER)

    def consider(able: Floats, leaves: Floats, seconds: Floats, sd: float) -> None:
        share = (nodes["late"] - leaves - seconds) / np.maximum(1e-6, on_time.score * sd * seconds)
        np.maximum(best, share, out=best, where=able.astype(bool))

    legs = Legs(day)
    for van, given in zip(problem.vans, day.van_types, strict=True):
        if not van.count:
            continue
        leaves = np.maximum(van.begin, nodes["ready"])
        air_km = problem.air_km[van.start_depot].numpy()[nodes["door"]]
        serves = van.serves.numpy() if len(van.serves) else np.ones(len(nodes), bool)
        drive = legs.between(given, van.start_depot, np.arange(len(nodes))).drive_s.clip(max=NO_ROAD)
        consider(
            serves & nodes["by_van"], leaves + nodes["parking"], drive, math.hypot(on_time.day_sd, on_time.drive_sd)
        )
        for drone in van.drones:
            flight = flight_s(day.drones[drone.kind], air_km)
            kwh = flight * DronePower.of(day.drones[drone.kind]).flying(nodes["weight"])
            able = serves & nodes["by_drone"] & (nodes["weight"] <= drone.payload) & (2 * kwh <= drone.usable)
            consider(able, leaves + drone.launch_s, flight, on_time.flight_sd)
    return np.where(best > -NEVER, best, 1.0)
