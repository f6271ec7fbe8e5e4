// Joins a day and its plan into the objects that every view shares:
//   place   the depot, a customer or a station, with the `calls` made there
//   van     a route, with its `stops`, `sorties`, `charges`, `drones`, and all its `calls` in order of time
//   call    one stop of a van, or one visit of a drone (then it has a `sortie`)

import { clockOf } from "voltwing/lib/clock.js";
import { projectionOf } from "voltwing/plan/geometry.js";
import { paint } from "voltwing/plan/palette.js";

export function planModel(day, plan) {
  const places = placesOf(day);
  const placeOf = (id) => places.get(String(id));
  const vans = plan.routes.map((route, index) => vanOf(day, route, index, placeOf));
  paint(vans, projectionOf(day));
  for (const call of vans.flatMap((van) => van.calls)) call.place.calls.push(call);
  const unassigned = plan.unassigned.map(({ id, reason, detail }) =>
    Object.assign(placeOf(id), { unassigned: { reason: reason.replaceAll("_", " "), detail } }),
  );
  return { day, plan, vans, unassigned, places: [...places.values()], clock: clockOf(day) };
}

/** A place's metadata as [name, text] pairs. */
export function notesOf(place) {
  const text = (value) => (typeof value === "object" ? JSON.stringify(value, readable) : String(value));
  const readable = (_, value) => (typeof value === "bigint" ? String(value) : value);
  return Object.entries(place.metadata ?? {})
    .filter(([, value]) => value !== null)
    .map(([name, value]) => [name, text(value)]);
}

function placesOf(day) {
  const kinds = { depot: [day.depot], customer: day.customers, station: day.stations };
  const entry = (kind, node) => [String(node.id), { ...node, kind, name: String(node.id), calls: [] }];
  return new Map(Object.entries(kinds).flatMap(([kind, nodes]) => nodes.map((node) => entry(kind, node))));
}

function vanOf(day, route, index, placeOf) {
  const type = day.fleet.find((candidate) => candidate.id === route.van_type);
  const van = { name: route.van, number: index + 1, route, type };
  van.stops = route.stops.map((stop, position) => ({ ...stop, position, van, place: placeOf(stop.id) }));
  van.sorties = route.sorties.map((sortie) => sortieOf(day, van, sortie, placeOf));
  van.sorties.sort((a, b) => a.takeoff_s - b.takeoff_s);
  van.charges = route.charge_plan.map((charge) => chargeOf(van, charge));
  van.drones = dronesOf(day, van);
  van.calls = [...van.stops, ...van.sorties.flatMap((sortie) => sortie.visits)].sort((a, b) => a.start_s - b.start_s);
  van.deliveries = van.calls.filter((call) => call.place.kind === "customer");
  van.from = van.stops[0].arrival_s;
  van.to = van.stops.at(-1).departure_s;
  return van;
}

function sortieOf(day, van, flown, placeOf) {
  const type = day.drones.find((candidate) => candidate.id === flown.drone_type);
  const sortie = { ...flown, type, launch: van.stops[flown.launch_stop], recovery: van.stops[flown.recovery_stop] };
  sortie.visits = flown.visits.map((visit) => ({ ...visit, van, sortie, place: placeOf(visit.id) }));
  return sortie;
}

// Also hands the charge to the stop, or to the sortie that it follows, as their `charge`.
function chargeOf(van, planned) {
  const charge = { ...planned, van, call: van.stops[planned.stop] };
  const isBefore = (sortie) => sortie.drone === charge.vehicle && sortie.aboard_s <= charge.start_s;
  (charge.kind === "van" ? charge.call : van.sorties.findLast(isBefore)).charge = charge;
  return charge;
}

// Every drone aboard, flown or not.
function dronesOf(day, van) {
  return Object.entries(van.type.drones).flatMap(([typeId, carried]) => {
    const type = day.drones.find((candidate) => candidate.id === typeId);
    const flown = van.sorties.filter((sortie) => sortie.type === type).map((sortie) => sortie.drone);
    const usual = Array.from({ length: carried }, (_, index) => `${typeId}-${index + 1}`);
    const names = [...new Set([...flown, ...usual])].slice(0, carried).sort();
    return names.map((name) => ({ name, type, van, sorties: van.sorties.filter((sortie) => sortie.drone === name) }));
  });
}
