"""The van types of the rest of the day. A van that is out, was reported or pays for changes is a type of its own."""

import math
from collections import Counter
from dataclasses import dataclass, field

from solver.explain.waypoints import driven_legs
from solver.model.charging import surcharge_per_kwh
from solver.model.day import Break, VanType, span
from solver.model.day.route_progress import needs_loading
from solver.model.plan import VanState
from solver.model.timetable import Slot
from solver.model.timetable_of import drone_slots
from solver.problem.under_way import VanStart
from solver.replan.day_state import DayState
from solver.replan.edits import customers_of, not_recovered
from solver.replan.handover import Handover
from solver.replan.way_home import may_charge_at_last_stop
from solver.replay.retiming import DroneAboard, Retimed
from solver.travel.legs import HOUR_S

# A plan's figures are rounded, and many just meet a limit. These are well within what the checker allows.
ROUNDING_KWH = 4e-5
ROUNDING_S = 0.002
ON_THE_LEG = 1e-9  # As a position in a route, this is anywhere after the first stop.


@dataclass
class VirtualVan:
    kind: int  # its real type: a position in the day's van_types
    type: VanType
    start: VanStart  # whose depots are nodes of the whole day
    name: str | None = None  # None for the vans of that type that are alike
    handover: Handover | None = None
    drones: dict[Slot, DroneAboard] | None = None  # if they are not as at the start of a day
    parcels: set[int] = field(default_factory=set)  # the nodes whose parcels are in it
    joins_station: bool = False  # a charge at the station where it is belongs to its present stop

    @property
    def is_out(self) -> bool:
        return self.handover is not None and self.handover.van.progress.is_out

    @property
    def is_away(self) -> bool:
        """Whether its route starts at a stand-in for the place where it is, and not at its depot."""
        return self.handover is not None and (self.start.on_road or self.handover.so_far.last.charge_kwh > 0)

    @property
    def can_load(self) -> bool:
        return not self.start.on_road or self.type.max_trips > 1


def virtual_vans(state: DayState, handovers: list[Handover], held: list[VanState]) -> list[VirtualVan]:
    day = state.day
    vans = [_under_way(state, handover) for handover in handovers]
    spare = Counter({kind: van.count for kind, van in enumerate(day.van_types)})
    spare.subtract(van.kind for van in vans)
    paying = day.initial_plan.routes if day.initial_plan and day.options.change_cost else []
    for own in [*held, *(VanState(van=route.van, van_type=route.van_type) for route in paying)]:
        kind = day.kind_of(own.van, own.van_type)
        if kind is not None and spare[kind] > 0 and all(van.name != own.van for van in vans):
            spare[kind] -= 1
            vans.append(_at_the_depot(state, kind, 0 if own.out_of_service else 1, own))
    return vans + [_at_the_depot(state, kind, count) for kind, count in spare.items()]


def _start_of(state: DayState, van: VanType) -> VanStart:
    start_depot, end_depot = state.day.depots_of(van)
    return VanStart(start_depot, start_depot, end_depot)


def _at_the_depot(state: DayState, kind: int, count: int, own: VanState | None = None) -> VirtualVan:
    """Vans that have not begun their day."""
    real = state.day.van_types[kind]
    van = VirtualVan(kind, real.model_copy(update={"count": count}), _start_of(state, real), own.van if own else None)
    _begin_no_sooner(state, van, max(state.now, own.ready_s if own and own.ready_s is not None else -math.inf))
    if own and own.soc is not None:
        van.type.start_soc = own.soc
    if own and own.drones:
        van.drones = {}
        for name, slot in drone_slots(state.day, real, []).items():
            drone = state.day.drones[slot[0]]
            soc = drone.start_soc if drone.recharge == "swap" else own.drones.get(name, drone.start_soc)
            van.drones[slot] = DroneAboard(drone.battery_kwh * soc, -math.inf)
    return van


