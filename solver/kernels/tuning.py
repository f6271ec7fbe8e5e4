"""The tuning values that kernels read. Each search has its own copy, so trying another value costs no compile.

Costs are in units (`Scale.unit`), unless they are for a second (`Scale.second`).
"""

from solver.native import Struct, struct


@struct
class PolicyParams(Struct):
    """The odds with which an iteration draws its RepairPolicy: more variety, at the price of more rejections."""

    recalls: int = 12  # unassigned customers tried again: more find room sooner, but slow every iteration
    dearest_first: float = 0.6  # while prizes rise: the long unassigned get in, at some cost in km
    keeps_modes: float = 0.6  # keeps a hard-won choice of who is flown, but finds no new one
    ejects: float = 0.75  # removes time warp far from the move, for more insertions
    blink: float = 0.01  # overlooking a position gets out of greedy ruts, and sometimes misses the best
    most_careless: float = 0.4  # the share of a tiny day's iterations that blink a lot, to reach its odd optima
    careless_blink: float = 0.8  # the most that those blink
    van_only_rounds: float = 0.7  # iterations in which some are not offered a drone, so that van stops can return
    van_only: float = 0.4  # the most that are not, then
    serves_optional: float = 0.3  # finds optional customers who pay only together, and wastes the iteration if none do
    exhaustive: float = 0.02  # while someone is unassigned: finds odd positions, at many times the work
    van_time_rounds: float = 0.5  # iterations that favour quick positions, which leave slack but may be longer
    van_time_bias: float = 0.2  # the most that a second of the van's then counts
    drone_time_rounds: float = 0.9  # the same for short sorties, which leave the drone free for another
    drone_time_bias: float = 0.4  # the most that a second of the drone's then counts


@struct
class InsertionParams(Struct):
    """How widely a customer's position is looked for: better positions, or more iterations."""

    near_customers: int = 160  # on the routes looked at, so that an iteration costs the same on any size of day
    recent_routes: int = 12  # changed in this iteration and looked at too, as they have room
    shortlist: int = 2  # positions priced in full. The estimates are good, so a third is seldom the best
    longest_sortie: int = 12  # stops from launch to recovery; longer ones are rarely in range
    station_detour: float = 0.1  # a hopeful guess at one more station: higher prices fewer such positions in full
    narrow_rounds: float = 0.8  # iterations that look at the nearest routes only: quicker, but blind to far positions
    narrow_breadth: int = 40  # the customers on those routes
    narrow_shortlist: int = 1  # the positions of each kind that they price in full: fewer trust the estimates more
    in_attempts: float = 0.5  # of those rounds while a fleet is attempted, when far positions matter most
    passing_tries: int = 3  # earlier legs tried for a customer whose door the van passes: each takes a walk


@struct
class WaypointParams(Struct):
    """The first guess at a sortie that begins or ends between two stops."""

    van_speed: float = 0.8  # the most that is assumed, as a share of the drone's. Below 1; higher launches earlier
    far_out: float = 0.25  # of the drone's radius, from which pulling over is tried too: lower takes more work


@struct
class RouteParams(Struct):
    """What the walk of a route reads. The Problem holds a copy, as a walk sees no search."""

    no_wait_allowance: float = 1.3  # on margins that leave out drones and charging: more starts a flexible van earlier
    km_per_loitered_second: float = 0.05  # among plans of equal cost: more keeps drones out of gardens, for more km


@struct
class BeeParams(Struct):
    abandon_after: int = 200  # failures at one source: fewer explore more, and refine less
    changed_keys: float = 3.0  # on average; one key alone seldom changes the plan


