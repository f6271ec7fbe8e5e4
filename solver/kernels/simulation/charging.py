"""A van's charge on a sampled day."""

from solver.kernels.simulation.structs import Charging, Tour
from solver.native import kernel


@kernel
def plug_in_from(tour: Tour, charging: Charging) -> float:
    return max(tour.clock, charging.hours.early)


@kernel
def charge(tour: Tour, charging: Charging) -> float:
    """To the planned level, or until the charger closes. Returns when the van may leave."""
    stages, plugs = charging.stages, charging.plugs
    if len(stages) == 0 or tour.level >= stages[len(stages) - 1].up_to:
        return tour.clock
    plug = 0
    for other in range(1, len(plugs)):
        plug = other if plugs[other] < plugs[plug] else plug
    clock = plug_in_from(tour, charging)
    clock = (max(clock, plugs[plug]) if len(plugs) else clock) + charging.setup
    if clock >= charging.hours.late:
        return tour.clock
    for index in range(len(stages)):
        stage = stages[index]
        kwh = max(0.0, min(stage.up_to - tour.level, (charging.hours.late - clock) / stage.pace))
        tour.level, clock = tour.level + kwh, clock + kwh * stage.pace
    if len(plugs):
        plugs[plug] = clock
    return clock
