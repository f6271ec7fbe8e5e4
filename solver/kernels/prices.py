"""What it costs the search to leave a required customer out.

The longer someone is absent the more they count, until easier customers give way to them. It is a guided
form of the absence counters of Christiaens and Vanden Berghe (2020): cost keeps steering meanwhile.
"""

from solver.kernels.state import Search
from solver.native import kernel

FORGETTING = 0.015  # of a price's rise, at each review that finds everyone served
HURRY = 0.7  # while someone is absent, a second of any van's time costs this much of `Search.second`
HURRY_STEP = 0.1


@kernel
def raise_prices(search: Search) -> None:
    current = search.current
    for index in range(current.absent_count if search.urgency > 0 else 0):
        customer = current.absent[index]
        if search.problem.nodes[customer].required:
            search.prices[customer] += search.urgency


@kernel
def review_prices(search: Search) -> None:
    """Prices sink again once all are served, so the search keeps crossing to and from complete plans."""
    if search.urgency == 0:
        return
    problem, penalties, missing = search.problem, search.penalties, search.current.missing > 0
    penalties.effort += HURRY_STEP * (HURRY * search.second * missing - penalties.effort)
    for index in range(0 if missing else len(problem.customers)):
        customer = problem.customers[index]
        if problem.nodes[customer].required:
            search.prices[customer] += FORGETTING * (search.base_price - search.prices[customer])
