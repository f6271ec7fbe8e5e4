// What the driver does at a stop, and when each task begins. Shown on the run sheet and for the picked stop.

import { html, named } from "voltwing/lib/dom.js";
import { duration, km, number, percent } from "voltwing/lib/format.js";
import { parcelSize, parcelsOf, pickupSize, pickupsOf } from "voltwing/plan/cargo.js";
import { flatFlag } from "voltwing/plan/chances.js";

export function tasksAt(stop, clock) {
  const { van } = stop;
  const tasks = [
    stop.kind === "waypoint" && waypointTask(stop),
    stop.parking_s > 0 && task(stop.arrival_s, `Park (${duration(stop.parking_s)})`),
    stop.kind === "customer" && serviceTask(stop),
    stop.kind === "depot" && stop.position > 0 && unloadingTask(stop),
    stop.charge?.queue_s > 0 && task(stop.arrival_s, `Wait ${duration(stop.charge.queue_s)} for the charger`),
    stop.charge && chargeTask(stop.charge),
    stop.charge?.plug && stop.departure_s > stop.charge.end_s + 60 && task(stop.charge.end_s, "Free the plug"),
    stop === stop.trip.stops[0] && loadingTask(stop, clock),
    ...van.breaks.filter((taken) => taken.call === stop).map((taken) => breakTask(taken, clock)),
    ...van.sorties.filter((sortie) => sortie.recovery === stop).map(recoveryTask),
    ...van.sorties.filter((sortie) => sortie.launch === stop).map((sortie) => launchTask(sortie, clock)),
  ];
  const item = ({ time, text }) => html("li", html("time", clock.text(time)), html("span", text));
  return html(
    "ul.tasks",
    tasks
      .filter(Boolean)
      .sort((a, b) => a.time - b.time)
      .map(item),
  );
}

/** A stop as the run sheet and the map number it. */
export function stopLabel({ kind, isReload, position, place, van }) {
  if (kind === "waypoint") return place.name;
  if (kind !== "depot" || isReload) return [`stop ${position} (`, named(place.name), ")"];
  if (van.trips.length === 1 && van.stops[0].place === van.stops.at(-1).place) return "the depot";
  return [position ? "the end (" : "the start (", named(place.name), ")"];
}

function waypointTask({ van, position, arrival_s, departure_s, distance_km }) {
  const stay = departure_s - arrival_s;
  const where = [`, ${km(distance_km)} after `, named(van.stops[position - 1].place.name)];
  return task(arrival_s - 0.01, [stay < 1 ? "Keep driving" : html("strong", `Pull over for ${duration(stay)}`), where]);
}

function serviceTask({ place, start_s }) {
  const collect = place.hasPickup && html("strong", `${place.hasParcel ? "collect" : "Collect"} ${pickupSize(place)}`);
  const needs = place.requires.length > 0 && [" (needs ", named(place.requires.join(", ")), ")"];
  return task(start_s, [place.hasParcel && [`Deliver ${parcelSize(place)}`, collect && " and "], collect, needs]);
}

// With several trips, the driver has to pick this one's parcels from the rest.
function loadingTask({ trip, van, start_s, reload_s }, clock) {
  const places = trip.deliveries.map((call) => call.place).filter((place) => place.hasParcel);
  const hasOthers = van.trips.length > 1;
  if (!places.length) return hasOthers && task(start_s, `Nothing to load for trip ${trip.number}`);
  const ready = Math.max(...places.map((place) => place.ready_time ?? -Infinity));
  const remarks = [reload_s > 0 && duration(reload_s), ready > van.from && `all ready at ${clock.text(ready)}`];
  return task(start_s, [
    html("strong", hasOthers ? `Load for trip ${trip.number}: ` : "Load ", parcelsOf(trip.deliveries)),
    remarks.some(Boolean) && ` (${remarks.filter(Boolean).join("; ")})`,
    hasOthers && html("small.note.parcels", places.map((place, index) => [index > 0 && ", ", named(place.name)])),
  ]);
}

function unloadingTask({ van, position, arrival_s }) {
  const pickups = pickupsOf(van.stops[position - 1].trip.deliveries);
  return pickups && task(arrival_s, html("strong", `Unload ${pickups}`));
}

function breakTask({ start_s, end_s }, clock) {
  return task(start_s, [html("strong", `Break of ${duration(end_s - start_s)}`), `, until ${clock.text(end_s)}`]);
}

// The amount comes first. The plan books a drone's recharge before the van really gives it, so the gauge may read
// higher than planned, and a driver who only charged up to a level would leave short.
function chargeTask(charge) {
  const amount = `${number(Math.ceil(10 * charge.charge_kwh - 1e-6) / 10, 1)} kWh`;
  const plug = charge.plug ? ` at plug ${charge.plug}` : "";
  const detail = `${plug} (${duration(charge.end_s - charge.start_s)}, to ${chargeTarget(charge)} or more)`;
  return task(charge.start_s - charge.call.place.setup_s, [html("strong", `Plug in and charge ${amount}`), detail]);
}

function launchTask(sortie, clock) {
  const parcel = ({ place, start_s }, index) => [
    index > 0 && ", ",
    named(place.name),
    ` (${parcelSize(place)}, ${clock.text(start_s)})`,
  ];
  const meeting =
    sortie.recovery === sortie.launch ? "; it comes back here" : ["; meet it at ", stopLabel(sortie.recovery)];
  return task(sortie.takeoff_s - sortie.type.launch_s, [
    html("strong", "Launch ", named(sortie.drone)),
    " to ",
    sortie.visits.map(parcel),
    meeting,
    flatFlag(sortie),
  ]);
}

function recoveryTask(sortie) {
  const { type, recovery } = sortie;
  const fliesAgain = recovery.van.sorties.some(
    (later) => later.drone === sortie.drone && later.takeoff_s > sortie.takeoff_s,
  );
  const swap = type.recharge === "swap" && fliesAgain && " and swap its battery";
  const charge = sortie.charge && ` and charge it to ${chargeTarget(sortie.charge)}`;
  return task(sortie.aboard_s - type.recovery_s, [html("strong", "Recover ", named(sortie.drone)), swap, charge]);
}

// Rounded up: a driver who unplugs at the figure shown must never leave with less than planned.
function chargeTarget(charge) {
  return percent(Math.ceil(100 * charge.after_soc - 1e-6) / 100);
}

function task(time, text) {
  return { time, text };
}
