"""What to tell someone who wrote a field that we do not have. A wrong guess is worse than none."""

import re

from solver.model.reading.spelling import is_slip

OSRM_TABLE = (
    "this looks like an OSRM table, whose distances are in metres: divide them by 1,000 for travel.distance_km, and "
    "give its durations as travel.duration_s"
)
_OSRM_FIELDS = {"distances", "durations"}
_OSRM_EXTRAS = {"code", "sources", "destinations"}

# What other routing systems and spreadsheets call our fields. The first that the object has is meant.
_OTHER_NAMES = {
    "fleet": "vans trucks vehicle_types van_types",
    "customers": "jobs orders deliveries clients stops parcels shipments",
    "stations": "chargers charging_stations",
    "travel": "matrix matrices distance_matrix",
    "no_fly_zones": "zones geofences geozones restricted_areas nfz",
    "from_deg": "direction bearing heading direction_deg",
    "polygon": "coordinates corners points vertices geometry",
    "id": "customer_id order_id",
    "weight_kg": "demand load mass",
    "capacity_kg": "payload max_load",
    "service_s": "duration",
    "requires": "skill skills required_skills",
    "vans": "van vehicle vehicles allowed_vehicles",
    "type": "van_type vehicle_type",
    "ready_time": "release release_time",
    "max_late_s": "lateness max_lateness tardiness grace",
    "max_overtime_s": "overtime",
    "skip_cost": "prize penalty",
    "shift": "time_window working_hours start_time end_time",
    "time_window": "opening_hours earliest latest deadline",
    "start_depot": "start depot",
    "end_depot": "end",
    "max_customers": "max_stops max_tasks max_orders",
    "date": "day",
    "timezone": "tz",
    "time_limit_s": "timeout",
    "count": "quantity num_available",
    "lat": "latitude",
    "lon": "longitude long",
}
_BELONGS_IN = {
    "location": "lat lon lng latitude longitude x y coordinates",
    "metadata": "address name description note notes comment phone email",
    "travel": "distance_km duration_s road_factor",
    "options": "time_limit_s seed max_iterations threads algorithm balance",
}
# The end of a field's name: that unit in words, and what people write for the same quantity.
_UNITS = {
    "s": ("seconds", "time ms sec secs seconds min mins minutes h hours"),
    "kg": ("kg", "g lb lbs"),
    "km": ("km", "m meters metres mi miles"),
    "kmh": ("km/h", "mph kph"),
    "kw": ("kW", "w"),
    "kwh": ("kWh", "wh kw"),
    "w": ("W", "kw"),
    "m3": ("cubic metres", "l liters litres"),
    "soc": ("fractions of the battery", "pct percent"),
}
_ANY_UNIT = {*_UNITS, *(other for _, others in _UNITS.values() for other in others.split())}
_OFTEN_LEFT_OUT = {"max", "time", "by"}


def field_hint(key: str, fields: list[str]) -> str | None:
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", "_", key[:60]).lower())
    name = "_".join(words)
    if name in _OSRM_FIELDS and {"travel", "distance_km"} & set(fields):
        return OSRM_TABLE
    if name in _OSRM_EXTRAS and "distance_km" in fields:
        return "leave out this part of an OSRM table"
    if name == "features" and "customers" in fields:
        return "this looks like GeoJSON: `voltwing import` or POST /v1/import makes it a day's customers"
    if meant := _respelt(words, fields) or _listed(name, _OTHER_NAMES, fields):
        return f'did you mean "{meant}"?'
    if holder := _listed(name, _BELONGS_IN, fields):
        return f'it belongs in "{holder}"'
    if meant := next((field for field in fields if _rewords(words, field.split("_"))), None):
        unit = meant.rpartition("_")[2]
        is_other_unit = unit in _UNITS and words[-1] in _ANY_UNIT - {unit}
        return f'did you mean "{meant}"?' + (f" It is in {_UNITS[unit][0]}" if is_other_unit else "")
    return f"the fields here are {', '.join(fields)}" if fields else None


def _listed(name: str, table: dict[str, str], fields: list[str]) -> str | None:
    return next((field for field, names in table.items() if field in fields and name in names.split()), None)


def _respelt(words: list[str], fields: list[str]) -> str | None:
    """Another unit is no slip, however short: `weight_g` needs to be told about kg."""
    typed = "".join(words)
    letters = {field.replace("_", ""): field for field in fields}
    if typed in letters or (words and words[-1] in _ANY_UNIT):
        return letters.get(typed)
    return next((field for meant, field in letters.items() if is_slip(typed, meant)), None)


def _rewords(typed: list[str], field: list[str]) -> bool:
    """The field's words, some shortened or mistyped, with no unit or with another of the same quantity."""
    if field[-1] in _UNITS:
        *field, unit = field
        if typed and typed[-1] in (unit, *_UNITS[unit][1].split()):
            typed = typed[:-1]
    field = [word for word in field if word in typed or word not in _OFTEN_LEFT_OUT]
    return 0 < len(typed) == len(field) and all(map(_means, typed, field))


def _means(typed: str, word: str) -> bool:
    return is_slip(typed, word) or (len(typed) > 2 and word.startswith(typed))
