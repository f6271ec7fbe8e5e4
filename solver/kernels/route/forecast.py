"""The forecast for `options.on_time`, which finds the margin that each window needs.

It is a second walk of a timed route, and carries the mean and the variance of the clock (Ehmke et al., 2015).
"""

import math

from solver.kernels.legs import hop_seconds, idle_kwh, leave_by_for
from solver.kernels.problem import NEVER, NOWHERE, Drone, Node, OnTime, Problem, Van
from solver.kernels.route.curve import charging_time
from solver.kernels.route.driver import NEGLIGIBLE_S, next_on_the_way, next_ready
from solver.kernels.route.flight import follows, warp_below_floor
from solver.kernels.route.moments import (
    branch_off,
    margin_of,
    quantile,
    set_certain,
    spend,
    take_later,
    variance_between,
    wait_apart,
)
from solver.kernels.route.structs import Flyer, Forecast, Route, Sortie, Stop, Walk
from solver.kernels.route.windows import chosen_window, start_at
from solver.native import inlined, kernel


@inlined
def wait_for(van: Van, walk: Walk, mean: float, day: float, variance: float, shared: float) -> float:
    """The van waits. Returns the chance that it need not."""
    stays = take_later(walk.forecast, mean, day, variance, shared)
    if stays < 1:
        walk.aside.shared = stays * walk.aside.shared + (1 - stays) * min(walk.aside.shared, shared)
        for slot in range(len(van.drones)):
            other = walk.flyers[slot].forecast
            other.shared = stays * other.shared + (1 - stays) * min(other.shared, shared)
    return stays


@kernel
def wait_until(van: Van, walk: Walk, time: float) -> None:
    wait_for(van, walk, time, 0.0, 0.0, 0.0)


@kernel
def meet(van: Van, walk: Walk, other: Forecast) -> float:
    return wait_for(van, walk, other.mean, other.day, other.variance, other.shared)


@inlined
def arrive(
    on_time: OnTime, route: Route, node: Node, moment: Forecast, planned: float, waits: bool
) -> tuple[float, float]:
    """Hold an arrival against the customer's window. Returns when that opens, and the margin before it closes.

    A margin that does not fit is time warp or, where that would leave somebody out, has a price.
    """
    if node.late == NEVER and len(node.windows) == 0:
        return node.early, 0.0
    margin = max(node.least_margin, node.margin_share * margin_of(on_time, moment, planned))
    opens, closes = chosen_window(node, planned + margin, waits)
    moment.mean -= max(0.0, planned - closes)  # as the walk, which has counted that
    excess = max(0.0, min(planned, closes) + margin - closes)
    if on_time.price > 0:
        route.cost += on_time.price * excess
        return opens, 0.0
    route.time_warp += excess
    moment.mean -= excess
    return opens, margin


@kernel
def mind_the_gap(on_time: OnTime, route: Route, node: Node, moment: Forecast, planned: float, waits: bool) -> None:
    """While a drone hovers, a wait for the customer's next window would run it flat."""
    closes = chosen_window(node, planned, waits)[1]
    if closes < node.late:
        route.time_warp += max(0.0, quantile(moment, on_time.drone_score) - closes)


@kernel
def limit_start(problem: Problem, route: Route, index: int, planned: float, closes: float, margin: float) -> None:
    """A flexible van that starts later waits less, and then needs the whole of a margin without waits."""
    waited = route.stops[index - 1].early_for if index else 0.0
    whole_margin = problem.tuning.no_wait_allowance * margin
    route.safe_start = min(route.safe_start, route.start + waited + closes - planned - whole_margin)


@kernel
def expect_launch(route: Route, drone: Drone, flyer: Flyer, index: int, slot: int) -> None:
    """In the forecast, `ready` is the turn that the walk has recorded, because the driver keeps the plan's order."""
    flyer.sortie, flyer.airborne, flyer.due = index, False, -1
    if follows(route, index, slot):
        sortie = route.sorties[index]
        flyer.due, flyer.back, flyer.ready = sortie.launch, sortie.start.back, sortie.launch_turn


