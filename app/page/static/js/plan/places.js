// The day's depots, customers and stations, in one form whichever version of the service stored the day.

const ADDED_FIELDS = {
  depot: { power_kw: null, setup_s: 0, reload_s: 0 },
  customer: { volume_m3: 0, pickup_kg: 0, pickup_m3: 0, requires: [], priority: 0, vans: [], ready_time: null },
};
const ADDRESS = /add?ress|street|stra(ss|ß)e/i;

/** By id as text. A place has its `kind`, its `name`, and room for the `calls` made there. */
export function placesOf(day) {
  const kinds = { depot: [day.depot, ...(day.depots ?? [])], customer: day.customers, station: day.stations };
  const places = Object.entries(kinds).flatMap(([kind, nodes]) => nodes.map((node) => placeOf(kind, node)));
  return new Map(places.map((place) => [place.name, place]));
}

/** A spot between two stops, at which a drone is launched or recovered. It has the name that the exports give it. */
export function waypointOf({ id, location }) {
  return { kind: "waypoint", name: String(id), location, calls: [], windows: [] };
}

/** A place's metadata as [name, text] pairs. */
export function notesOf(place) {
  const text = (value) => (typeof value === "object" ? JSON.stringify(value, readable) : String(value));
  const readable = (_, value) => (typeof value === "bigint" ? String(value) : value);
  return Object.entries(place.metadata ?? {})
    .filter(([, value]) => value !== null)
    .map(([name, value]) => [name, text(value)]);
}

/** What its metadata says, in one line: the address first, where a field is called so. */
export function addressOf(place) {
  const isAddress = ([name]) => ADDRESS.test(name);
  const notes = notesOf(place);
  return [...notes.filter(isAddress), ...notes.filter((note) => !isAddress(note))].map(([, text]) => text).join(", ");
}

/** The one of its customer's windows in which this call is served, or for which it is late. */
export function windowOf({ place, start_s }) {
  const gap = ([opens, closes]) => Math.max(opens - start_s, start_s - closes, 0);
  const opened = place.windows.filter(([opens]) => opens <= start_s + 1);
  return opened.toSorted((a, b) => gap(a) - gap(b))[0] ?? place.windows[0];
}

function placeOf(kind, node) {
  const place = { ...ADDED_FIELDS[kind], ...node, kind, name: String(node.id), calls: [], windows: windowsOf(node) };
  if (kind !== "customer") return place;
  const hasPickup = place.pickup_kg > 0 || place.pickup_m3 > 0;
  const hasParcel = !hasPickup || place.weight_kg > 0 || place.volume_m3 > 0;
  return { ...place, hasPickup, hasParcel };
}

/** In order, with infinity for an open end. Empty for any time. */
export function windowsOf({ time_window, time_windows }) {
  const windows = (time_window ? [time_window] : (time_windows ?? []))
    .map(([opens, closes]) => [opens ?? -Infinity, closes ?? Infinity])
    .sort(([a], [b]) => a - b);
  return windows.every((window) => window.some(Number.isFinite)) ? windows : [];
}
