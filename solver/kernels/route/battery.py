"""The van's battery during a walk (rule 5).

A station gives what the stretch to the next one needs. An optimistic walk then goes back and takes more wherever
that turns out to be free or necessary, as in Desaulniers et al. (2016).
"""

from solver.kernels.problem import NEVER, TINY, Node, Problem, Van
from solver.kernels.route.breaks import rest, rest_when_free
from solver.kernels.route.curve import (
    best_transfer,
    charged_within,
    charging_time,
    delay_if_fuller,
    segment_above,
)
from solver.kernels.route.driver import stay_to_load, work_with_drones
from solver.kernels.route.drones import owed_to_drones
from solver.kernels.route.plugs import OVERLAP_S, first_gap, take_plug
from solver.kernels.route.soft_limits import punctual_slack
from solver.kernels.route.structs import Route, Walk
from solver.native import inlined, kernel

# What a second is worth when time alone counts, and when money alone does. The other still breaks ties.
PRICELESS_SECOND, WORTHLESS_SECOND = 1e6, 1e-9


@kernel
def find_van_needs(problem: Problem, van: Van, route: Route) -> None:
    need = rest = van.arrival_floor
    for index in range(route.size - 1, -1, -1):
        stop = route.stops[index]
        floor = van.departure_floor if index < route.size - 1 else 0.0
        stop.need, stop.to_finish_kwh = max(floor, need) + stop.debit, max(floor, rest) + stop.debit
        charges = problem.nodes[stop.node].charges and index < route.size - 1
        floor = max(van.arrival_floor, stop.reserve)
        stop.required = floor if charges else max(floor, stop.need)
        driven = stop.leg.kwh
        need, rest = stop.required + driven, max(floor, stop.to_finish_kwh) + driven


@kernel
def extend_last_charge(van: Van, route: Route, walk: Walk, kwh: float) -> None:
    """Have the last station give `kwh` more than it did."""
    source, charger = route.stops[walk.source], van.chargers[walk.charger]
    seconds = charging_time(charger, source.fill, kwh)
    route.cost += charger.fee * (source.charge == 0) + charger.surcharge * kwh
    route.unconfirmed |= charger.is_limited
    source.fill, source.charge = source.fill + kwh, source.charge + kwh
    walk.charge_pace = segment_above(charger, source.fill).pace
    route.time_warp += max(0.0, seconds - walk.slack - TINY)
    route.unconfirmed |= route.sortie_count + len(van.peaks) > 0 or not van.simple_time
    walk.clock += max(0.0, seconds - walk.waited)
    walk.waited, walk.slack = max(0.0, walk.waited - seconds), max(0.0, walk.slack - seconds)
    walk.level += kwh
    walk.headroom -= kwh


@inlined
def keep_floor(van: Van, route: Route, walk: Walk, floor: float) -> None:
    if walk.level < floor - TINY:
        if walk.optimistic and walk.headroom > TINY:
            extend_last_charge(van, route, walk, min(walk.headroom, floor - walk.level))
        route.energy_deficit += max(0.0, floor - TINY - walk.level)
        walk.level = floor


@kernel
def top_up_last_station(problem: Problem, van: Van, route: Route, walk: Walk, index: int, station: Node) -> None:
    """Has the last station charge for as long as the van has waited since, or for longer if that is better."""
    if not walk.optimistic or walk.headroom <= TINY:
        return
    source, stop, taker = route.stops[walk.source], route.stops[index], van.chargers[station.charger]
    giver, free, most = van.chargers[walk.charger], walk.waited, min(walk.headroom, stop.to_finish_kwh - walk.level)
    slack = walk.slack - stop.margin
    if problem.has_lateness and route.seconds_bought == 0:  # lateness is paid for only to make the route possible
        punctual = punctual_slack(problem, route, walk.source, index)
        if punctual < slack:
            slack, route.seconds_buyable = punctual, route.seconds_buyable + TINY
    most = min(most, charged_within(giver, source.fill, max(0.0, slack)))
    if taker.is_limited:
        seconds = taker.setup + charging_time(taker, walk.level, min(van.limit_kwh, stop.need) - walk.level)
        free += first_gap(walk, taker, route, index, walk.clock, seconds)[0] - walk.clock
    kwh, saved = best_transfer(giver, source.fill, taker, walk.level, most, free, PRICELESS_SECOND)
    fee = giver.fee * (source.charge == 0)
    if giver.surcharge != taker.surcharge or fee > 0:
        second = max(van.per_second, WORTHLESS_SECOND)
        cheap, cheap_saved = best_transfer(giver, source.fill, taker, walk.level, most, free, second)
        if cheap_saved * second + cheap * (taker.surcharge - giver.surcharge) < fee:
            cheap = cheap_saved = 0.0
        lost = max(TINY, saved - cheap_saved)
        regained = min(lost, walk.seconds_bought)
        kwh = cheap + (kwh - cheap) * regained / lost
        walk.seconds_bought = walk.seconds_bought - regained
        route.seconds_buyable = route.seconds_buyable + (lost - regained) * (lost > TINY)
    if kwh > TINY:
        extend_last_charge(van, route, walk, kwh)