@kernel
def fly(problem: Problem, route: Route, drone: Drone, flyer: Flyer, sortie: Sortie) -> None:
    on_time, moment, flight = problem.on_time, flyer.forecast, sortie.flight
    if flight.latest < NEVER / 2:
        limit_start(problem, route, sortie.launch, sortie.takeoff, flight.latest, sortie.margin)
    planned, flown, sortie.margin = sortie.takeoff, 0.0, 0.0
    for position in range(sortie.first, sortie.first + sortie.count):
        node, hop = problem.nodes[route.parcels[position]], flight.first_hop
        if position > sortie.first:
            here = problem.nodes[route.parcels[position - 1]].door
            hop = hop_seconds(drone, drone.airways.km[node.door][here], here, node.door)
        spend(moment, on_time.flight_sd, flown, hop)
        if drone.idle_draw > 0:
            mind_the_gap(on_time, route, node, moment, planned + hop, sortie.waits)
        opens, margin = arrive(on_time, route, node, moment, planned + hop, sortie.waits)
        if margin > 0:  # as one before the latest take-off, which another customer may have set
            sortie.margin = max(sortie.margin, margin - (node.late - planned - hop) + (flight.latest - sortie.takeoff))
        wait_apart(moment, opens)
        spend(moment, on_time.service_sd, 0.0, node.drone_service)
        planned = min(start_at(node, planned + hop, sortie.waits), node.late) + node.drone_service
        flown += hop
    spend(moment, on_time.flight_sd, flown, flight.last_hop)


@kernel
def handle(problem: Problem, van: Van, route: Route, walk: Walk, slot: int) -> None:
    """The drone's next launch or recovery. It takes off with its planned charge, and not before its planned time."""
    drone, flyer, clock = van.drones[slot], walk.flyers[slot], walk.forecast
    sortie, moment = route.sorties[flyer.sortie], flyer.forecast
    if not flyer.airborne:
        clock.mean += drone.launch_s
        meet(van, walk, moment)
        wait_until(van, walk, max(sortie.takeoff + walk.put_off, sortie.hold))
        branch_off(moment, clock)
        fly(problem, route, drone, flyer, sortie)
        flyer.airborne, flyer.due, flyer.back = True, sortie.recovery, sortie.end.back
        flyer.ready = sortie.recovery_turn
        return
    if drone.idle_draw > 0 and sortie.recovery - sortie.end.back < route.size - 1:
        apart = math.sqrt(variance_between(clock, moment.day, moment.variance, moment.shared))
        waiting = idle_kwh(drone, max(0.0, clock.mean - moment.mean + problem.on_time.drone_score * apart))
        route.time_warp += warp_below_floor(drone, sortie.landing_kwh + sortie.expected - sortie.flight.kwh, waiting)
    comes_last = 1 - meet(van, walk, moment)
    clock.mean += drone.recovery_s
    branch_off(moment, clock)
    expect_launch(route, drone, flyer, flyer.sortie + 1, slot)
    if flyer.due >= 0 and drone.charge_rate > 0:  # a slow flight also takes longer to make up for
        refill = sortie.flight.kwh / drone.charge_rate
        spend(moment, problem.on_time.flight_sd, comes_last * sortie.flight.km * drone.pace, refill)
        moment.mean += (route.sorties[flyer.sortie].takeoff_kwh - sortie.landing_kwh) / drone.charge_rate - refill


@inlined
def drive(problem: Problem, van: Van, route: Route, walk: Walk, index: int) -> None:
    stop, on_time, driven = route.stops[index], problem.on_time, 0.0
    while True:
        slot = next_on_the_way(van, walk, index, 1) if van.en_route else NOWHERE
        seconds = stop.leg.drive * (1.0 if slot == NOWHERE else 1 - walk.flyers[slot].back) - driven
        spend(walk.forecast, on_time.drive_sd, driven, seconds)
        walk.forecast.day, driven = walk.forecast.day + on_time.day_sd * seconds, driven + seconds
        if slot == NOWHERE:
            if problem.has_parking:
                walk.forecast.mean += stop.leg.parking  # which takes its planned time on any day
            return
        handle(problem, van, route, walk, slot)