def _begin_no_sooner(state: DayState, van: VirtualVan, ready_s: float) -> None:
    """Unless its start is flexible, its day has been running, and paid, since its shift began."""
    begins_s, ends_s = state.day.working_hours(van.type)
    if ready_s <= begins_s:
        return
    if not van.type.flexible_start:
        ends_s = state.day.latest_end_s(van.type, begins_s)
        van.start.worked_s = ready_s - begins_s
        van.type.fixed_cost += van.type.cost_per_hour * van.start.worked_s / HOUR_S
    _set_shift(van, ready_s, ends_s)


def _set_shift(van: VirtualVan, begins_s: float, latest_end_s: float) -> None:
    """The new shift has the overtime in it, as the van may be past the end of its real shift already."""
    van.start.overtime_from_s = span(van.type.shift)[1]
    van.type.shift, van.type.max_overtime_s = (begins_s, latest_end_s), 0.0


def _under_way(state: DayState, handover: Handover) -> VirtualVan:
    real = handover.van.type
    progress = handover.van.progress
    so_far = handover.so_far
    given = real.model_copy(update={"count": 1, "flexible_start": False, "max_duration_s": None})
    van = VirtualVan(so_far.route.van_type, given, _start_of(state, real), handover.van.name, handover)
    van.parcels = _parcels(state, handover)
    if handover.home is None:
        given.count = 0
        return van
    start = van.start
    start.has_served = bool(customers_of(handover.route))
    at_depot = state.nodes[so_far.last.node].kind == "depot"
    is_loaded = progress.is_out and handover.loaded_at == handover.planned_at
    start.on_road = is_loaded or not at_depot
    start.reloads_first = progress.is_out and not start.on_road
    start.leaves_at_once = len(so_far.route.stops) - 1 == progress.done
    van.joins_station = not at_depot and may_charge_at_last_stop(handover.van, so_far)
    if van.joins_station:
        start.first_launch = 1.0
    elif start.leaves_at_once:
        start.first_launch = ON_THE_LEG
    van.drones = so_far.drones
    _set_hours(state, van, handover, handover.home)
    _set_battery(state, van, handover, handover.home)
    _set_load(state, van, handover)
    has_ended = start.reloads_first and so_far.last.node != start.reload_depot
    begins_s, ends_s = span(given.shift)
    is_out_of_time = handover.violations.overtime_s or begins_s > ends_s
    if (
        has_ended
        or is_out_of_time
        or given.max_trips < 1
        or (given.max_customers is not None and given.max_customers < 1)
    ):
        given.count, given.max_trips, given.max_customers = 0, 1, None
    return van


def _set_hours(state: DayState, van: VirtualVan, handover: Handover, home: Retimed) -> None:
    route = handover.so_far.route
    begins_s = max(handover.so_far.last.departure_s - ROUNDING_S, state.now)
    recoveries_s = sum(state.day.drones[sortie.drone_type].recovery_s for sortie in not_recovered(route))
    _set_shift(van, begins_s, handover.van.latest_end_s(route) - recoveries_s)
    van.type.breaks = _breaks(handover, begins_s)
    van.start.worked_s = begins_s - state.day.work_begins_s(handover.van.type, route.stops[0].arrival_s)
    if van.is_out:
        van.start.is_paid_for = True
        van.start.sunk_cost = _cost_of_way_home(state, handover, home, begins_s)
    else:
        van.type.fixed_cost += van.type.cost_per_hour * van.start.worked_s / HOUR_S


def _breaks(handover: Handover, begins_s: float) -> list[Break]:
    """In the type's own order. One that is overdue is taken first thing, and one that is taken is never due."""
    rules = handover.van.type.breaks
    windows: dict[int, tuple[float | None, float | None]] = {}
    free_s = begins_s
    for index in handover.van.breaks_left(handover.so_far.route):
        opens_s, closes_s = span(rules[index].time_window)
        windows[index] = rules[index].time_window[0], max(closes_s, free_s)
        if closes_s < free_s:
            free_s = max(free_s, opens_s) + rules[index].duration_s
    return [rule.model_copy(update={"time_window": windows.get(at, (None, None))}) for at, rule in enumerate(rules)]


