"""A second walk of a timed route, which carries the mean and the variance of its clock (Ehmke et al., 2015).

It drives as `simulation` does, and finds the margin that each window needs.
"""

from solver.kernels.problem import NEVER, NOWHERE, Problem, Van
from solver.kernels.route.battery.curve import charging_time
from solver.kernels.route.caution.clock import arrive, limit_start, meet, mind_the_gap, wait_for, wait_until
from solver.kernels.route.caution.drones import expect_launch, handle
from solver.kernels.route.caution.forecast import branch_off, margin_of, quantile, set_certain, spend, wait_apart
from solver.kernels.route.sorties.flight import follows
from solver.kernels.route.structs import Route, Stop, Walk
from solver.kernels.route.time.driver import next_ready
from solver.kernels.route.time.on_the_way import next_on_the_way
from solver.kernels.route.time.walk import NEGLIGIBLE_S
from solver.native import inlined, kernel


@inlined
def drive(problem: Problem, van: Van, route: Route, walk: Walk, index: int) -> None:
    stop, caution, driven = route.stops[index], problem.caution, 0.0
    while True:
        slot = next_on_the_way(van, walk, index, 1) if van.en_route else NOWHERE
        seconds = stop.drive * (1.0 if slot == NOWHERE else 1 - walk.flyers[slot].back) - driven
        spend(walk.forecast, caution.drive_sd, driven, seconds)
        walk.forecast.day, driven = walk.forecast.day + caution.day_sd * seconds, driven + seconds
        if slot == NOWHERE:
            return
        handle(problem, van, route, walk, slot)


@kernel
def charge(problem: Problem, van: Van, route: Route, walk: Walk, stop: Stop) -> None:
    """Into `walk.aside`. A charger that closes before it is done strands the van, so that has a battery's odds."""
    caution, moment, charger = problem.caution, walk.aside, van.chargers[problem.nodes[stop.node].charger]
    seconds = charger.setup + charging_time(charger, stop.fill - stop.charge, stop.charge)
    branch_off(moment, walk.forecast)
    if stop.start - charger.setup > stop.arrival + NEGLIGIBLE_S:
        wait_apart(moment, stop.start - charger.setup)
    moment.mean += seconds
    moment.variance += (caution.sd_per_reserve * stop.reserve * stop.charge_pace) ** 2
    route.time_warp += max(0.0, quantile(moment, caution.van_score) - charger.closes) * (stop.reserve > 0)
    walk.put_off += max(0.0, seconds - stop.busy)


@inlined
def reach_door(problem: Problem, van: Van, route: Route, walk: Walk, index: int) -> float:
    """Returns when the customer's window opens."""
    stop = route.stops[index]
    node, before = problem.nodes[stop.node], walk.forecast.mean
    limit_start(route, index, stop.arrival, node.late, node.caution * stop.margin)
    for slot in range(len(van.drones) if len(node.windows) else 0):
        if walk.flyers[slot].airborne and van.drones[slot].idle_draw > 0:
            mind_the_gap(problem.caution, route, node, walk.forecast, stop.arrival)
    opens, stop.margin = arrive(problem.caution, route, node, walk.forecast, stop.arrival)
    walk.put_off -= min(walk.put_off, before - walk.forecast.mean)
    return opens


@kernel
def serve(problem: Problem, van: Van, route: Route, walk: Walk, index: int) -> None:
    """Into `walk.aside`."""
    opens = reach_door(problem, van, route, walk, index)
    branch_off(walk.aside, walk.forecast)
    wait_apart(walk.aside, opens)
    spend(walk.aside, problem.caution.service_sd, 0.0, problem.nodes[route.stops[index].node].service)


@kernel
def join(van: Van, walk: Walk) -> None:
    """Wait for the service or the charge, if one is under way."""
    if walk.aside.mean > -NEVER:
        meet(van, walk, walk.aside)
        set_certain(walk.aside, -NEVER)


@kernel
def has_break(van: Van, route: Route, walk: Walk, index: int, over_by: float) -> bool:
    if walk.next_break == route.break_count:
        return False
    taken = route.breaks[walk.next_break]
    return taken.stop == index and (taken.on_arrival or taken.start + van.breaks[taken.rule].duration <= over_by)


@kernel
def take_breaks(van: Van, route: Route, walk: Walk, index: int, over_by: float) -> None:
    while has_break(van, route, walk, index, over_by):
        rule = van.breaks[route.breaks[walk.next_break].rule]
        wait_until(van, walk, rule.early)
        walk.forecast.mean, walk.next_break = walk.forecast.mean + rule.duration, walk.next_break + 1


@kernel
def stay(problem: Problem, van: Van, route: Route, walk: Walk, index: int) -> None:
    stop = route.stops[index]
    node, loads = problem.nodes[stop.node], problem.nodes[stop.node].is_depot and index < route.size - 1
    unserved, stop.margin = node.is_customer, stop.margin * node.is_customer
    if stop.charge > 0:
        charge(problem, van, route, walk, stop)
    take_breaks(van, route, walk, index, -NEVER)
    if loads and index > 0:
        wait_until(van, walk, stop.start)
        walk.forecast.mean += node.reload
    for task in range(stop.tasks + 1):
        slot, begins, handling = NOWHERE, NEVER, NEVER
        if task < stop.tasks:
            slot = next_ready(van, walk, index)
            flyer, drone = walk.flyers[slot], van.drones[slot]
            begins, handling = flyer.ready + NEGLIGIBLE_S, drone.recovery_s if flyer.airborne else drone.launch_s
        rests = has_break(van, route, walk, index, begins)
        if unserved and (handling == 0 or begins > stop.start or rests):
            serve(problem, van, route, walk, index)
            unserved = False
        if node.is_customer and (handling > 0 or rests):
            join(van, walk)
        if rests:
            take_breaks(van, route, walk, index, begins)
        if slot != NOWHERE:
            handle(problem, van, route, walk, slot)
    join(van, walk)
    if loads:
        wait_until(van, walk, stop.departure)


@kernel
def forecast_route(problem: Problem, van: Van, route: Route, walk: Walk) -> None:
    caution, first = problem.caution, 0
    walk.work += 20 + 15 * route.size + 40 * route.sortie_count
    walk.next_break, walk.put_off, route.safe_start = 0, 0.0, NEVER
    set_certain(walk.forecast, route.start)
    set_certain(walk.aside, -NEVER)
    for slot in range(len(van.drones)):
        set_certain(walk.flyers[slot].forecast, -NEVER)
        expect_launch(route, van.drones[slot], walk.flyers[slot], first, slot)
        while follows(route, first, slot):
            first += 1
    left = route.start
    for index in range(route.size):
        stop = route.stops[index]
        walk.put_off = max(0.0, walk.put_off - (stop.arrival - stop.drive - left))
        drive(problem, van, route, walk, index)
        node = problem.nodes[stop.node]
        if node.is_customer and stop.tasks == 0 and walk.next_break == route.break_count:  # as `stay`, but quicker
            wait_for(van, walk, reach_door(problem, van, route, walk, index), 0.0, 0.0, 0.0)
            spend(walk.forecast, caution.service_sd, 0.0, node.service)
        else:
            stay(problem, van, route, walk, index)
        walk.put_off, left = max(0.0, walk.put_off - (stop.departure - stop.arrival - stop.busy)), stop.departure
        stop.lag = margin_of(caution, walk.forecast, left) * (caution.price == 0)
