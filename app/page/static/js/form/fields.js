// The fields that the form offers. A placeholder shows the day's own default, which an empty field keeps.

import { HOURS, MINUTES, PERCENT, WHOLE } from "voltwing/form/controls.js";

const NO_LIMIT = { placeholder: "no limit" };
const ZERO = { placeholder: 0 };
const NEEDED = { required: true };
const POSITIVE = { required: true, min: 0.01 };
const NAME = { name: "id", label: "Name", kind: "text", required: true };

const field = (name, label, ...options) => Object.assign({ name, label }, ...options);
const windowField = (name, label, ends, ...options) => field(name, label, { kind: "window", ends }, ...options);
const share = (name, label, placeholder) => field(name, `${label} (%)`, PERCENT, { placeholder });
const minutes = (name, label, ...options) => field(name, `${label} (min)`, MINUTES, ZERO, ...options);
const CURVE = field("charge_curve", "Charging curve", { kind: "curve" });

export const VAN = {
  main: [
    NAME,
    field("count", "How many", NEEDED, WHOLE),
    field("capacity_kg", "Payload (kg)", NEEDED),
    field("battery_kwh", "Battery (kWh)", POSITIVE),
    field("kwh_per_km", "Uses (kWh/100 km)", NEEDED, { scale: 0.01, min: 1 }),
  ],
  hours: [
    windowField("shift", "Shift", ["Shift from", "Shift until"]),
    field("max_duration_s", "Longest day (h)", HOURS, NO_LIMIT),
    minutes("max_overtime_s", "Most overtime"),
    field("overtime_cost_per_hour", "Extra for an hour of overtime", ZERO),
    field("flexible_start", "May start later, and is paid from then", { kind: "flag" }),
  ],
  load: [
    field("capacity_m3", "Load space (m³)", NO_LIMIT),
    field("max_trips", "Most trips", WHOLE, { min: 1, placeholder: 1 }),
    field("max_customers", "Most customers", WHOLE, NO_LIMIT, { min: 1 }),
    field("skills", "Skills", { kind: "words", placeholder: "cold, tail lift" }),
  ],
  battery: [
    field("speed_kmh", "Speed without a map (km/h)", POSITIVE),
    share("start_soc", "Starts at", 100),
    share("min_departure_soc", "Least on leaving", 20),
    share("min_arrival_soc", "Least on arriving", 5),
    share("max_charge_soc", "Charges up to", 80),
    field("max_charge_kw", "Fastest charge (kW)", NO_LIMIT, { min: 0.01 }),
    CURVE,
  ],
  costs: [
    field("fixed_cost", "Cost a day", ZERO),
    field("cost_per_hour", "Cost an hour", ZERO),
    field("cost_per_km", "Cost a km", ZERO),
    field("cost_per_kwh", "Cost a kWh", ZERO),
  ],
};

export const BREAK = [
  windowField("time_window", "Start of the break", ["Break starts from", "Break starts by"], NEEDED),
  field("duration_s", "Break lasts (min)", MINUTES, NEEDED),
];

export const DRONE = {
  main: [
    NAME,
    field("payload_kg", "Payload (kg)", NEEDED),
    field("battery_kwh", "Battery (Wh)", POSITIVE, { scale: 0.001 }),
    field("speed_kmh", "Speed (km/h)", POSITIVE),
  ],
  flight: [
    field("self_weight_kg", "Own weight (kg)", NEEDED),
    field("self_w_per_kg", "W for each own kg", NEEDED),
    field("payload_w_per_kg", "W for each kg carried", NEEDED),
    field("idle_power_w", "Waiting draws (W)", ZERO),
    field("payload_m3", "Load space (l)", NO_LIMIT, { scale: 0.001 }),
    field("max_customers", "Most stops a flight", WHOLE, NO_LIMIT, { min: 1 }),
    field("launch_s", "Launch takes (s)", ZERO),
    field("recovery_s", "Recovery takes (s)", ZERO),
    field("climb_s", "Climbing takes (s)", ZERO),
    field("en_route", "May take off and land between stops", { kind: "flag" }),
  ],
  limits: [
    field("max_wind_kmh", "Strongest wind (km/h)", NO_LIMIT),
    field("max_radius_km", "Furthest from its launch (km)", NO_LIMIT),
    minutes("max_wait_s", "Longest wait", NO_LIMIT),
  ],
  battery: [
    field("recharge", "Between flights", {
      kind: "choice",
      options: [
        ["charge", "charges from the van"],
        ["swap", "gets a full battery"],
      ],
    }),
    field("charge_power_kw", "Charges at (kW)"),
    share("min_launch_soc", "Least at launch", 30),
    share("min_landing_soc", "Least on landing", 10),
    share("max_charge_soc", "Charges up to", 90),
  ],
  costs: VAN.costs.filter(({ name }) => name !== "cost_per_hour"),
};

