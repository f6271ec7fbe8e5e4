"""Why a customer is not served.

A customer is unservable only if it cannot be served even under rules looser than the real ones, so each such reason is
a proof. One that passes the looser rules may still be impossible; of it we say only that it did not fit this plan.
"""

from solver.explain.reasons.proof import unservable_customers
from solver.explain.reasons.wording import Explanation, FleetReasons

__all__ = ["Explanation", "FleetReasons", "unservable_customers"]
