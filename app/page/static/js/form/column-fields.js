// What a file's column can be read as. A field's name ends in its unit, and `weight_lb` asks for pounds.

const MASS = { kg: "kg", g: "g", lb: "lb", oz: "oz", t: "t" };
const VOLUME = { m3: "m³", l: "litres", cm3: "cm³", ft3: "ft³" };
const DURATION = { min: "minutes", s: "seconds", h: "hours" };
const LENGTH = { km: "km", m: "metres" };
const POWER = { kw: "kW", w: "W" };
const OWN_UNIT = /_(kg|m3|s|kw)$/;
const SPELT_OUT = { kg: "kilograms", m3: "cbm", s: "seconds", kw: "kilowatt" }; // these overrule a header's own unit

const PLACE = {
  lat: { label: "Latitude" },
  lon: { label: "Longitude" },
  location: { label: "Latitude and longitude" },
};
const PLANE = { x: { label: "x on a plane", units: LENGTH }, y: { label: "y on a plane", units: LENGTH } };

const windowFields = (suffix, title) => ({
  [`time_window${suffix}`]: { label: title },
  [`window_start${suffix}`]: { label: `${title} from`, units: DURATION, isClock: true },
  [`window_end${suffix}`]: { label: `${title} until`, units: DURATION, isClock: true },
});

export const COLUMN_FIELDS = {
  customers: {
    id: { label: "Order id" },
    ...PLACE,
    weight_kg: { label: "Weight", units: MASS },
    ...windowFields("", "Time window"),
    service_s: { label: "Time at the stop", units: DURATION },
    parking_s: { label: "Parking time", units: DURATION },
    volume_m3: { label: "Volume", units: VOLUME },
    pickup_kg: { label: "Pickup weight", units: MASS },
    pickup_m3: { label: "Pickup volume", units: VOLUME },
    quantity: { label: "Number of items (times the weight)" },
    stop_type: { label: "Delivery, pickup or depot" },
    is_pickup: { label: "Is a pickup (yes or no)" },
    is_depot: { label: "Is the depot (yes or no)" },
    requires: { label: "Skills needed" },
    priority: { label: "Priority (higher comes first)" },
    vans: { label: "Only these vans" },
    ready_time: { label: "At the depot from", units: DURATION, isClock: true },
    serve_by: { label: "Van or drone" },
    skip_cost: { label: "Cost of leaving it out" },
    max_late_s: { label: "May be late by", units: DURATION },
    late_cost_per_hour: { label: "Cost of an hour late" },
    drone_service_s: { label: "Drone's time at the stop", units: DURATION },
    ...windowFields("_2", "Second window"),
    ...windowFields("_3", "Third window"),
    ...PLANE,
  },
  stations: {
    id: { label: "Station's name" },
    ...PLACE,
    power_kw: { label: "Power", units: POWER },
    total_power_kw: { label: "Power of all plugs together", units: POWER },
    setup_s: { label: "Plugging in", units: DURATION },
    ...windowFields("", "Open"),
    plugs: { label: "Number of plugs" },
    price_per_kwh: { label: "Price a kWh" },
    fee: { label: "Fee a charge" },
    charge_curve: { label: "Charging curve" },
    ...PLANE,
  },
};

/** Values for the rows that have none, named as `default=` takes them. */
export const STAND_INS = {
  customers: [
    { name: "weight_kg", label: "Weight if none is given (kg)" },
    { name: "service_min", label: "Time at a stop if none is given (min)", placeholder: 2 },
  ],
  stations: [
    { name: "power_kw", label: "Power if none is given (kW)" },
    { name: "time_window", label: "Hours if none can be read", kind: "text", placeholder: "such as 9:00-17:00" },
  ],
};

/** The name by which `column=` takes a field in that unit, or in whichever its header has. */
export function nameInQuery(field, unit) {
  const stem = field.replace(OWN_UNIT, "");
  if (unit) return `${stem}_${SPELT_OUT[unit] ?? unit}`;
  return stem === "pickup" ? field : stem; // which alone could be a weight or a volume
}

/** `weight_lb=Mass` as `{field: "weight_kg", unit: "lb", header: "Mass"}`. */
export function choiceOf(kind, text) {
  const [, name, header] = /^(\w+)=(.*)$/s.exec(text);
  for (const [field, { units = {} }] of Object.entries(COLUMN_FIELDS[kind])) {
    const unit = Object.keys(units).find((symbol) => `${field.replace(OWN_UNIT, "")}_${symbol}` === name);
    if (unit) return { field, unit, header };
  }
  return { field: name, header };
}