export const WIND = [
  field("speed_kmh", "Wind (km/h)", ZERO),
  field("from_deg", "Wind from (degrees)", { max: 360, placeholder: "90 is east" }),
];

const SETUP = minutes("setup_s", "Plugging in");
const TERMS = [
  field("plugs", "Plugs", WHOLE, NO_LIMIT, { min: 1 }),
  field("price_per_kwh", "Price a kWh", { placeholder: "the van's" }),
  field("fee", "Fee a charge", ZERO),
  CURVE,
];

export const DEPOT = {
  name: [NAME],
  hours: [windowField("time_window", "Opening hours", ["Opens", "Closes"], NEEDED)],
  more: [
    minutes("reload_s", "Reloading"),
    field("power_kw", "Charger (kW)", { min: 0.01, placeholder: "none" }),
    SETUP,
    ...TERMS,
  ],
};

export const STATION = {
  name: [NAME],
  charger: [
    field("power_kw", "Power (kW)", POSITIVE),
    SETUP,
    windowField("time_window", "Opening hours", ["Open from", "Open until"]),
    ...TERMS,
  ],
};

export const VEHICLE = {
  daily: [
    field("on_duty", "On duty", { kind: "flag", usually: true }),
    field("id", "Name or plate", { kind: "text" }, NEEDED),
    share("start_soc", "Charge today", "as its type"),
  ],
  more: [
    field("driver", "Driver", { kind: "text" }),
    windowField("shift", "Own shift", ["Own shift from", "Own shift until"]),
    field("must_use", "Must get work", { kind: "flag" }),
  ],
};

export const ORDER = {
  name: [field("id", "New order's id", { kind: "text" }, NEEDED)],
  main: [
    field("weight_kg", "Weight (kg)", NEEDED),
    windowField("time_window", "Time window", ["Not before", "Not after"]),
  ],
  more: [
    windowField("second_window", "Second window", ["Or from", "Or until"]),
    minutes("max_late_s", "May be late by"),
    field("late_cost_per_hour", "Cost of an hour late", ZERO),
    minutes("service_s", "Time at the stop", { placeholder: 2 }),
    minutes("parking_s", "Parking"),
    field("volume_m3", "Volume (m³)", ZERO),
    field("pickup_kg", "Pickup (kg)", ZERO),
    field("pickup_m3", "Pickup (m³)", ZERO),
    field("requires", "Skills needed", { kind: "words" }),
    field("priority", "Priority (0 to 100)", ZERO, WHOLE, { max: 100 }),
    field("vans", "Only these vans", { kind: "words", placeholder: "any" }),
    field("ready_time", "At the depot from", { kind: "time" }),
    field("serve_by", "Delivered by", {
      kind: "choice",
      options: [
        ["any", "van or drone"],
        ["van", "van only"],
        ["drone", "drone only"],
      ],
    }),
    field("skip_cost", "Cost of leaving it out", { placeholder: "never" }),
    field("note", "Address or note", { kind: "text" }),
  ],
};

export const PLAN = {
  name: [field("name", "Name of the plan", { kind: "text" })],
  calendar: [
    field("date", "Date", { kind: "text", type: "date" }),
    field("timezone", "Time zone", { kind: "text", placeholder: "Europe/Berlin" }),
  ],
  currency: [field("currency", "Currency", { kind: "text" })],
  options: [
    field("time_limit_s", "Search for (s)", { min: 0.1, placeholder: 10 }),
    field("balance", "Pay up to (%) more for even days", PERCENT, ZERO),
  ],
  onTime: [field("on_time", "On time on (%) of days", PERCENT, { min: 50, max: 99.9, placeholder: "not asked" })],
  uncertainty: [
    share("day_sd", "A whole day's driving varies by", 5),
    share("drive_sd", "Each drive by", 15),
    share("service_sd", "Each delivery by", 25),
    share("van_energy_sd", "A van's consumption by", 8),
    share("flight_sd", "Each flight by", 10),
  ],
  streets: [field("duration_factor", "Traffic: driving times ×", { min: 0.1, placeholder: 1 })],
  straight: [field("road_factor", "Roads are longer by ×", NEEDED, { min: 1 })],
  useMap: [field("use_map", "Plan on the streets of the map", { kind: "flag", usually: true })],
};