def _cost_of_way_home(state: DayState, handover: Handover, home: Retimed, begins_s: float) -> float:
    real = handover.van.type
    stops = home.route.stops[len(handover.route.stops) - 1 :]
    cost = sum(leg.cost(handover.so_far.load_kg) for leg in driven_legs(state, real, stops))
    for stop in stops[1:] if handover.so_far.last.charge_kwh else stops:
        if stop.charge_kwh and (charger := state.chargers.get(stop.node)):
            cost += charger.fee + stop.charge_kwh * surcharge_per_kwh(real, charger)
    ends_s = home.last.arrival_s if len(stops) > 1 else handover.so_far.last.departure_s
    return cost + real.cost_per_hour * (ends_s - begins_s) / HOUR_S + real.overtime_cost(ends_s)


def _set_battery(state: DayState, van: VirtualVan, handover: Handover, home: Retimed) -> None:
    given = van.type
    level_kwh = handover.so_far.level_kwh
    is_curved = any(one.charge_curve for one in (given, *state.chargers.values()))  # the level then decides the time
    van.start.kwh = level_kwh if is_curved else level_kwh + ROUNDING_KWH
    given.start_soc = van.start.kwh / given.battery_kwh
    if not van.start.on_road:
        return
    given.start_soc = max(given.start_soc, given.min_departure_soc)  # or else it would count as unable to leave
    here, *onward = home.route.stops[len(handover.route.stops) - 1 :]
    if onward:
        charges_here = here.charge_kwh > handover.so_far.last.charge_kwh
        next_kwh = level_kwh if charges_here else onward[0].arrival_kwh or 0.0
        van.start.allowed_deficit_kwh = max(0.0, handover.van.arrival_floor_kwh - next_kwh)
    if level_kwh < given.battery_kwh * given.min_departure_soc - ROUNDING_KWH:
        # Any deficit also frees a van that must charge first from the reserve that `on_time` would have it arrive with.
        van.start.allowed_deficit_kwh = max(van.start.allowed_deficit_kwh, 1e-9)


def _set_load(state: DayState, van: VirtualVan, handover: Handover) -> None:
    given = van.type
    route = handover.so_far.route
    depots = [at for at, stop in enumerate(route.stops) if not stop.waypoint and state.nodes[stop.node].kind == "depot"]
    last = len(route.stops) - 1
    # The trip under way counts as the first of the search's route.
    given.max_trips -= len([at for at in depots if at < last])
    if van.start.on_road and last not in depots:
        given.max_trips += 1
    if given.max_customers is not None:
        given.max_customers -= len(customers_of(route))
    if van.start.on_road:
        loads = [(one.weight_kg, one.volume_m3) for node in van.parcels if (one := state.customer(node))]
        if handover.loaded_at == handover.van.progress.loaded_at:
            parcels = handover.van.progress.parcels
            loads += [
                (one.weight_kg, one.volume_m3)
                for name, one in parcels.items()
                if not state.customer(state.node_of.get(name, 0))
            ]
        loads += [
            (one.pickup_kg, one.pickup_m3) for stop in route.stops[depots[-1] :] if (one := state.customer(stop.node))
        ]
        van.start.aboard_kg = min(sum(kg for kg, _ in loads), given.capacity_kg)
        van.start.aboard_m3 = min(
            sum(m3 for _, m3 in loads), math.inf if given.capacity_m3 is None else given.capacity_m3
        )


def _parcels(state: DayState, handover: Handover) -> set[int]:
    progress = handover.van.progress
    names = set(progress.aboard)
    if handover.loaded_at > progress.loaded_at:  # it reloads on its way to a drone
        names |= {str(call.id) for call in progress.trip_from(handover.loaded_at)}
    nodes = {state.node_of.get(name, 0) for name in names} - customers_of(handover.route)
    return {node for node in nodes if (customer := state.customer(node)) and needs_loading(customer)}