@kernel
def charge(problem: Problem, van: Van, route: Route, walk: Walk, stop: Stop) -> None:
    """Times a charge in `walk.aside`. A charger that closes too soon strands the van, so that has a battery's odds."""
    on_time, moment, charger = problem.on_time, walk.aside, van.chargers[problem.nodes[stop.node].charger]
    seconds = charger.setup + charging_time(charger, stop.fill - stop.charge, stop.charge)
    branch_off(moment, walk.forecast)
    if stop.start - charger.setup > stop.arrival + NEGLIGIBLE_S:
        wait_apart(moment, stop.start - charger.setup)
    moment.mean += seconds
    moment.variance += (on_time.sd_per_reserve * stop.reserve * stop.charge_pace) ** 2
    route.time_warp += max(0.0, quantile(moment, on_time.van_score) - charger.closes) * (stop.reserve > 0)
    walk.put_off += max(0.0, seconds - stop.busy)


@inlined
def reach_door(problem: Problem, van: Van, route: Route, walk: Walk, index: int) -> float:
    """Returns when the customer's window opens."""
    stop = route.stops[index]
    node, before = problem.nodes[stop.node], walk.forecast.mean
    limit_start(problem, route, index, stop.arrival, node.late, node.margin_share * stop.margin)
    for slot in range(len(van.drones) if len(node.windows) else 0):
        if walk.flyers[slot].airborne and van.drones[slot].idle_draw > 0:
            mind_the_gap(problem.on_time, route, node, walk.forecast, stop.arrival, stop.waits)
    opens, stop.margin = arrive(problem.on_time, route, node, walk.forecast, stop.arrival, stop.waits)
    walk.put_off -= min(walk.put_off, before - walk.forecast.mean)
    return opens


@kernel
def serve(problem: Problem, van: Van, route: Route, walk: Walk, index: int) -> None:
    """Times a service in `walk.aside`."""
    opens = reach_door(problem, van, route, walk, index)
    branch_off(walk.aside, walk.forecast)
    wait_apart(walk.aside, opens)
    spend(walk.aside, problem.on_time.service_sd, 0.0, problem.nodes[route.stops[index].node].service)


@kernel
def join(van: Van, walk: Walk) -> None:
    """Wait for the service or the charge, if one is under way."""
    if walk.aside.mean > -NEVER:
        meet(van, walk, walk.aside)
        set_certain(walk.aside, -NEVER)


@kernel
def has_break(route: Route, walk: Walk, index: int, before_turn: float) -> bool:
    if walk.next_break == route.break_count:
        return False
    taken = route.breaks[walk.next_break]
    return taken.stop == index and (taken.on_arrival or taken.turn < before_turn)


@kernel
def take_breaks(van: Van, route: Route, walk: Walk, index: int, before_turn: float) -> None:
    while has_break(route, walk, index, before_turn):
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
        slot, turn, handling = NOWHERE, NEVER, NEVER
        if task < stop.tasks:
            slot = next_ready(van, walk, index)
            flyer, drone = walk.flyers[slot], van.drones[slot]
            turn, handling = flyer.ready, drone.recovery_s if flyer.airborne else drone.launch_s
        rests = has_break(route, walk, index, turn)
        if unserved and (handling == 0 or stop.turn < turn or rests):
            serve(problem, van, route, walk, index)
            unserved = False
        if node.is_customer and (handling > 0 or rests):
            join(van, walk)
        if rests:
            take_breaks(van, route, walk, index, turn)
        if slot != NOWHERE:
            handle(problem, van, route, walk, slot)
    join(van, walk)
    if loads:
        wait_until(van, walk, stop.departure)


@kernel
def forecast_route(problem: Problem, van: Van, route: Route, walk: Walk) -> None:
    on_time, first = problem.on_time, 0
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
        walk.put_off = max(0.0, walk.put_off - (leave_by_for(stop.leg, stop.arrival) - left))
        drive(problem, van, route, walk, index)
        node = problem.nodes[stop.node]
        if node.is_customer and stop.tasks == 0 and walk.next_break == route.break_count:  # as `stay`, but quicker
            wait_for(van, walk, reach_door(problem, van, route, walk, index), 0.0, 0.0, 0.0)
            spend(walk.forecast, on_time.service_sd, 0.0, node.service)
        else:
            stay(problem, van, route, walk, index)
        walk.put_off, left = max(0.0, walk.put_off - (stop.departure - stop.arrival - stop.busy)), stop.departure
        stop.lag = margin_of(on_time, walk.forecast, left) * (on_time.price == 0)