@kernel
def plan_charge(van: Van, route: Route, walk: Walk, index: int, station: Node) -> float:
    """Returns the seconds on the plug, counting the setup even if nothing is charged."""
    stop, charger, owed = route.stops[index], van.chargers[station.charger], owed_to_drones(van, walk)
    wanted = stop.need if walk.optimistic else max(stop.need, stop.fill)
    charge = min(van.limit_kwh - owed, max(wanted, walk.level + stop.top_up)) - walk.level
    stop.charge = charge if charge > TINY else 0.0
    seconds = charger.setup + charging_time(charger, walk.level, stop.charge)
    if owed > 0 and stop.charge > 0:
        seconds += delay_if_fuller(charger, walk.level, stop.charge, owed)
    route.cost += charger.fee * (stop.charge > 0) + charger.surcharge * stop.charge
    stop.fill = walk.level = walk.level + stop.charge
    walk.source, walk.charger, walk.slack = index, station.charger, NEVER
    walk.headroom = max(0.0, van.limit_kwh - owed - walk.level)
    walk.charge_pace = segment_above(charger, walk.level).pace
    return seconds


@kernel
def plug_in(van: Van, route: Route, walk: Walk, index: int, ready: float, seconds: float) -> float:
    """Returns when the van gets a plug."""
    charger = van.chargers[walk.charger]
    if charger.is_limited:
        ready, spare = take_plug(walk, charger, route, index, ready, seconds)
        walk.headroom = min(walk.headroom, charged_within(charger, route.stops[index].fill, spare))
    return ready


@kernel
def respect_peaks(van: Van, route: Route, walk: Walk) -> None:
    """Too low to leave in a peak hour: charge more beforehand or sit it out, whichever is quicker."""
    index = 0
    while index < len(van.peaks):
        peak = van.peaks[index]
        index += 1
        lack = peak.floor - walk.level
        if lack > TINY and peak.start <= walk.clock < peak.end:
            seconds = NEVER
            if walk.optimistic and lack <= walk.headroom:
                seconds = charging_time(van.chargers[walk.charger], route.stops[walk.source].fill, lack)
            if seconds <= walk.slack and seconds - walk.waited < peak.end - walk.clock:
                extend_last_charge(van, route, walk, lack)
            else:
                walk.waited += peak.end - walk.clock
                walk.early_for += peak.end - walk.clock
                walk.clock = peak.end
            index = 0


@kernel
def stay_at_station(problem: Problem, van: Van, route: Route, walk: Walk, index: int, node: Node) -> None:
    stop, seconds = route.stops[index], plan_charge(van, route, walk, index, node)
    plugged = plug_in(van, route, walk, index, stop.arrival, seconds)
    rest(van, route, walk, index, True, NEVER)
    if stop.tasks:
        work_with_drones(problem, van, route, walk, index, node)
    rest_when_free(van, route, walk, index)
    if stop.charge > 0:
        stop.start = plugged + van.chargers[node.charger].setup
        walk.early_for += plugged - stop.arrival
    unplug(route, walk, index, plugged, seconds)


@kernel
def stay_at_charging_depot(problem: Problem, van: Van, route: Route, walk: Walk, index: int, node: Node) -> None:
    """The charge begins when the loading does, as a stop has one `start_s`. So a queue holds up both."""
    stop, charger, start = route.stops[index], van.chargers[node.charger], -NEVER
    seconds = plan_charge(van, route, walk, index, node)
    rest(van, route, walk, index, True, NEVER)
    if stop.charge > 0:
        ready = max(stop.arrival, max(walk.clock, route.cargo[index].early) - charger.setup)
        start = first_gap(walk, charger, route, index, ready, seconds)[0] + charger.setup
    stay_to_load(problem, van, route, walk, index, start)
    ready = max(stop.arrival, stop.start - charger.setup)
    plugged = plug_in(van, route, walk, index, ready, seconds)
    if stop.charge > 0:
        route.time_warp += max(0.0, plugged - ready - OVERLAP_S)  # a recovery has put it off, and the gap is gone
        stop.busy += charger.setup
    unplug(route, walk, index, plugged, seconds)


@kernel
def unplug(route: Route, walk: Walk, index: int, plugged: float, seconds: float) -> None:
    stop = route.stops[index]
    if stop.charge > 0:
        stop.busy, walk.clock = max(stop.busy, seconds), max(walk.clock, plugged + seconds)
    # Charging runs beside the driver's tasks and breaks, and a longer charge does not hold up the drones launched here.
    walk.waited, walk.slack = walk.clock - plugged - seconds, NEVER
