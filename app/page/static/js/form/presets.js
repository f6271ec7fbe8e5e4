// Figures to start from. They are our assumptions about a class of vehicle, not any maker's data.

const VAN = { speed_kmh: 35, cost_per_hour: 25, cost_per_kwh: 0.3 };
const DRONE = { self_w_per_kg: 100, payload_w_per_kg: 100, launch_s: 60, recovery_s: 60, cost_per_kwh: 0.3 };

export const VAN_PRESETS = {
  "Small van": { ...VAN, capacity_kg: 600, battery_kwh: 45, kwh_per_km: 0.22, max_charge_kw: 80, fixed_cost: 60 },
  "Medium van": { ...VAN, capacity_kg: 900, battery_kwh: 65, kwh_per_km: 0.3, max_charge_kw: 100, fixed_cost: 80 },
  "Large van": { ...VAN, capacity_kg: 1200, battery_kwh: 90, kwh_per_km: 0.38, max_charge_kw: 115, fixed_cost: 100 },
};

export const DRONE_PRESETS = {
  "Light drone": {
    ...DRONE,
    payload_kg: 3,
    battery_kwh: 0.5,
    speed_kmh: 55,
    self_weight_kg: 6,
    charge_power_kw: 1.2,
    fixed_cost: 8,
  },
  "Heavy drone": {
    ...DRONE,
    payload_kg: 10,
    battery_kwh: 1.5,
    speed_kmh: 50,
    self_weight_kg: 20,
    charge_power_kw: 3,
    fixed_cost: 20,
  },
};

export const LUNCH = { time_window: ["11:30", "13:30"], duration_s: 1800 };
export const STATION_PRESET = { power_kw: 50, setup_s: 180 };
export const OPENING_HOURS = ["08:00", "18:00"];
export const ROAD_FACTOR = 1.3;
