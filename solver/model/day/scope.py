"""The fields of a day that `exact` and the plain loop support.

Both know only some of the rules. A field that is listed nowhere counts as unsupported, so neither can ignore a new rule
in silence. A test fails until such a field is classified here.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, get_args

from pydantic import BaseModel

# A few values differ from their field's default and still ask for nothing.
_ASKS_FOR_SOMETHING: dict[str, Callable[[Any], bool]] = {
    "Day.wind": lambda day: day.wind_kmh > 0,
    "Customer.time_windows": lambda customer: len(customer.windows) > 1,
    "Station.price_per_kwh": lambda station: bool(station.price_per_kwh),
}


class Scope:
    def __init__(self, *supported: Mapping[str, str], refused: Mapping[str, str]) -> None:
        """`supported` has the fields of each model, with spaces between them. `refused` has each other one's rule."""
        self.refused = refused
        self.supported = {
            f"{model}.{name}" for table in supported for model, names in table.items() for name in names.split()
        }
        self._models = {model for table in supported for model in table}
        self._doubtful: dict[type[BaseModel], list[tuple[str, str]]] = {}

    def fields_beyond(self, part: BaseModel, prefix: str = "") -> Iterator[tuple[str, str]]:
        """The path and the rule of each unsupported field that the day uses."""
        model = type(part)
        for name, key in self._doubtful_fields(model):
            value = getattr(part, name)
            if key not in self.supported:
                is_default = value == model.model_fields[name].get_default(call_default_factory=True)
                if not is_default and _ASKS_FOR_SOMETHING.get(key, bool)(part):
                    yield prefix + name, self.refused.get(key, f"`{name}`")
            elif isinstance(value, list):
                for index, item in enumerate(value):
                    yield from self.fields_beyond(item, f"{prefix}{name}[{index}].")
            elif value is not None:
                yield from self.fields_beyond(value, f"{prefix}{name}.")

    def keys_of(self, model: type[BaseModel]) -> dict[str, str]:
        """Its fields as the lists name them, by its nearest listed base. Empty if it is supported as a whole."""
        listed = next((base.__name__ for base in model.__mro__ if base.__name__ in self._models), None)
        return {name: f"{listed}.{name}" for name in model.model_fields if listed}

    def _doubtful_fields(self, model: type[BaseModel]) -> list[tuple[str, str]]:
        """Those that are unsupported, or that hold parts whose own fields may be."""
        if model not in self._doubtful:
            self._doubtful[model] = [
                (name, key)
                for name, key in self.keys_of(model).items()
                if key not in self.supported or any(map(self.keys_of, parts_in(model.model_fields[name].annotation)))
            ]
        return self._doubtful[model]


def parts_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from parts_in(argument)


_SUPPORTED_BY_BOTH = {
    "Day": "name currency date timezone metadata depot customers fleet travel uncertainty options",
    "Depot": "id location time_window metadata",
    "Customer": "id location weight_kg time_window service_s serve_by skip_cost metadata",
    "VanType": "id count speed_kmh capacity_kg shift fixed_cost cost_per_kwh cost_per_km cost_per_hour skills "
    "start_depot end_depot",
    "Travel": "source duration_factor max_snap_km road_factor distance_km duration_s",
    "Uncertainty": "day_sd drive_sd service_sd van_energy_sd flight_sd",
    "Options": "time_limit_s seed max_iterations threads algorithm",
}
_VAN_BATTERY = (
    "battery_kwh kwh_per_km max_charge_kw start_soc min_departure_soc min_arrival_soc max_charge_soc peak_hours"
)
_DEPOT_CHARGER = "setup_s charge_curve plugs price_per_kwh fee"
_SOFT_LIMITS = {
    "Customer.max_late_s": "lateness at a price",
    "Customer.late_cost_per_hour": "lateness at a price",
    "VanType.max_overtime_s": "overtime",
    "VanType.overtime_cost_per_hour": "overtime",
}

EXACT = Scope(
    _SUPPORTED_BY_BOTH,
    {
        "Day": "stations drones",
        "Customer": "drone_service_s",
        "Station": "id location power_kw setup_s metadata",
        "VanType": f"{_VAN_BATTERY} drones",
        "PeakHours": "time_window min_departure_soc",
        "DroneType": "id speed_kmh payload_kg battery_kwh self_weight_kg self_w_per_kg payload_w_per_kg idle_power_w "
        "recharge charge_power_kw start_soc min_launch_soc min_landing_soc max_charge_soc max_customers launch_s "
        "recovery_s same_stop_recovery fixed_cost cost_per_kwh cost_per_km",
    },
    # These mean nothing without one of the refused fields.
    {
        "Day": "progress",
        "Depot": f"reload_s {_DEPOT_CHARGER}",
        "VanType": "capacity_m3",
        "DroneType": "payload_m3 max_wind_kmh",
        "Options": "change_cost",
    },
    refused={
        "Day.depots": "several depots",
        "Day.vehicles": "named vehicles",
        "Day.no_fly_zones": "no-fly zones",
        "Day.wind": "wind",
        "Day.initial_plan": "from an earlier plan",
        "Depot.power_kw": "charging at the depot",
        "Options.balance": "balanced days",
        "Options.on_time": "slack for delays",
        "DroneType.max_radius_km": "a drone's radius",
        "DroneType.max_wait_s": "a drone's longest wait",
        "DroneType.climb_s": "the time to climb",
        "DroneType.en_route": "launches between stops",
        "VanType.flexible_start": "a flexible start",
        "VanType.max_duration_s": "a longest day",
        "VanType.breaks": "breaks",
        "VanType.max_trips": "several trips",
        "VanType.max_customers": "a maximum number of customers for a van",
        "VanType.charge_curve": "a van's charging on a curve",
        "Station.charge_curve": "a station's charging on a curve",
        "Station.plugs": "a limited number of plugs",
        "Station.time_window": "opening hours of stations",
        "Station.price_per_kwh": "prices at stations",
        "Station.fee": "fees at stations",
        "Customer.time_windows": "several windows",
        "Customer.parking_s": "parking",
        "Customer.volume_m3": "volume",
        "Customer.pickup_kg": "pickups",
        "Customer.pickup_m3": "pickups",
        "Customer.requires": "skills",
        "Customer.priority": "priorities",
        "Customer.vans": "a customer's vans",
        "Customer.ready_time": "ready times",
        **_SOFT_LIMITS,
    },
)

PLAIN_LOOP = Scope(
    _SUPPORTED_BY_BOTH,
    {
        "Day": "depots vehicles initial_plan",
        "Customer": "parking_s requires priority vans",
        "VanType": "flexible_start max_duration_s max_customers",
        "Options": "balance",
    },
    # These are supported only where they have no effect, which `is_plain_day` reads from the Problem.
    {
        "Day": "drones no_fly_zones wind progress",
        "Depot": f"reload_s power_kw {_DEPOT_CHARGER}",
        "Customer": "time_windows drone_service_s volume_m3",
        "VanType": f"{_VAN_BATTERY} charge_curve drones breaks capacity_m3 max_trips",
        "Options": "change_cost",
    },
    refused={
        "Day.stations": "stations",
        "Options.on_time": "slack for delays",
        **_SOFT_LIMITS,
        "Customer.pickup_kg": "pickups",
        "Customer.pickup_m3": "pickups",
        "Customer.ready_time": "ready times",
    },
)
