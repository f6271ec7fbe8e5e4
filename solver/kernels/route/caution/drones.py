"""Launches and recoveries on a day that differs from the forecast."""

import math

from solver.kernels.problem import NEVER, Drone, Problem, Van
from solver.kernels.route.caution.clock import arrive, limit_start, meet, mind_the_gap, wait_until
from solver.kernels.route.caution.forecast import branch_off, spend, variance_between, wait_apart
from solver.kernels.route.sorties.flight import follows, hop_seconds
from solver.kernels.route.sorties.penalty import warp_below_floor
from solver.kernels.route.structs import Flyer, Route, Sortie, Walk
from solver.kernels.route.windows import earliest_start
from solver.native import kernel


@kernel
def expect_launch(route: Route, drone: Drone, flyer: Flyer, index: int, slot: int) -> None:
    """`ready` is the planned time here, as the driver keeps the plan's order."""
    flyer.sortie, flyer.airborne, flyer.due = index, False, -1
    if follows(route, index, slot):
        sortie = route.sorties[index]
        flyer.due, flyer.back, flyer.ready = sortie.launch, sortie.start.back, sortie.takeoff - drone.launch_s


@kernel
def fly(problem: Problem, route: Route, drone: Drone, flyer: Flyer, sortie: Sortie) -> None:
    caution, moment, flight = problem.caution, flyer.forecast, sortie.flight
    if flight.latest < NEVER / 2:
        limit_start(route, sortie.launch, sortie.takeoff, flight.latest, sortie.margin)
    planned, flown, sortie.margin = sortie.takeoff, 0.0, 0.0
    for place in range(sortie.first, sortie.first + sortie.count):
        there, hop = route.parcels[place], flight.first_hop
        if place > sortie.first:
            here = route.parcels[place - 1]
            hop = hop_seconds(drone, drone.airways.km[there][here], here, there)
        node = problem.nodes[there]
        spend(moment, caution.flight_sd, flown, hop)
        if drone.idle_draw > 0:
            mind_the_gap(caution, route, node, moment, planned + hop)
        opens, margin = arrive(caution, route, node, moment, planned + hop)
        if margin > 0:  # as one before the latest take-off, which another customer may have set
            sortie.margin = max(sortie.margin, margin - (node.late - planned - hop) + (flight.latest - sortie.takeoff))
        wait_apart(moment, opens)
        spend(moment, caution.service_sd, 0.0, node.drone_service)
        planned, flown = min(earliest_start(node, planned + hop), node.late) + node.drone_service, flown + hop
    spend(moment, caution.flight_sd, flown, flight.last_hop)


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
        flyer.ready = sortie.aboard - drone.recovery_s
        return
    if drone.idle_draw > 0 and sortie.recovery - sortie.end.back < route.size - 1:
        apart = math.sqrt(variance_between(clock, moment.day, moment.variance, moment.shared))
        waiting = max(0.0, clock.mean - moment.mean + problem.caution.drone_score * apart) * drone.idle_draw
        route.time_warp += warp_below_floor(drone, sortie.landing_kwh + sortie.expected - sortie.flight.kwh, waiting)
    comes_last = 1 - meet(van, walk, moment)
    clock.mean += drone.recovery_s
    branch_off(moment, clock)
    expect_launch(route, drone, flyer, flyer.sortie + 1, slot)
    if flyer.due >= 0 and drone.charge_rate > 0:  # a slow flight also takes longer to make up for
        refill = sortie.flight.kwh / drone.charge_rate
        spend(moment, problem.caution.flight_sd, comes_last * sortie.flight.km * drone.pace, refill)
        moment.mean += (route.sorties[flyer.sortie].takeoff_kwh - sortie.landing_kwh) / drone.charge_rate - refill
