"""Prices and checks a peer's routes of one trip each from the day's own figures, whatever the peer says of them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from benchmarks.peer_model import PeerModel
from benchmarks.runs import Score
from solver.model.day import VanType

SLACK = 1e-3  # of a second or a kg


@dataclass(frozen=True)
class Tour:
    van: VanType
    customers: Sequence[int]  # their nodes


def score_tours(model: PeerModel, tours: Sequence[Tour]) -> Score:
    fixed = sum(tour.van.fixed_cost for tour in tours)
    running = sum(model.km[leg] * tour.van.cost_per_km for tour in tours for leg in _legs(model, tour))
    return Score(fixed + float(running), fixed, len(tours), _fault(model, tours))


def _fault(model: PeerModel, tours: Sequence[Tour]) -> str | None:
    served, used = [node for tour in tours for node in tour.customers], Counter(tour.van.id for tour in tours)
    is_valid = len(served) == len(set(served)) and all(
        used[tour.van.id] <= tour.van.count and _is_carried(model, tour) and _is_on_time(model, tour) for tour in tours
    )
    if not is_valid:
        return "infeasible"
    left = len(model.day.customers) - len(served)
    return f"{left} unassigned" if left else None


def _legs(model: PeerModel, tour: Tour) -> list[tuple[int, int]]:
    start, end = model.day.depots_of(tour.van)
    return list(pairwise([start, *tour.customers, end]))


def _is_carried(model: PeerModel, tour: Tour) -> bool:
    customers = [model.day.customers[node - 1] for node in tour.customers]
    changes = (one.pickup_kg - one.weight_kg for one in customers)
    loads = accumulate(changes, initial=sum(one.weight_kg for one in customers))
    has_skills = all(set(one.requires) <= set(tour.van.skills) for one in customers)
    return has_skills and max(loads) <= tour.van.capacity_kg + SLACK


def _is_on_time(model: PeerModel, tour: Tour) -> bool:
    clock_s, ends_s = model.shift(tour.van)
    *legs, home = _legs(model, tour)
    for leg in legs:
        customer = model.day.customers[leg[1] - 1]
        opens_s, closes_s = model.window(customer)
        clock_s = max(clock_s + model.driving_s[leg], opens_s)
        if clock_s > closes_s + SLACK:
            return False
        clock_s += customer.service_s
    return bool(clock_s + model.driving_s[home] <= ends_s + SLACK)
