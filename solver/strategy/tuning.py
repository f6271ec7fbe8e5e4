"""The strategy's tuning values. Temperatures and prices are in `Scale.unit`s, and times are shares of the budget."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ScaleParams:
    typical_day: int = 150  # customers. A larger day gets cooler, slower runs, as each customer is moved less often
    station_gain: float = 1.0  # a repair goes on this far past hope, in case moving its stations makes up for it


@dataclass(frozen=True)
class PenaltyParams:
    fewest_steps: float = 100.0  # times their share that weights must be able to move in a short search
    fastest_step: float = 0.005  # that this asks for
    feasible_share: float = 0.5  # of the iterations for each rule: less crosses more, and finds fewer new bests
    polish_feasible_share: float = 0.7  # the same at the end of a run, when new bests are all that counts
    polish_speed_up: int = 4  # of the regime's `penalty_step` then, as the polish is short


@dataclass(frozen=True)
class FirstPlanParams:
    share: float = 0.02  # annealing soon forgets its start, so more buys little
    whales: int = 8  # more give a better start and fewer rounds
    hot: float = 0.3  # of the descent that follows: hotter wanders off before it can cool
    cold: float = 0.03


@dataclass(frozen=True)
class FleetParams:
    until: float = 0.65  # a van is worth far more than polish, but a failed attempt's time is lost
    decisive_share: float = 0.5  # of the cost that is fixed, from which the stage gets all of its time
    sample: float = 0.015  # for a first plan with one size of van: longer compares the sizes more fairly
    patience: float = 0.055  # an attempt that misses a tenth of a van's customers may go on for ten times this
    far_off: int = 6  # customers missing, past which that patience falls with their square
    most_types: int = 6  # that are raced or swapped in; some dispatch systems give each van a type of its own


@dataclass(frozen=True)
class AttemptParams:
    """An attempt to serve everyone with a given fleet cools again and again."""

    hot: float  # hotter reshapes more, and loses more of what fitted
    cold: float
    cycle: float  # that one cooling takes: longer is more careful, and makes fewer tries
    prize: float  # cheap absence lets routes melt and form again; dear absence keeps them
    increment: float  # of that price, for each iteration of absence: faster forces hard customers in sooner
    restart: float  # the chance that a cooling begins at the start again, with the prices learnt so far


@dataclass(frozen=True)
class Regime:
    """What depends on the kind of day: see `regime_of`."""

    hot: float = 1.2  # hotter finds other orders of the areas, and leaves less time for detail
    cold: float = 0.12  # where the polish takes over
    polish: float = 0.15  # of a run: turns near misses into feasible plans, and explores nothing
    penalty_step: float = 0.005  # of a weight, in an iteration: faster finds feasible ground sooner, and swings more
    increment: float = 0.07  # of the absence price: faster returns to complete plans sooner
    initial_iterations: int = 200  # for each customer: better initial members, or more of them
    fresh_start: float = 0.0  # of a initial member's time, for a first plan of its own: more varied, and less finished
    child_hot: float = 0.2  # hotter mends a crossing better, and forgets what it inherited
    child_iterations: int = 40  # for each customer: better children, or more of them


@dataclass(frozen=True)
class AnnealingParams:
    hot_growth: float = 0.8  # the power of the size factor by which a single long run is hotter
    cold_growth: float = 0.4  # and ends colder: more spends longer on detail
    lowest_prize: float = 1.3  # each run draws a price from here, which is best for long, tight routes,
    highest_prize: float = 12.0  # to here, which is best for short ones
    tiny_day: int = 30  # customers. On fewer, one move is a large part of the cost, so some runs are far hotter
    prize_inflation: float = (
        6.0  # of optional orders, as a run begins: more opens routes that pay only once they are full
    )
    inflated_for: float = 0.4  # of the run: longer leaves less time to give up the routes that never pay


@dataclass(frozen=True)
class PopulationParams:
    initial_share: float = 0.65  # of the time that is left: better initial members, or more children
    fewest_initial_members: int = 3  # with fewer, one long run does better
    most_rounds: int = 12  # of founding; past it, longer runs gain more than further ones
    routes_per_sector: int = 5  # with fewer, threads would rarely find a move within their own


@dataclass(frozen=True)
class ReplanParams:
    refit_until: float = 0.7  # looking for room close to the earlier plan, before looking anywhere
    same_fleet_until: float = 0.9  # a van is worth far more than the last bit of polish
    descent: float = 0.01  # tidies the greedy insertions, which gives the attempts a fair start
    spare_vans: float = 0.3  # of the rest, to see whether cancellations have freed a van
    warm: float = 0.6  # enough to rework a neighbourhood, too little to melt the plan
    warm_iterations: int = 1200  # for each customer. Up to there, one long run beats several short ones


@dataclass(frozen=True)
class TieParams:
    share: float = 0.02  # for a last descent that breaks ties: more makes tidier plans, and is lost to the cost
    least_work: float = 5e6  # so that a short search has one too
    most_work: float = 3e8  # it cannot be cancelled
    iterations: int = 300  # for each customer; more find nothing


@dataclass(frozen=True)
class BalanceParams:
    share: float = 0.45  # more evens the days further, and makes the cheapest plan dearer
    attempt: float = 0.07  # of that share, for one limit on the day: longer succeeds more often, but tries fewer
    hot: float = 0.6  # hotter finds other ways to share out the customers, and loses the order within routes
    below_mean: float = 0.8  # of the mean day, the lowest limit that is first tried: lower wastes an attempt
    retry: float = 0.92  # the same of the longest day, once the limits that failed and held have met


@dataclass(frozen=True)
class OnTimeParams:
    share: float = 0.15  # for confirming by sampled days: more mends more windows, and is lost to the cost
    round: float = 0.23  # of that share, between two samples: longer mends harder cases, but fewer
    hot: float = 0.2  # hotter finds room for a wider margin, and forgets the plan
    effort: float = 0.25  # of the usual days, for each sample: fewer are quicker, and let more slip through
    leeway: float = 0.1  # of the risk allowed, before a margin is widened: less chases the noise of sampling
    more_reserve: float = 1.1  # for batteries that run flat too often
    patience: float = 0.4  # of the search, until margins give way to somebody who is left out
    attempt: float = 0.3  # of the rest, to serve them then
    van_s: float = 300.0  # of missing margin cost as much as a van: fewer buy more punctuality
    van_units: float = 20.0  # what a van costs besides its fixed cost


@dataclass(frozen=True)
class ReachParams:
    ruin_size: float = 6.0  # customers in a removal of strings: more reach further, but fewer such moves are accepted
    large_ruin_size: float = 10.0  # on a large day of vans alone, whose routes change little in a smaller one
    narrow_rounds: float = (
        0.8  # iterations that look at the nearest routes only: quicker, but blind to far-fetched places
    )
    narrow_breadth: int = 40  # the customers on those routes
    narrow_shortlist: int = 1  # the places of each kind that they price in full: fewer trust the estimates more
    in_attempts: float = 0.5  # of those rounds while a fleet is attempted, when far-fetched places matter most


ON_TIME = OnTimeParams()
TIES, BALANCE, REACH = TieParams(), BalanceParams(), ReachParams()
SCALE, PENALTIES, FIRST_PLANS, FLEET = ScaleParams(), PenaltyParams(), FirstPlanParams(), FleetParams()
ANNEALING, POPULATION, REPLAN = AnnealingParams(), PopulationParams(), ReplanParams()
VANS = Regime()
# Stops and sorties lock each other in, so plans set while it is still hot, and complete ones are rare.
DRONES = Regime(
    hot=2.4,
    cold=0.22,
    polish=0.3,
    penalty_step=0.018,
    increment=0.16,
    initial_iterations=350,
    fresh_start=0.08,
    child_hot=1.2,
    child_iterations=80,
)
PLAIN_WITH_WINDOWS = Regime(hot=2.0, cold=0.2, penalty_step=0.002)
PLAIN = Regime(hot=0.4, cold=0.08, penalty_step=0.0004)  # any order of stops is allowed, so they melt easily
RESHAPE = AttemptParams(hot=1.0, cold=0.08, cycle=0.12, prize=3.0, increment=0.08, restart=0.0)
# For a start that nearly fits. The answer is likely to be close to it, and cheap absence would melt it.
REFIT = AttemptParams(hot=0.4, cold=0.15, cycle=0.2, prize=20.0, increment=0.4, restart=0.6)