@struct
class RepairParams(Struct):
    """What a repair does besides inserting."""

    reviews_stations: float = 0.2  # drops spare stations first, which frees time but takes a walk for each
    reviews_types: float = 0.5  # shrinks vans first, which finds smaller fleets but keeps routes from filling up again
    presses_on: float = 0.03  # goes on when it looks lost, as a detour can be shorter than the direct road
    ejects_again: float = 0.4  # makes a longer chain of ejections, for more insertions
    most_ejections: int = 7  # from one route: more end its time warp, but are hard to insert again
    ejection_noise: float = 1.5  # more varies who is ejected, and more often picks the wrong one
    tries_flying: float = 0.3  # a van's customer is offered a drone although the rest keep their modes


@struct
class PrizeParams(Struct):
    """How the prizes of unassigned customers and the price of effort follow the search, at each review."""

    forgetting: float = 0.015  # of a prize's rise, once all are served: faster leaves complete plans more often
    effort: float = 0.7  # for a second of any van's time while someone is unassigned: makes room, at some cost in km
    effort_step: float = 0.1  # how fast that price comes and goes


@struct
class WheelParams(Struct):
    """How the wheel learns. The scores are the article's psi, and a rejected move scores nothing."""

    memory: float = 0.998  # the article's lambda: nearer 1 is steadier, and slower to follow a new stage
    floor: float = 0.2  # of its prior slice for an operator that earns nothing, in case its time comes
    least_work: int = 2000  # counted for a call, so that one that does nothing does not look cheap
    review_every: int = 100  # iterations between redrawing the slices
    new_best: float = 5.0
    improved: float = 2.0
    accepted: float = 1.0


@struct
class PriorParams(Struct):
    """The slices that whole groups of operators start with. `Tuning.operators` scales a single operator's."""

    pair: float = 0.02  # each of the article's pairs, beside the stronger operators
    rare: float = 0.02  # a move that seldom pays
    small_day: int = 80  # customers. On fewer, rare moves get more, as vans and stations are more of the problem
    fleet: float = 0.1  # a move that changes which vans are out, where there is a choice of sizes


@struct
class PenaltyParams(Struct):
    """How the weights of broken rules follow the search."""

    step: float = 0.005  # of a weight, in an iteration of a fleet attempt; also the most that a short search asks for
    fewest_steps: float = 100.0  # times their share that weights must be able to move in a short search
    feasible_share: float = 0.5  # of the iterations for each rule: less crosses more, and finds fewer new bests
    polish_feasible_share: float = 0.7  # the same at the end of a run, when new bests are all that counts
    polish_speed_up: int = 4  # of the step then, as the polish is short


@struct
class RuinParams(Struct):
    size: float = 6.0  # customers in a removal of strings: more reach further, but fewer such moves are accepted
    large_size: float = 10.0  # on a large day of vans alone, whose routes change little in a smaller one
    longest_string: int = 10  # longer strings come from fewer routes
    largest_cluster: int = 12  # larger ones reach further, but fewer of them are accepted
    spares_one_more: float = 0.6  # a longer run spared in the middle moves the two ends further apart
    moves_sorties: float = 0.2  # to the next stop, which keeps them but seldom in their best position
    revisits_route: float = 0.15  # a second string from one route: good for long routes that pass by twice
    starts_at_trouble: float = 0.3  # on an infeasible route: mends it sooner, and neglects the rest
    at_joint: int = 3  # fewer than this many customers are taken out where routes are joined
    at_new_stop: int = 6  # the same around a new station or reload
    small_route: int = 15  # customers, up to which a whole route may be taken apart
    in_queue: float = 0.5  # the chance, each time, that a van which gives way at a plug also gives up a customer


@struct
class TailParams(Struct):
    cuts_tried: int = 5  # more find a better fit, for more work
    noise: float = 2.0  # in units: more tries unlikely cuts too
    excess_parcel: float = 0.5  # in units: more picks cuts that fit, and misses those that a repair would mend
    middle_only: float = 0.4  # exchanges a middle part, which keeps both ends of the day but makes four joints


