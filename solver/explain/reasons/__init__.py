"""Why a customer is not served.

A customer is unservable only if it cannot be served even under rules looser than the real ones, so each such reason is
a proof. One that passes the looser rules may still be impossible; its reason says what keeps it off this plan's routes.
"""

from solver.explain.reasons.no_room import limits_in_the_way
from solver.explain.reasons.proof import unservable_customers
from solver.explain.reasons.wording import Explanation, FleetReasons

__all__ = ["Explanation", "FleetReasons", "limits_in_the_way", "unservable_customers"]
