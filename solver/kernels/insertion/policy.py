"""How an iteration inserts its customers."""

from enum import IntEnum

from solver.kernels.tuning import InsertionParams
from solver.native import Struct, kernel, struct


class Order(IntEnum):
    """Who is inserted first."""

    ANY = 0
    HEAVIEST = 1
    FURTHEST = 2
    NEAREST = 3
    TIGHTEST = 4
    EARLIEST = 5
    LATEST = 6
    DEAREST = 7  # to leave unassigned


_ODDS = {Order.ANY: 5, Order.HEAVIEST: 3, Order.FURTHEST: 2, Order.DEAREST: 0}
ORDERS = tuple(int(order) for order in Order for _ in range(_ODDS.get(order, 1)))


@struct
class RepairPolicy(Struct):
    """How customers are inserted in this iteration."""

    order: int  # an Order
    keeps_modes: bool  # insert by Tier first, so that most are driven or flown as they were
    ejects: bool  # whoever makes a touched route late becomes removed too
    van_only_chance: float  # that one who could be flown is put on a van without looking
    drones_only: bool
    ignore_battery: bool
    serves_optional: bool  # serve optional customers even at a loss, as several together may pay
    forced: bool  # insert whatever it breaks, as the next customer may mend it
    cautious: bool  # break no rule, even if the penalties allow it
    exhaustive: bool  # before giving a customer up, look at every route and many positions
    blink: float  # the chance of overlooking a position
    per_van_second: float  # bias
    per_drone_second: float
    per_sortie_kg: float
    per_sortie_kwh: float
    breadth: int  # how many customers the routes that are looked at may have between them
    shortlist: int  # how many positions of each kind are priced in full
    recalls: int  # how many unassigned customers get another try


@kernel
def greedy_policy(policy: RepairPolicy, tuning: InsertionParams) -> None:
    """The cheapest position, looked for everywhere."""
    policy.blink, policy.van_only_chance, policy.per_van_second, policy.per_drone_second = 0.0, 0.0, 0.0, 0.0
    policy.per_sortie_kg, policy.per_sortie_kwh, policy.breadth = 0.0, 0.0, tuning.near_customers
    policy.shortlist = tuning.shortlist
    policy.drones_only, policy.ignore_battery, policy.forced, policy.exhaustive = False, False, False, True
    policy.keeps_modes, policy.ejects, policy.cautious = False, False, False


@kernel
def is_biased(policy: RepairPolicy) -> bool:
    return policy.per_van_second + policy.per_drone_second + policy.per_sortie_kg + policy.per_sortie_kwh > 0
