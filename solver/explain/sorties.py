"""A route's sorties, with each drone's battery followed from one to the next."""

from itertools import pairwise

from solver.explain.day_index import DayIndex
from solver.model.path import Point
from solver.model.plan import Sortie, Visit
from solver.model.timetable import TimedRoute, TimedSortie, TimedStop, TimedVisit
from solver.travel.legs import DronePower


def build_sorties(day_index: DayIndex, route: TimedRoute) -> list[Sortie]:
    """The route has them in the order of their take-offs."""
    sorties = []
    charged_to_kwh: dict[tuple[int, int], float] = {}
    for timed in route.sorties:
        drone = day_index.day.drones[timed.drone_type]
        takeoff_kwh = charged_to_kwh.get(timed.slot, drone.battery_kwh * drone.start_soc)
        takeoff_kwh = takeoff_kwh if timed.takeoff_kwh is None else timed.takeoff_kwh
        sorties.append(sortie := _sortie(day_index, route, timed, takeoff_kwh))
        if drone.recharge == "charge":
            charged_to_kwh[timed.slot] = sortie.landing_kwh + sortie.recharge_kwh
    return sorties


def paths_of(day_index: DayIndex, route: TimedRoute, sortie: TimedSortie) -> list[list[Point]]:
    """For each hop of the sortie, its two ends and the turning points between them."""
    calls: list[TimedStop | TimedVisit] = [route.stops[sortie.launch_stop], *sortie.visits]
    calls.append(route.stops[sortie.recovery_stop])
    vias = [*(visit.via for visit in sortie.visits), sortie.via]
    points = [day_index.point_of(call) for call in calls]
    return [[origin, *via, destination] for (origin, destination), via in zip(pairwise(points), vias, strict=True)]


def _sortie(day_index: DayIndex, route: TimedRoute, timed: TimedSortie, takeoff_kwh: float) -> Sortie:
    drone = day_index.day.drones[timed.drone_type]
    legs_km, legs_s = day_index.legs.hops(drone, paths_of(day_index, route, timed))
    visits = [
        Visit(**day_index.call_at(visit, km), via=day_index.locations(visit.via), fixed=timed.fixed)
        for visit, km in zip(timed.visits, legs_km, strict=False)
    ]
    if timed.fixed:  # it took off in the wind of its own time
        arrival_s, landing_kwh = timed.arrival_s, timed.landing_kwh
    else:
        arrival_s = (timed.visits[-1].departure_s if timed.visits else timed.takeoff_s) + legs_s[-1]
        is_home = timed.recovery_stop == len(route.stops) - 1
        powered_until_s = arrival_s if is_home else timed.aboard_s - drone.recovery_s
        idle_s = max(0.0, powered_until_s - timed.takeoff_s - sum(legs_s))
        used_kwh = DronePower.of(drone).sortie_kwh(legs_s, [visit.weight_kg for visit in visits], idle_s)
        landing_kwh = takeoff_kwh - used_kwh
    return Sortie(
        drone=day_index.drone_name(timed.slot),
        drone_type=drone.id,
        launch_stop=timed.launch_stop,
        recovery_stop=timed.recovery_stop,
        takeoff_s=timed.takeoff_s,
        aboard_s=timed.aboard_s,
        takeoff_kwh=takeoff_kwh,
        landing_kwh=landing_kwh,
        recharge_kwh=timed.recharge_kwh,
        visits=visits,
        via=day_index.locations(timed.via),
        fixed=timed.fixed,
        takeoff=day_index.text(timed.takeoff_s),
        aboard=day_index.text(timed.aboard_s),
        arrival_s=arrival_s,
        arrival=day_index.text(arrival_s),
        takeoff_soc=takeoff_kwh / drone.battery_kwh,
        landing_soc=landing_kwh / drone.battery_kwh,
        distance_km=sum(legs_km),
        load_kg=sum(visit.weight_kg for visit in visits),
        load_m3=sum(visit.volume_m3 for visit in visits),
    )
