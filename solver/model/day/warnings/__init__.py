"""What is allowed in a day, but is probably not what was meant."""

from itertools import islice

from solver.model.day.model import Day
from solver.model.day.warnings import air, chargers, places, times, travel, vehicles
from solver.model.faults import Notice

_LISTED_OF_A_KIND = 20
_KINDS = (
    places.far_places,
    places.unused_depots,
    places.unknown_skills,
    places.idle_priorities,
    chargers.depots_without_power,
    chargers.closed_stations,
    chargers.low_prices,
    chargers.curves_in_watts,
    times.clock_times_in_utc,
    times.hours_as_numbers,
    times.idle_soft_limits,
    times.mistaken_nights,
    times.windows_outside_shifts,
    times.late_parcels,
    times.starts_at_midnight,
    travel.straight_lines,
    travel.matrix_units,
    travel.empty_roads,
    air.grounded_drones,
    air.closed_depots,
    air.misplaced_zones,
    vehicles.idle_drones,
    vehicles.idle_vans,
    vehicles.idle_breaks,
    vehicles.clashing_breaks,
    vehicles.unlimited_volume,
)


def day_warnings(day: Day) -> list[Notice]:
    warnings: list[Notice] = []
    for find in _KINDS:
        found = iter(dict.fromkeys(find(day)))  # several groups of vehicles may share a field of their type
        warnings += islice(found, _LISTED_OF_A_KIND)
        if rest := list(found):
            warnings.append(
                Notice(rest[0].path, f"{len(rest):,} more warnings of this kind, from here on, are not listed")
            )
    return warnings
