"""Whole sampled days. Vans meet only at scarce plugs, so each drives on alone until it reaches one."""

from solver.kernels.problem import NEVER
from solver.kernels.simulation.charging import charge, plug_in_from
from solver.kernels.simulation.structs import EMPTY_KWH, Chance, Simulation, Tour, draw
from solver.kernels.simulation.tasks import GRACE_S, do_tasks
from solver.native import kernel


@kernel
def set_out(chance: Chance, tour: Tour) -> None:
    tour.position, tour.clock, tour.level, tour.is_stranded = -1, tour.start, tour.start_kwh, False
    tour.day_factor, tour.energy_factor = draw(chance, chance.day), draw(chance, chance.van_energy)
    for slot in range(len(tour.drones)):
        tour.drones[slot].since, tour.drones[slot].level = -NEVER, NEVER


@kernel
def drive_to_next(chance: Chance, tour: Tour) -> None:
    """A van that runs flat is counted, and goes on, so that its customers' chances are about time alone."""
    tour.position += 1
    stop = tour.stops[tour.position]
    if not stop.same_leg:
        tour.leg_factor = draw(chance, chance.drive)
    tour.clock += stop.drive * tour.day_factor * tour.leg_factor
    tour.level -= stop.drive_kwh * tour.energy_factor
    if tour.level < EMPTY_KWH and not tour.is_stranded:
        tour.is_stranded = True
        stop.stranded_days += 1


@kernel
def drive_on(chance: Chance, tour: Tour) -> bool:
    """From the stop that it has reached to the end or, which returns True, to the next queue for a plug."""
    while True:
        if tour.position >= 0:
            stop = tour.stops[tour.position]
            charged = charge(tour, stop.charging)
            tour.clock = max(charged, do_tasks(chance, tour, stop), stop.leave_from)
        if tour.position == len(tour.stops) - 1:
            tour.overtime_days += tour.clock > tour.end_by + GRACE_S
            return False
        drive_to_next(chance, tour)
        if len(tour.stops[tour.position].charging.plugs):
            return True


@kernel
def first_in_line(simulation: Simulation, waiting: int) -> int:
    found, soonest = 0, NEVER
    for place in range(waiting):
        tour = simulation.tours[simulation.queue[place]]
        since = plug_in_from(tour, tour.stops[tour.position].charging)
        if since < soonest:
            found, soonest = place, since
    return found


@kernel
def simulate_days(simulation: Simulation, days: int) -> None:
    chance, tours, queue = simulation.chance, simulation.tours, simulation.queue
    for _ in range(days):
        for plug in range(len(simulation.plugs)):
            simulation.plugs[plug] = -NEVER
        waiting = 0
        for number in range(len(tours)):
            set_out(chance, tours[number])
            queue[waiting] = number
            waiting += drive_on(chance, tours[number])
        while waiting:
            place = first_in_line(simulation, waiting)
            if not drive_on(chance, tours[queue[place]]):
                waiting -= 1
                queue[place] = queue[waiting]
