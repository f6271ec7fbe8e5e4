"""The kernels' tuning values, which are compiled in as constants. An operator's own stand beside it.

Costs are in units (`Scale.unit`), unless they are for a second (`Scale.second`).
"""

from typing import NamedTuple


class PolicyParams(NamedTuple):
    """The odds with which an iteration draws its RepairPolicy: more variety, at the price of more rejections."""

    recalls: int = 12  # unassigned customers tried again: more find room sooner, but slow every iteration
    dearest_first: float = 0.6  # while absence prices rise: the long unassigned get in, at some cost in km
    keeps_modes: float = 0.6  # keeps a hard-won choice of who is flown, but finds no new one
    ejects: float = 0.75  # removes time warp far from the move, for more insertions
    blink: float = 0.01  # overlooking a place gets out of greedy ruts, and sometimes misses the best
    most_careless: float = 0.4  # the share of a tiny day's iterations that blink a lot, to reach its odd optima
    careless_blink: float = 0.8  # the most that those blink
    van_only_rounds: float = 0.7  # iterations in which some are not offered a drone, so that van stops can return
    van_only: float = 0.4  # the most that are not, then
    serves_optional: float = 0.3  # finds optional customers who pay only together, and wastes the iteration if none do
    exhaustive: float = 0.02  # while someone is missing: finds odd places, at many times the work
    van_time_rounds: float = 0.5  # iterations that favour quick places, which leave slack but may be longer
    van_time_bias: float = 0.2  # the most that a second of the van's then counts
    drone_time_rounds: float = 0.9  # the same for short sorties, which leave the drone free for another
    drone_time_bias: float = 0.4  # the most that a second of the drone's then counts


class InsertionParams(NamedTuple):
    """How widely a customer's place is looked for: better places, or more iterations."""

    near_customers: int = 160  # on the routes looked at, so that an iteration costs the same on any size of day
    recent_routes: int = 12  # changed in this iteration and looked at too, as they have room
    shortlist: int = 2  # places priced in full. The estimates are good, so a third is seldom the best
    longest_sortie: int = 12  # stops from launch to recovery; longer ones are rarely in range
    station_detour: float = 0.1  # a hopeful guess at one more station: higher prices fewer such places in full


class RepairParams(NamedTuple):
    """What a repair does besides inserting."""

    reviews_stations: float = 0.2  # drops spare stations first, which frees time but takes a walk for each
    reviews_types: float = 0.5  # shrinks vans first, which finds smaller fleets but keeps routes from filling up again
    presses_on: float = 0.03  # goes on when it looks lost, as a detour can be shorter than the direct road
    ejects_again: float = 0.4  # makes a longer chain of ejections, for more insertions
    most_ejections: int = 7  # from one route: more end its time warp, but are hard to place again
    ejection_noise: float = 1.5  # more varies who is ejected, and more often picks the wrong one
    tries_flying: float = 0.3  # a van's customer is offered a drone although the rest keep their modes


class PrizeParams(NamedTuple):
    """How absence prices and the price of effort follow the search, at each review."""

    forgetting: float = 0.015  # of a price's rise, once all are served: faster leaves complete plans more often
    effort: float = 0.7  # for a second of any van's time while someone is unassigned: makes room, at some cost in km
    effort_step: float = 0.1  # how fast that price comes and goes


class WheelParams(NamedTuple):
    """How the wheel learns. The scores are the article's psi."""

    memory: float = 0.998  # the article's lambda: nearer 1 is steadier, and slower to follow a new stage
    floor: float = 0.2  # of its prior slice for an operator that earns nothing, in case its time comes
    least_work: int = 2000  # counted for a call, so that one that does nothing does not look cheap
    review_every: int = 100  # iterations between redrawing the slices
    new_best: float = 5.0
    improved: float = 2.0
    accepted: float = 1.0
    rejected: float = 0.0


POLICY, INSERTION, REPAIR = PolicyParams(), InsertionParams(), RepairParams()
PRIZES, WHEEL = PrizeParams(), WheelParams()