@struct
class SlideParams(Struct):
    earlier: float = 0.7  # the first launch moves back, which is what opens a gap; else it moves on
    packs: float = 0.5  # the next sorties are pulled along, and not only pushed when they are in the way
    most_packed: int = 8
    loosens: float = 0.5  # customers near the gap are inserted again, and may take it
    most_loosened: int = 3


@struct
class PlantingParams(Struct):
    on_the_way: float = 0.7  # at the least detour; anywhere else is seldom better, but finds odd plans
    another: float = 0.3  # one more station each time, for chains of them
    new_route_for_unassigned: float = 0.4  # on a route of its own, which is how a remote customer is reached
    new_route_for_served: float = 0.1


@struct
class SqueezeParams(Struct):
    time_warp: float = 3.0  # the most that a second counts, in `Scale.second`s: less ejects more customers
    blink: float = 0.3  # more varies the position from one try to the next
    dearest_position: float = 30.0  # in units: dearer ones are rarely worth the ejections


@struct
class PlainMoveParams(Struct):
    """The odds of each of the plain loop's moves."""

    strings: float = 0.65
    cluster: float = 0.1
    tails: float = 0.35
    van_type: float = 0.2
    remove_route: float = 0.003


@struct
class PlainRuinParams(Struct):
    size: float = 10.0  # customers: more reach further, but fewer such moves are accepted
    splits: float = 0.5  # strings with a run spared in the middle
    spares_one_more: float = 0.85  # a longer run spared moves the two ends further apart
    walks_on: float = 0.4  # the next string starts near the end of the last, which lets room travel along a chain
    stays_near: float = 0.9  # the next seed is close to the last one, whose distances are still in the cache


@struct
class SpliceParams(Struct):
    neighbours: int = 12  # that are looked at for a joint
    noise: float = 1.0  # on a joint's price: more varies the choice
    dearest: float = 3.0  # joint that is tried
    excess_parcels: float = 3.0  # that a tour may be left with, for the repair to move
    loosens: int = 5  # customers around a joint: more mend it better, and forget it more often
    spare_van: float = 0.7  # of the changes of van, that take a spare one and not a neighbour's


@struct
class PositionParams(Struct):
    fewest_neighbours: int = 12  # that are served, and looked at whatever the best position so far
    most_neighbours: int = 120
    reach: float = 1.5  # further neighbours count while this many times the way there is below the best price
    everywhere: float = 10.0  # repairs that look at every leg, for each `customers` iterations
    reviews_types: float = 0.7  # shrinks vans first, which finds smaller fleets but keeps tours from filling up again


@struct
class OptionalParams(Struct):
    recalls: int = 40  # the most that get another try: more find groups that pay, but slow every iteration
    dearest_first: float = 0.4  # repairs that give the room to those who bring most
    generous: float = 0.5  # repairs that serve some at a loss, as several together may pay
    generosity: float = 3.0  # the most that is lost on one
    leads: float = 0.2  # of those repairs, whose first may cost what all bring: that opens a tour to a far group


@struct
class KernelTuning(Struct):
    policy: PolicyParams = PolicyParams()
    insertion: InsertionParams = InsertionParams()
    waypoints: WaypointParams = WaypointParams()
    route: RouteParams = RouteParams()
    repair: RepairParams = RepairParams()
    prizes: PrizeParams = PrizeParams()
    wheel: WheelParams = WheelParams()
    penalties: PenaltyParams = PenaltyParams()
    bees: BeeParams = BeeParams()
    # The operators.
    priors: PriorParams = PriorParams()
    ruin: RuinParams = RuinParams()
    tails: TailParams = TailParams()
    slide: SlideParams = SlideParams()
    planting: PlantingParams = PlantingParams()
    squeeze: SqueezeParams = SqueezeParams()
    # The plain loop.
    plain_moves: PlainMoveParams = PlainMoveParams()
    plain_ruin: PlainRuinParams = PlainRuinParams()
    splice: SpliceParams = SpliceParams()
    positions: PositionParams = PositionParams()
    optional: OptionalParams = OptionalParams()
