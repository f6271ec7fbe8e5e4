"""Stored days come back as they were written, so the document may promise only the fields that the oldest have."""

from typing import Any

_FORMAT_1_FIELDS = {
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


def require_only_stored_fields(schemas: dict[str, Any]) -> None:
    """A generated client fails on an answer that lacks a required field. A plan marks its later fields `Added`."""
    for name, fields in _FORMAT_1_FIELDS.items():
        schemas[name]["required"] = [field for field in schemas[name]["required"] if field in fields.split()]
