"""A van's charge in a replay: to the planned level, or until the charger closes."""

from solver.kernels.problem import NEVER
from solver.kernels.replay.structs import Charging, ScriptedRoute, ScriptedStop
from solver.native import kernel


@kernel
def plug_in_from(route: ScriptedRoute, charging: Charging) -> float:
    return max(route.clock, charging.hours.early)


@kernel
def next_free_plug(charging: Charging) -> int:
    plug = 0
    for other in range(1, len(charging.plugs)):
        if charging.plugs[other] < charging.plugs[plug]:
            plug = other
    return plug


@kernel
def energy_flows_from(route: ScriptedRoute, charging: Charging) -> float:
    """NEVER if the van has enough already, or the charger closes first."""
    segments = charging.segments
    if len(segments) == 0 or route.level >= segments[len(segments) - 1].until:
        return NEVER
    plugged = plug_in_from(route, charging)
    if len(charging.plugs):
        plugged = max(plugged, charging.plugs[next_free_plug(charging)])
    return plugged + charging.setup if plugged + charging.setup < charging.hours.late else NEVER


@kernel
def charge(route: ScriptedRoute, stop: ScriptedStop) -> None:
    """From the stop's start."""
    charging, clock = stop.charging, stop.start
    for index in range(len(charging.segments)):
        segment = charging.segments[index]
        kwh = max(0.0, min(segment.until - route.level, (charging.hours.late - clock) / segment.pace))
        route.level += kwh
        clock += kwh * segment.pace
    stop.charged = clock
    if len(charging.plugs):
        charging.plugs[next_free_plug(charging)] = clock
