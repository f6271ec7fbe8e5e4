"""The van types of the rest of the day. A van that is out, was reported or pays for changes is a type of its own."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

from solver.model.charging import surcharge_per_kwh
from solver.model.day import Break, Customer, DroneType, VanType, span
from solver.model.day.standing import needs_loading
from solver.model.plan import VanState
from solver.model.timetable import TimedStop
from solver.problem.under_way import Outset
from solver.replan.drive import Drive
from solver.replan.meeting import Start
from solver.replan.scene import Scene
from solver.replan.squadron import Aboard, Slot

# A plan's figures are rounded, and many just meet a limit. These are well within what the checker allows.
ROUNDING_KWH, ROUNDING_S = 4e-5, 0.002
ON_THE_LEG = 1e-9  # as a position in a route: anywhere after its first stop


@dataclass
class Crew:
    kind: int  # its real type: a position in the day's fleet
    van: VanType
    outset: Outset  # whose `reload_depot` is a node of the whole day, and whose drones are not yet numbered
    name: str | None = None  # None for the vans of that type that are alike
    start: Start | None = None
    drones: dict[Slot, Aboard] | None = None  # if they are not as at the start of a day
    parcels: set[int] = field(default_factory=set)  # the nodes whose parcels are in it
    joins_station: bool = False  # a charge at the station where it is belongs to its present stop

    @property
    def is_away(self) -> bool:
        """Whether its route starts at a stand-in for the place where it is, and not at its depot."""
        return self.start is not None and (self.outset.on_road or self.start.drive.stop.charge_kwh > 0)

    @property
    def can_load(self) -> bool:
        return not self.outset.on_road or self.van.max_trips > 1


def at_the_depot(scene: Scene, kind: int, count: int, name: str | None = None, held: VanState | None = None) -> Crew:
    """Vans that have not begun their day."""
    van = scene.day.fleet[kind]
    crew = Crew(kind, van.model_copy(update={"count": count}), Outset(scene.day.reload_depot_of(van)), name)
    ready_s = max(scene.now, held.ready_s if held and held.ready_s is not None else -math.inf)
    _begin_no_sooner(scene, crew, ready_s)
    if held and held.soc is not None:
        crew.van.start_soc = held.soc
    if held and held.drones:
        crew.drones = {
            (index, number + 1): Aboard(_charge_kwh(drone, held.drones.get(f"{drone.id}-{number + 1}")), -math.inf)
            for index, drone in enumerate(scene.day.drones)
            for number in range(van.drones.get(drone.id, 0))
        }
    return crew


def _charge_kwh(drone: DroneType, soc: float | None) -> float:
    return drone.battery_kwh * (drone.start_soc if soc is None or drone.recharge == "swap" else soc)


def _begin_no_sooner(scene: Scene, crew: Crew, ready_s: float) -> None:
    """Unless its start is flexible, its day has been running, and paid, since its shift began."""
    van = crew.van
    begins_s, ends_s = scene.day.working_hours(van)
    if ready_s > begins_s:
        van.shift = ready_s, ends_s
        if not van.flexible_start:
            crew.outset.worked_s = ready_s - begins_s
            van.fixed_cost += van.cost_per_hour * crew.outset.worked_s / 3600
            van.shift = (
                ready_s,
                min(ends_s, begins_s + (math.inf if van.max_duration_s is None else van.max_duration_s)),
            )


def under_way(scene: Scene, start: Start) -> Crew:
    drive, standing = start.drive, start.drive.standing
    van = drive.van.model_copy(update={"count": 1, "flexible_start": False, "max_duration_s": None})
    crew = Crew(drive.route.van_type, van, Outset(scene.day.reload_depot_of(van)), standing.route.van, start)
    crew.parcels, outset, stop = _parcels(start), crew.outset, drive.stop
    if start.home is None:
        van.count = 0
        return crew
    at_depot = scene.nodes[stop.node].kind == "depot"
    is_loaded = start.loaded_at == start.planned_at and standing.is_out
    outset.on_road, outset.reloads_first = is_loaded or not at_depot, at_depot and not is_loaded and standing.is_out
    outset.leaves_at_once = drive.is_as_reported
    crew.joins_station = _may_yet_charge(drive) and outset.on_road
    outset.first_launch = 1.0 if crew.joins_station else ON_THE_LEG * outset.leaves_at_once
    begins_s = max(stop.departure_s - ROUNDING_S, scene.now)
    van.shift = begins_s, drive.latest_end_s - sum(flight.drone.recovery_s for flight in drive.flights)
    van.breaks, outset.worked_s = _breaks(start, begins_s), begins_s - drive.work_begins_s
    van.max_trips += outset.on_road * (not at_depot) - drive.trips
    if van.max_customers is not None:
        van.max_customers -= len(served_by(drive))
    is_curved = any(one.charge_curve for one in (van, *scene.chargers.values()))  # where the level decides the time
    outset.kwh, crew.drones = drive.level + ROUNDING_KWH * (not is_curved), dict(drive.aboard)
    van.start_soc = outset.kwh / van.battery_kwh
    if outset.on_road:
        van.start_soc = max(van.start_soc, van.min_departure_soc)  # or else it would count as unable to leave
        outset.aboard_kg, outset.aboard_m3 = _aboard(start, crew.parcels)
        # Any grace also frees a van that must charge first from the reserve that `on_time` would have it arrive with.
        is_low = drive.level < van.battery_kwh * van.min_departure_soc - ROUNDING_KWH
        outset.grace_kwh = max(_grace_kwh(start.drive, start.home), 1e-9 * is_low)
    if standing.is_out:
        van.fixed_cost, outset.sunk_cost = 0.0, _cost_of_way_home(drive, start.home, begins_s)
    else:
        van.fixed_cost += van.cost_per_hour * outset.worked_s / 3600
    has_ended = outset.reloads_first and stop.node != outset.reload_depot
    if has_ended or van.max_trips < 1 or van.max_customers == 0 or start.harm.overtime_s or begins_s > van.shift[1]:
        van.count, van.max_trips, van.max_customers = 0, 1, None
    return crew


def served_by(drive: Drive) -> set[int]:
    nodes = [stop.node for stop in drive.route.stops] + [v.node for one in drive.route.sorties for v in one.visits]
    return {node for node in nodes if drive.scene.customer(node)}


def _may_yet_charge(drive: Drive) -> bool:
    has_given = any(one.recovery_stop == drive.position and one.recharge_kwh for one in drive.route.sorties)
    is_station = drive.scene.nodes[drive.stop.node].kind == "station" and drive.stop.node in drive.scene.chargers
    return is_station and not (drive.stop.charge_kwh or drive.is_as_reported or has_given)


def _parcels(start: Start) -> set[int]:
    scene, standing, names = start.drive.scene, start.drive.standing, start.drive.standing.aboard
    if start.loaded_at > standing.reached:  # it reloads on its way to a drone
        names = names | {str(call.id) for call in standing.trip_from(start.loaded_at)}
    nodes = {scene.node_of.get(name, 0) for name in names} - served_by(start.drive)
    return {node for node in nodes if (customer := scene.customer(node)) and needs_loading(customer)}


def _aboard(start: Start, parcels: set[int]) -> tuple[float, float]:
    """Its parcels, those of cancelled orders, and what it has collected on this trip."""
    drive, scene = start.drive, start.drive.scene
    loads = [(one.weight_kg, one.volume_m3) for node in parcels if (one := scene.customer(node))]
    trip = drive.standing.trip_from(start.loaded_at)
    loads += [(call.weight_kg, call.volume_m3) for call in trip if str(call.id) not in scene.node_of]
    for stop in reversed(drive.route.stops):
        if isinstance(place := scene.nodes[stop.node], Customer) and not stop.waypoint:
            loads.append((place.pickup_kg, place.pickup_m3))
        elif place.kind == "depot" and not stop.waypoint:
            break
    most_m3 = math.inf if drive.van.capacity_m3 is None else drive.van.capacity_m3
    return min(sum(kg for kg, _ in loads), drive.van.capacity_kg), min(sum(m3 for _, m3 in loads), most_m3)


def _breaks(start: Start, begins_s: float) -> list[Break]:
    """In the type's own order. One that is overdue is taken first thing, and one that is taken is never due."""
    drive, has_rested = start.drive, start.planned_at == start.drive.standing.end
    windows: dict[int, tuple[float | None, float | None]] = {}
    free_s = begins_s
    for index in drive.breaks_left:
        rule = drive.van.breaks[index]
        opens_s, closes_s = span(rule.time_window)
        if closes_s >= free_s:
            windows[index] = rule.time_window
        elif not (has_rested and closes_s < begins_s):
            windows[index], free_s = (rule.time_window[0], free_s), max(free_s, opens_s) + rule.duration_s
    return [
        rule.model_copy(update={"time_window": windows.get(index, (None, None))})
        for index, rule in enumerate(drive.van.breaks)
    ]


