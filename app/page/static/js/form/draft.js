// What the form holds between orders: depots, stations, vans, drones, zones and wind.
// It has a day's fields, but vans name depots and drones by a `key`, which survives renaming.

import { OPENING_HOURS, ROAD_FACTOR, VAN_PRESETS } from "voltwing/form/presets.js";

export const OPTIONAL_PARTS = { currency: undefined, no_fly_zones: undefined, zonesArea: undefined };

export function freshDraft() {
  return {
    depot: { location: {}, time_window: [...OPENING_HOURS] },
    depots: [],
    stations: [],
    fleet: [vanFrom("Medium van", [])],
    vehicles: [],
    drones: [],
    travel: { road_factor: ROAD_FACTOR },
    wind: {},
    uncertainty: {},
    options: {},
    files: {},
    sheets: {},
  };
}

export function vanFrom(preset, fleet) {
  return { ...entryFor(fleet, preset), count: fleet.length ? 1 : 4, ...VAN_PRESETS[preset], drones: {}, breaks: [] };
}

/** The `id` and `key` of one more entry of the list. */
export function entryFor(list, name) {
  const isTaken = (id) => list.some((entry) => entry.id === id);
  let id = name;
  for (let number = 2; isTaken(id); number++) id = `${name} ${number}`;
  return { id, key: 1 + Math.max(0, ...list.map((entry) => entry.key)) };
}

export function hasVehicles(draft, van) {
  return draft.vehicles.some((vehicle) => vehicle.type === van.key);
}

export function placesOf(draft) {
  return [draft.depot, ...draft.depots, ...draft.stations];
}

export function isPlaced({ location }, geographic) {
  return (geographic ? ["lat", "lon"] : ["x", "y"]).every((axis) => Number.isFinite(location[axis]));
}

/** The day to post. `today` has its name and calendar, and `leftOut` the rows of its file that were at fault. */
export function dayOf(draft, { today, customers, leftOut, geographic, onStreets }) {
  const idOf = (list, key) => list.find((entry) => entry.key === key)?.id;
  const plain = ({ key: _key, ...entry }) => entry;
  const place = ({ location: { lat, lon, x, y }, ...rest }) =>
    plain({ ...rest, location: geographic ? { lat, lon } : { x, y } });
  const carried = (van) =>
    draft.drones.filter(({ key }) => van.drones[key]).map(({ id, key }) => [id, van.drones[key]]);
  const vanType = (van) => ({
    ...plain(van),
    count: hasVehicles(draft, van) ? undefined : van.count,
    drones: Object.fromEntries(carried(van)),
    start_depot: idOf(draft.depots, van.start_depot),
    end_depot: van.end_depot === "depot" ? "depot" : idOf(draft.depots, van.end_depot),
  });
  const vehicle = ({ type, driver, must_use, planned: _planned, ...own }) => ({
    ...plain(own),
    type: idOf(draft.fleet, type),
    must_use: own.on_duty === false ? undefined : must_use,
    metadata: driver && { driver },
  });
  const { road_factor, duration_factor } = draft.travel;
  const { speed_kmh, from_deg } = draft.wind;
  return {
    ...today,
    currency: draft.currency,
    depot: place(draft.depot),
    depots: draft.depots.map(place),
    customers,
    stations: draft.stations.map(place),
    fleet: draft.fleet.map(vanType),
    vehicles: draft.vehicles.length ? draft.vehicles.map(vehicle) : undefined,
    drones: draft.drones.map(plain),
    no_fly_zones: draft.drones.length ? draft.no_fly_zones : undefined,
    wind: draft.drones.length && speed_kmh ? { speed_kmh, from_deg } : undefined,
    travel: onStreets ? { source: "map", duration_factor } : { road_factor },
    uncertainty: Object.keys(draft.uncertainty).length ? draft.uncertainty : undefined,
    options: draft.options,
    metadata: leftOut && { rows_left_out: leftOut },
  };
}
