"""A day's vans and drones as the kernels see them."""

from solver.kernels.problem import NEVER, BreakRule, Drone, Peak, Van
from solver.model.day import Day, DroneType, VanType
from solver.model.day.times import span
from solver.model.timetable import Slot
from solver.native import Arena
from solver.problem.airways import Air
from solver.problem.margins import PEAK_MARGIN_S, SLACK_KG, SLACK_S
from solver.problem.matrices import fill_rates
from solver.problem.nodes import window_of
from solver.problem.under_way import DroneStart, drone_starts
from solver.travel.legs import HOUR_S, DronePower, leg_of_length


class Needs:
    """What the day's customers ask of a van."""

    def __init__(self, day: Day) -> None:
        self.pickups = any(customer.has_pickup for customer in day.customers)
        self.volume = any(customer.volume_m3 for customer in day.customers)
        self.ready_times = any(customer.ready_time is not None for customer in day.customers)
        self.choice_of_windows = any(len(customer.windows) > 1 for customer in day.customers if customer.time_windows)


def drone_of(slot: Slot, given: DroneType, start: DroneStart, air: Air) -> Drone:
    full = given.battery_kwh
    power = DronePower.of(given)
    rate = (given.charge_power_kw or 0) / HOUR_S if given.recharge == "charge" else 0.0
    drone = Drone(
        kind=slot[0], number=slot[1], twins=slot[0], pace=HOUR_S / given.speed_kmh, payload=given.payload_kg + SLACK_KG
    )
    drone.payload_m3 = limit_of(given.payload_m3) + SLACK_KG
    drone.max_parcels = given.max_customers or 2**31
    drone.same_stop = given.same_stop_recovery
    drone.empty_draw, drone.draw_per_kg, drone.idle_draw = power.empty, power.per_kg, power.idle
    drone.seconds_per_kwh = 1 / max(power.empty, power.idle, full / HOUR_S)
    drone.swaps = given.recharge == "swap"
    drone.charge_rate = rate
    drone.start_kwh = start.kwh
    drone.limit_kwh = full * given.max_charge_soc if rate else drone.start_kwh
    drone.launch_floor = full * given.min_launch_soc
    drone.landing_floor = full * given.min_landing_soc
    drone.usable = max(drone.start_kwh, drone.limit_kwh) - drone.landing_floor
    drone.reach = (drone.usable + 1e-8) / (power.empty * drone.pace) if power.empty else NEVER
    drone.launch_s, drone.recovery_s = given.launch_s, given.recovery_s
    drone.per_kwh = given.cost_per_kwh
    drone.per_km = given.cost_per_km
    drone.ready = max(-NEVER, start.ready_s)
    drone.reach *= 1 + air.day.wind_kmh / given.speed_kmh
    drone.climb = given.climb_s
    drone.en_route = given.en_route
    drone.airways = air.network(given).airways
    drone.max_radius = limit_of(given.max_radius_km) + 1e-7
    drone.max_wait = limit_of(given.max_wait_s) + SLACK_S
    return drone


def drones_of(day: Day, van: VanType, air: Air) -> list[Drone]:
    """Returns the van's drones that can ever take off."""
    starts = drone_starts(day, van)
    drones = []
    for kind, given in enumerate(day.drones):
        least_kwh = given.battery_kwh * max(given.min_launch_soc, given.min_landing_soc)
        for number in range(1, 1 + van.drones.get(given.id, 0)):
            fresh = DroneStart(given.battery_kwh * given.start_soc, -NEVER)
            start = fresh if starts is None else starts.get((kind, number))
            if start and start.kwh >= least_kwh and van.count and given.flies_in(day.wind_kmh):
                drones.append(drone_of((kind, number), given, start, air))
    if starts is not None:  # each has a state of its own
        for slot, drone in enumerate(drones):
            drone.twins = slot
    return drones


def limit_of(given: float | None) -> float:
    return NEVER if given is None else given


def fill_battery(van: Van, given: VanType, charges_at_depot: bool, arena: Arena) -> None:
    full = given.battery_kwh
    peaks = [
        Peak(peak.time_window[0] - PEAK_MARGIN_S, peak.time_window[1], full * peak.min_departure_soc)
        for peak in given.peak_hours
    ]
    van.peaks = arena.array_of(Peak, peaks)
    van.start_kwh = full * given.start_soc
    van.departure_floor = full * given.min_departure_soc
    van.arrival_floor = full * given.min_arrival_soc
    drains = leg_of_length(given, 1.0).kwh(given.capacity_kg) > 0 or any(drone.charge_rate for drone in van.drones)
    van.electric = drains or van.start_kwh < max(
        [van.arrival_floor, van.departure_floor, *(peak.floor for peak in peaks)]
    )
    van.limit_kwh = full * given.max_charge_soc if van.electric else 0.0
    if given.start_soc < given.min_departure_soc and not charges_at_depot:
        van.count = 0


def fill_time(van: Van, day: Day, given: VanType, arena: Arena) -> None:
    begin, end = day.working_hours(given)
    longest = limit_of(given.max_duration_s) + SLACK_S
    van.begin = begin
    van.end = end + SLACK_S
    van.max_duration = NEVER
    van.flexible = given.flexible_start
    limit_duration(van, longest)
    van.overtime_from = limit_of(given.shift[1])
    van.per_overtime = given.overtime_cost_per_hour / HOUR_S
    if begin > end:
        van.count = 0
    windows = [window_of(*span(rule.time_window)) for rule in given.breaks]
    breaks = [
        BreakRule(n, w.early, w.late, given.breaks[n].duration_s) for n, w in enumerate(windows) if w.late <= van.end
    ]
    van.breaks = arena.array_of(BreakRule, sorted(breaks, key=lambda rule: (rule.late, rule.early)))


def limit_duration(van: Van, seconds: float) -> None:
    seconds -= van.start_state.worked
    if van.flexible:
        van.max_duration = min(van.max_duration, seconds)
    else:
        van.end = min(van.end, van.begin + seconds)


def fill_load(van: Van, given: VanType) -> None:
    van.capacity = given.capacity_kg + SLACK_KG
    van.capacity_m3 = limit_of(given.capacity_m3) + SLACK_KG
    van.max_trips = given.max_trips
    van.max_customers = given.max_customers or 2**31


def van_of(day: Day, given: VanType, needs: Needs, air: Air, arena: Arena) -> Van:
    van = Van(count=given.count)
    drones = drones_of(day, given, air)
    van.en_route = any(drone.en_route for drone in drones)
    fill_rates(van, day, given)
    van.start_depot, van.end_depot = day.depots_of(given)
    van.reload_depot = day.reload_depot_of(given)
    van.drones = arena.array_of(Drone, drones)
    van.reach = max((drone.reach for drone in drones), default=0.0)
    charges_at_depot = day.depot_at(van.start_depot).power_kw is not None
    fill_time(van, day, given, arena)
    fill_load(van, given)
    fill_battery(van, given, charges_at_depot, arena)
    waits_at_depot = van.max_trips > 1 or needs.ready_times or (charges_at_depot and van.electric)
    van.tracks_cargo = waits_at_depot or needs.pickups or (needs.volume and given.capacity_m3 is not None)
    van.simple_time = not (waits_at_depot or len(van.breaks) or needs.choice_of_windows)
    van.fixed = given.fixed_cost + sum(drone.fixed_cost * given.drones.get(drone.id, 0) for drone in day.drones)
    van.per_second = given.cost_per_hour / HOUR_S
    return van
