"""Whole days. Vans meet only at scarce plugs, so each drives on alone until it reaches one."""

from solver.kernels.problem import NEVER
from solver.kernels.replay.charging import charge, energy_flows_from, plug_in_from
from solver.kernels.replay.structs import EMPTY_KWH, ROUNDING_S, Chance, Replay, ScriptedRoute, ScriptedStop, draw
from solver.kernels.replay.tasks import do_tasks
from solver.native import kernel


@kernel
def set_out(chance: Chance, route: ScriptedRoute) -> None:
    route.position, route.is_stranded = -1, False
    route.clock, route.level = route.start, route.start_kwh
    route.driver_free, route.given_kwh = route.start_driver_free, route.start_given_kwh
    route.day_factor, route.energy_factor = draw(chance, chance.day), draw(chance, chance.van_energy)
    for slot in range(len(route.drones)):
        state, given = route.drones[slot].state, route.drones[slot].at_start
        state.since, state.charged = given.since, given.charged
        state.level, state.idle_from = given.level, given.idle_from


@kernel
def drive_to_next(chance: Chance, route: ScriptedRoute) -> None:
    """A van that runs flat is counted, and goes on, so that its customers' chances are about time alone."""
    route.position += 1
    stop = route.stops[route.position]
    if not stop.same_leg:
        route.leg_factor = draw(chance, chance.drive)
    route.clock += stop.drive * route.day_factor * route.leg_factor
    route.level -= stop.drive_kwh * route.energy_factor
    if route.level < EMPTY_KWH and not route.is_stranded:
        route.is_stranded = True
        stop.stranded_days += 1


@kernel
def stay(chance: Chance, route: ScriptedRoute, stop: ScriptedStop) -> None:
    stop.arrival = stop.charged = route.clock
    stop.arrival_kwh = route.level
    flows = energy_flows_from(route, stop.charging)
    stop.start = flows if flows < NEVER else route.clock
    done = do_tasks(chance, route, stop)
    if flows < NEVER:
        charge(route, stop)
    stop.charge_kwh = route.level - stop.arrival_kwh
    stop.departure = route.clock = max(done, stop.charged, stop.leave_from)
    stop.departure_kwh = route.level = route.level - route.given_kwh
    route.driver_free, route.given_kwh = -NEVER, 0.0


@kernel
def drive_on(chance: Chance, route: ScriptedRoute) -> bool:
    """From the stop that it has reached to the end or, which returns True, to the next queue for a plug."""
    while True:
        if route.position >= 0:
            stay(chance, route, route.stops[route.position])
        if route.position == len(route.stops) - 1:
            route.overtime_days += route.clock > route.end_by + ROUNDING_S
            return False
        drive_to_next(chance, route)
        if len(route.stops[route.position].charging.plugs):
            return True


@kernel
def first_in_line(replay: Replay, waiting: int) -> int:
    found, soonest = 0, NEVER
    for place in range(waiting):
        route = replay.routes[replay.queue[place]]
        since = plug_in_from(route, route.stops[route.position].charging)
        if since < soonest:
            found, soonest = place, since
    return found


@kernel
def replay_days(replay: Replay, days: int) -> None:
    chance, routes, queue = replay.chance, replay.routes, replay.queue
    for _ in range(days):
        for plug in range(len(replay.plugs)):
            replay.plugs[plug] = -NEVER
        waiting = 0
        for number in range(len(routes)):
            set_out(chance, routes[number])
            queue[waiting] = number
            waiting += drive_on(chance, routes[number])
        while waiting:
            place = first_in_line(replay, waiting)
            if not drive_on(chance, routes[queue[place]]):
                waiting -= 1
                queue[place] = queue[waiting]
