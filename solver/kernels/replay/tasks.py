"""What a driver and the drones do at one stop: each thing in the planned order, as soon as it can be done."""

from solver.kernels.problem import NEVER
from solver.kernels.replay.structs import (
    EMPTY_KWH,
    ROUNDING_KWH,
    ROUNDING_S,
    Chance,
    Delivery,
    ScriptedRoute,
    ScriptedSortie,
    ScriptedStop,
    TaskKind,
    draw,
)
from solver.native import kernel


@kernel
def deliver(chance: Chance, delivery: Delivery, arrival: float) -> float:
    """In the first window that has not closed, or else late. Returns when it is done."""
    delivery.arrival = delivery.start = arrival
    for index in range(len(delivery.windows)):
        window = delivery.windows[index]
        if arrival <= window.late + ROUNDING_S:
            delivery.start = max(arrival, window.early)
            break
        if index == len(delivery.windows) - 1:
            delivery.late_days += 1
            delivery.late_s += arrival - window.late
    delivery.departure = max(delivery.start + delivery.service * draw(chance, chance.service), delivery.leave_from)
    return delivery.departure


@kernel
def launch(chance: Chance, route: ScriptedRoute, sortie: ScriptedSortie, free: float, seconds: float) -> float:
    """Once the drone has its charge, and not before its planned time. Returns the take-off."""
    drone = route.drones[sortie.drone].state
    sortie.takeoff = max(max(free, drone.since) + seconds, sortie.not_before, drone.charged)
    sortie.takeoff_kwh = drone.level
    factor = draw(chance, chance.flight)
    clock, flying = sortie.takeoff, sortie.last_hop
    for index in range(len(sortie.deliveries)):
        delivery = sortie.deliveries[index]
        clock = deliver(chance, delivery, clock + delivery.hop * factor)
        flying += delivery.hop
    drone.since = clock + sortie.last_hop * factor
    drone.idle_from = sortie.takeoff + flying * factor
    drone.level -= sortie.flight_kwh * factor
    return sortie.takeoff


@kernel
def recover(route: ScriptedRoute, sortie: ScriptedSortie, free: float, seconds: float) -> float:
    """Returns when the drone is aboard."""
    drone = route.drones[sortie.drone]
    state = drone.state
    met = max(free, state.since)
    powered_until = state.since if sortie.ends_at_home else met
    sortie.landing_kwh = state.level - drone.idle_draw * (powered_until - state.idle_from)
    sortie.flat_days += sortie.landing_kwh < EMPTY_KWH
    sortie.aboard = state.since = met + seconds
    sortie.recharge_kwh = max(0.0, sortie.recharge_to - max(0.0, sortie.landing_kwh))
    route.given_kwh += sortie.recharge_kwh
    state.charged = sortie.aboard + max(0.0, sortie.recharge_kwh - ROUNDING_KWH) * drone.charge_pace
    state.level = max(0.0, sortie.landing_kwh) + sortie.recharge_kwh if sortie.resets_to == NEVER else sortie.resets_to
    return sortie.aboard


@kernel
def do_tasks(chance: Chance, route: ScriptedRoute, stop: ScriptedStop) -> float:
    """Returns when all are done. A launch or a recovery that takes no time does not need the driver."""
    driver = done = max(route.driver_free, stop.arrival + stop.parking)
    loaded = stop.arrival
    for index in range(len(stop.tasks)):
        task = stop.tasks[index]
        free = max(driver, task.not_before)
        if task.kind == TaskKind.SERVE:
            driver = deliver(chance, stop.delivery, free)
            stop.start = stop.delivery.start
        elif task.kind == TaskKind.LOAD:
            stop.start = max(stop.start, free)  # a charge begins with the loading, as a stop has one start
            driver = loaded = stop.start + task.seconds
        elif task.kind == TaskKind.BREAK:
            task.start = free
            driver = free + task.seconds
        else:
            sortie = route.sorties[task.subject]
            if task.seconds == 0:
                free = max(loaded, task.not_before)
            if task.kind == TaskKind.LAUNCH:
                end = launch(chance, route, sortie, free, task.seconds)
            else:
                end = recover(route, sortie, free, task.seconds)
            if task.seconds > 0:
                driver = end
            done = max(done, end)
    return max(done, driver)
