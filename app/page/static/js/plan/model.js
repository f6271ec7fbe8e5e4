// Joins a day and its plan into the objects that every view shares:
//   place   a depot, a customer or a station, with the `calls` made there; or a stop's own waypoint
//   van     a route, with its `stops`, `trips`, `breaks`, `sorties`, `charges`, `drones`, `alerts`, and all its `calls` by time
//   call    one stop of a van, or one visit of a drone (then it has a `sortie`)
//   trip    a van's `stops` from one depot to the next, its `deliveries`, and the parcels that it `returns` undelivered
// Plans stored by an older version lack some fields, and get their defaults here. The service supplies `activities`.

import { clockOf } from "voltwing/lib/clock.js";
import { decodePolyline } from "voltwing/lib/polyline.js";
import { alertsOf } from "voltwing/plan/alerts.js";
import { projectionOf } from "voltwing/plan/geometry.js";
import { paint } from "voltwing/plan/palette.js";
import { placesOf, waypointOf } from "voltwing/plan/places.js";

export function planModel(day, plan) {
  const places = placesOf(day);
  const placeOf = (id) => places.get(String(id));
  const vans = plan.routes.map((route, index) => vanOf(day, route, index, placeOf));
  for (const van of vans) van.alerts = alertsOf(van, plan);
  paint(vans, projectionOf(day));
  for (const call of vans.flatMap((van) => van.calls)) call.place.calls.push(call);
  const unassigned = plan.unassigned.map(({ id, reason, detail }) =>
    Object.assign(placeOf(id), { unassigned: { reason: reason.replaceAll("_", " "), detail } }),
  );
  return { day, plan, vans, unassigned, places: [...places.values()], placeOf, clock: clockOf(day) };
}

function vanOf(day, route, index, placeOf) {
  const vehicle = day.vehicles?.find((candidate) => candidate.id === route.van);
  const type = { ...day.fleet.find((candidate) => candidate.id === route.van_type), ...vehicle, id: route.van_type };
  const van = { name: route.van, number: index + 1, route, type };
  van.stops = route.stops.map((stop, position) => stopOf(van, stop, position, placeOf));
  van.breaks = route.breaks ?? [];
  van.sorties = route.sorties.map((sortie, at) => sortieOf(day, van, { ...sortie, index: at }, placeOf));
  for (const stop of van.stops) {
    stop.activities = stop.activities.map((activity) => ({ ...activity, sortie: van.sorties[activity.sortie] }));
  }
  van.sorties.sort((a, b) => a.takeoff_s - b.takeoff_s);
  van.charges = route.charge_plan.map((charge) => chargeOf(van, charge));
  van.drones = dronesOf(day, van);
  van.calls = [...van.stops, ...van.sorties.flatMap((sortie) => sortie.visits)].sort((a, b) => a.start_s - b.start_s);
  van.deliveries = van.calls.filter((call) => call.place.kind === "customer");
  van.skillsUsed = [...new Set(van.deliveries.flatMap((call) => call.place.requires))];
  van.trips = tripsOf(van);
  van.from = van.stops[0].arrival_s;
  van.to = van.stops.at(-1).departure_s;
  van.working_s = route.working_s ?? van.to - van.from;
  return van;
}

// `streets` lead to it from the stop before. Its `location` is where the van stands, and its place's is the door.
function stopOf(van, planned, position, placeOf) {
  const place = planned.kind === "waypoint" ? waypointOf(planned) : placeOf(planned.id);
  const isReload = planned.kind === "depot" && position > 0 && position < van.route.stops.length - 1;
  const streets = decodePolyline(planned.path ?? "");
  const location = planned.parked_at ?? place.location;
  return { parking_s: 0, reload_s: 0, ...planned, position, van, place, location, isReload, streets };
}

// Also hands each call its `trip`. A reload belongs to the trip that it begins, and a drone's visit to its launch's.
function tripsOf({ route, stops, sorties, deliveries }) {
  const trips = [];
  for (const stop of stops) {
    trips.at(-1)?.stops.push(stop);
    if (stop.position === 0 || stop.isReload) trips.push({ number: trips.length + 1, stops: [stop], deliveries: [] });
    stop.trip = trips.at(-1);
  }
  trips.forEach((trip, index) => (trip.returns = route.trips?.[index]?.returns ?? []));
  for (const { visits, launch } of sorties) for (const visit of visits) visit.trip = launch.trip;
  for (const call of deliveries) call.trip.deliveries.push(call);
  return trips;
}

function sortieOf(day, van, flown, placeOf) {
  const type = day.drones.find((candidate) => candidate.id === flown.drone_type);
  const sortie = { ...flown, type, launch: van.stops[flown.launch_stop], recovery: van.stops[flown.recovery_stop] };
  sortie.visits = flown.visits.map((visit) => ({ ...visit, van, sortie, place: placeOf(visit.id) }));
  return sortie;
}

// Also hands the charge to the stop, or to the sortie that it follows, as their `charge`.
// The driver plugs in at `plugged_s`, which is before energy flows if the charger needs a setup.
function chargeOf(van, planned) {
  const charge = { stages: [], queue_s: 0, plug: null, ...planned, van, call: van.stops[planned.stop] };
  charge.plugged_s = charge.start_s - (charge.kind === "van" ? charge.call.place.setup_s : 0);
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
