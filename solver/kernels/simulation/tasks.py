"""What a driver and the drones do at one stop: each thing in the planned order, as soon as it can be done."""

from solver.kernels.simulation.structs import EMPTY_KWH, Chance, Delivery, Job, PlannedSortie, PlannedStop, Tour, draw
from solver.native import kernel

GRACE_S = 0.01  # the rules' own tolerance


@kernel
def deliver(chance: Chance, delivery: Delivery, clock: float) -> float:
    """In the first window that has not closed, or else late. Returns when it is done."""
    for index in range(len(delivery.windows)):
        window = delivery.windows[index]
        if clock <= window.late + GRACE_S:
            clock = max(clock, window.early)
            break
        if index == len(delivery.windows) - 1:
            delivery.late_days, delivery.late_s = delivery.late_days + 1, delivery.late_s + clock - window.late
    return clock + delivery.service * draw(chance, chance.service)


@kernel
def launch(chance: Chance, tour: Tour, sortie: PlannedSortie, free: float) -> float:
    """Once the drone has its planned charge, and not before its planned time. Returns the take-off."""
    drone = tour.drones[sortie.drone]
    charged = drone.since + max(0.0, sortie.takeoff_kwh - drone.level) * drone.charge_pace
    takeoff = clock = max(max(free, drone.since) + drone.launch_s, sortie.takeoff, charged)
    factor, flying = draw(chance, chance.flight), sortie.last_hop
    for index in range(len(sortie.deliveries)):
        delivery = sortie.deliveries[index]
        clock, flying = deliver(chance, delivery, clock + delivery.hop * factor), flying + delivery.hop
    drone.since, drone.idle_from = clock + sortie.last_hop * factor, takeoff + flying * factor
    drone.level = sortie.takeoff_kwh - sortie.flight_kwh * factor
    return takeoff


@kernel
def recover(tour: Tour, sortie: PlannedSortie, free: float) -> float:
    """Returns when the drone is aboard."""
    drone = tour.drones[sortie.drone]
    met = max(free, drone.since)
    drone.level -= drone.idle_draw * ((drone.since if sortie.ends_at_home else met) - drone.idle_from)
    sortie.flat_days += drone.level < EMPTY_KWH
    drone.since = met + drone.recovery_s
    tour.level -= sortie.recharge_kwh
    return drone.since


@kernel
def do_tasks(chance: Chance, tour: Tour, stop: PlannedStop) -> float:
    """Returns when all are done. A launch or recovery that takes no time does not need the driver."""
    arrival = driver = done = tour.clock
    for index in range(len(stop.tasks)):
        task = stop.tasks[index]
        if task.job == Job.SERVE:
            driver = deliver(chance, stop.delivery, max(driver, arrival + stop.parking))
        elif task.job == Job.WORK:
            driver = max(driver, task.not_before) + task.seconds
        else:
            sortie, free = tour.sorties[task.sortie], driver if task.seconds > 0 else arrival
            end = launch(chance, tour, sortie, free) if task.job == Job.LAUNCH else recover(tour, sortie, free)
            driver, done = end if task.seconds > 0 else driver, max(done, end)
    return max(done, driver)
