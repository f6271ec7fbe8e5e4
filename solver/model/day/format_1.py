"""What the oldest stored days hold, and a digest of a day that fields added since then do not change."""

import hashlib
from functools import cache
from typing import Any

from pydantic import BaseModel
from pydantic_core import to_json

from solver.model.day.model import Day
from solver.model.day.travel import MATRICES

FORMAT_1_FIELDS = {
    "Day": "name currency date timezone depot customers stations fleet drones travel options initial_plan metadata",
    "Depot": "id location time_window metadata",
    "Customer": "id location weight_kg time_window service_s drone_service_s serve_by skip_cost metadata",
    "Station": "id location power_kw setup_s metadata",
    "VanType": "id count speed_kmh capacity_kg battery_kwh kwh_per_km max_charge_kw shift start_soc "
    "min_departure_soc peak_hours min_arrival_soc max_charge_soc fixed_cost cost_per_kwh cost_per_km "
    "cost_per_hour drones",
    "PeakHours": "time_window min_departure_soc",
    "DroneType": "id speed_kmh payload_kg battery_kwh self_weight_kg self_w_per_kg payload_w_per_kg idle_power_w "
    "recharge charge_power_kw start_soc min_launch_soc min_landing_soc max_charge_soc max_customers "
    "launch_s recovery_s same_stop_recovery fixed_cost cost_per_kwh cost_per_km",
    "Travel": "road_factor distance_km duration_s",
    "Options": "time_limit_s seed max_iterations threads algorithm",
}


def day_digest(day: Day, document: bytes) -> str:
    """Tells days apart, so that an idempotency key still knows its day after an upgrade. `document` is its `day_json`.

    It is the SHA-256 of that document without the later fields that are at their defaults.
    """
    values = day.model_dump(mode="json", exclude={"travel": set(MATRICES)})
    _drop_later_defaults(day, values)
    values["travel"] = values.pop("travel")  # last, and followed by its matrices, which are not written twice
    digest = hashlib.sha256(to_json(values).removesuffix(b"}}"))
    digest.update(memoryview(document)[document.rindex(b',"distance_km":') :])
    return digest.hexdigest()


def _drop_later_defaults(part: BaseModel, values: dict[str, Any]) -> None:
    defaults = _later_defaults(type(part))
    for name in list(values):
        item = getattr(part, name)
        if name in defaults and item == defaults[name]:
            del values[name]
        elif isinstance(item, BaseModel):
            _drop_later_defaults(item, values[name])
        elif isinstance(item, list) and item and isinstance(item[0], BaseModel):
            for entry, entry_values in zip(item, values[name], strict=True):
                _drop_later_defaults(entry, entry_values)


@cache
def _later_defaults(model: type[BaseModel]) -> dict[str, object]:
    """The parts of a plan are not in the table: they mark their later fields `Added`, which sets `exclude_if`."""
    first = FORMAT_1_FIELDS.get(model.__name__, "").split()
    fields = model.model_fields.items()
    return {name: field.default for name, field in fields if (name not in first if first else field.exclude_if)}
