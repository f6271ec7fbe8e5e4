"""The request bodies that /docs offers. A test sends each one as it is."""

# fmt: off
DAY_EXAMPLE = {
    "name": "tuesday-north",
    "depot": {"location": {"lat": 31.23, "lon": 121.47}, "time_window": ["08:00", "18:00"]},
    "customers": [
        {"id": "c1", "location": {"lat": 31.26, "lon": 121.52}, "weight_kg": 1.8, "time_window": ["08:00", "11:00"]},
        {"id": "c2", "location": {"lat": 31.29, "lon": 121.55}, "weight_kg": 24},
        {"id": "c3", "location": {"lat": 31.31, "lon": 121.53}, "weight_kg": 0.6, "serve_by": "drone"},
    ],
    "stations": [{"id": "s1", "location": {"lat": 31.20, "lon": 121.60}, "power_kw": 60}],
    "fleet": [{
        "id": "ev", "count": 2, "speed_kmh": 40, "capacity_kg": 600, "battery_kwh": 60, "kwh_per_km": 0.3,
        "fixed_cost": 100, "cost_per_kwh": 0.5, "drones": {"A": 1},
    }],
    "drones": [{
        "id": "A", "speed_kmh": 50, "payload_kg": 3, "battery_kwh": 0.4, "self_weight_kg": 6, "self_w_per_kg": 100,
        "payload_w_per_kg": 100, "charge_power_kw": 1.2, "fixed_cost": 20, "cost_per_kwh": 0.5,
    }],
    "travel": {"road_factor": 1.3},
    "options": {"time_limit_s": 2, "seed": 0},
}

CHECK_EXAMPLE = {
    "day": {
        "depot": {"location": {"x": 0, "y": 0}, "time_window": ["08:00", "18:00"]},
        "customers": [{"id": "c1", "location": {"x": 3, "y": 4}, "weight_kg": 2}],
        "fleet": [{
            "id": "ev", "count": 1, "speed_kmh": 30, "capacity_kg": 600, "battery_kwh": 50, "kwh_per_km": 0.2,
            "fixed_cost": 100, "cost_per_kwh": 0.5,
        }],
    },
    "plan": {
        "cost": {"total": 101, "van_fixed": 100, "van_energy": 1},
        "routes": [{"van": "ev-1", "van_type": "ev", "stops": [
            {"kind": "depot", "id": "depot", "arrival_s": 28800, "start_s": 28800, "departure_s": 28800,
             "arrival_kwh": 50, "departure_kwh": 50},
            {"kind": "customer", "id": "c1", "arrival_s": 29400, "start_s": 29400, "departure_s": 29520,
             "arrival_kwh": 49, "departure_kwh": 49},
            {"kind": "depot", "id": "depot", "arrival_s": 30120, "start_s": 30120, "departure_s": 30120,
             "arrival_kwh": 48, "departure_kwh": 48},
        ]}],
    },
}
# fmt: on

REPLAN_EXAMPLE = {"progress": {"now": "09:00", "late_s": 1800}, "options": {"time_limit_s": 1}}