def _legs_home(drive: Drive, home: Drive) -> list[tuple[TimedStop, float]]:
    stops = home.route.stops[drive.position :]
    return [(b, drive.scene.leg(drive.van, a.node, b.node)[0]) for a, b in pairwise(stops)]


def _grace_kwh(drive: Drive, home: Drive) -> float:
    if not (legs := _legs_home(drive, home)) or home.route.stops[drive.position].charge_kwh > drive.stop.charge_kwh:
        return max(0.0, drive.arrival_floor - drive.level) * bool(legs)
    return max(0.0, drive.arrival_floor - (drive.level - legs[0][1] * drive.van.kwh_per_km))


def _cost_of_way_home(drive: Drive, home: Drive, begins_s: float) -> float:
    van, legs = drive.van, _legs_home(drive, home)
    cost = sum(km for _, km in legs) * (van.cost_per_km + van.kwh_per_km * van.cost_per_kwh)
    for stop in home.route.stops[drive.position + bool(drive.stop.charge_kwh) :]:
        if stop.charge_kwh and (charger := drive.scene.chargers.get(stop.node)):
            cost += charger.fee + stop.charge_kwh * surcharge_per_kwh(van, charger)
    ends_s = home.stop.arrival_s if legs else drive.stop.departure_s
    return cost + van.cost_per_hour * (ends_s - begins_s) / 3600
