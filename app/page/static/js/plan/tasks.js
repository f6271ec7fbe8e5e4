// What the driver does at a stop, and when each task begins. Shown on the run sheet and for the picked stop.

import { html, named } from "voltwing/lib/dom.js";
import { duration, km, number, percent } from "voltwing/lib/format.js";
import { alertsAbout } from "voltwing/plan/alerts.js";
import { parcelSize, parcelsText, pickupSize, pickupsOf } from "voltwing/plan/cargo.js";
import { flatFlag } from "voltwing/plan/chances.js";
import { detourNote } from "voltwing/plan/detours.js";
import { nameList } from "voltwing/plan/service-text.js";

const ROUNDING_KWH = 2e-4;
const ROUNDING_S = 0.01;

// For each kind of a stop's `activities`.
const TEXTS = {
  park: ({ start_s, end_s }) => `Park (${duration(end_s - start_s)})`,
  serve: (_, stop) => serviceText(stop),
  load: (_, stop, model) => loadingText(stop, model),
  launch: ({ sortie }, _, model) => launchText(sortie, model),
  recover: ({ sortie }) => recoveryText(sortie),
  break: (activity, _, { clock }) => breakText(activity, clock),
};

/** The stop's activities keep the plan's order. What goes on beside them is put in by its time. */
export function tasksAt(stop, model) {
  const tasks = stop.activities.map((activity) => task(activity.start_s, TEXTS[activity.kind](activity, stop, model)));
  for (const side of sideTasks(stop).toReversed()) {
    const later = tasks.findIndex(({ time }) => time > side.time - ROUNDING_S);
    tasks.splice(later < 0 ? tasks.length : later, 0, side);
  }
  const item = ({ time, text }) => text && html("li", html("time", model.clock.text(time)), html("span", text));
  return html("ul.tasks", tasks.map(item), alertsAbout(stop, stop.van).map((alert) => html("li", alert)));
}

// In the order in which they begin.
function sideTasks(stop) {
  const { kind, position, arrival_s, departure_s, charge } = stop;
  return [
    kind === "waypoint" && task(arrival_s, waypointText(stop)),
    kind === "depot" && position > 0 && task(arrival_s, unloadingText(stop)),
    charge?.queue_s > 0 && task(arrival_s, `Wait ${duration(charge.queue_s)} for the charger`),
    charge && task(charge.plugged_s, chargeText(charge)),
    charge?.plug && departure_s > charge.end_s + 60 && task(charge.end_s, "Free the plug"),
  ].filter(Boolean);
}

/** A stop as the run sheet and the map number it. */
export function stopLabel({ position, place, van }) {
  if (position > 0 && position < van.stops.length - 1) return [`stop ${position} (`, named(place.name), ")"];
  if (van.trips.length === 1 && van.stops[0].place === van.stops.at(-1).place) return "the depot";
  return [position ? "the end (" : "the start (", named(place.name), ")"];
}

function waypointText({ van, position, arrival_s, departure_s, distance_km }) {
  const stay = departure_s - arrival_s;
  const where = [`, ${km(distance_km)} after `, named(van.stops[position - 1].place.name)];
  return [stay < 1 ? "Keep driving" : html("strong", `Pull over for ${duration(stay)}`), where];
}

function serviceText({ place }) {
  const collect = place.hasPickup && html("strong", `${place.hasParcel ? "collect" : "Collect"} ${pickupSize(place)}`);
  const priority = place.priority > 0 && ` (priority ${place.priority})`;
  const needs = place.requires.length > 0 && [" (needs ", named(place.requires.join(", ")), ")"];
  return [place.hasParcel && [`Deliver ${parcelSize(place)}`, collect && " and "], collect, needs, priority];
}

// With several trips, the driver has to pick this one's parcels from the rest.
function loadingText({ trip, van, reload_s, position, departure_s }, { clock, plan }) {
  const parcels = [...trip.deliveries.map((call) => call.place).filter((place) => place.hasParcel), ...trip.returns];
  const hasOthers = van.trips.length > 1;
  if (!parcels.length) return hasOthers && `Nothing to load for trip ${trip.number}`;
  const mayBeLoaded = position === 0 && !(departure_s < plan.under_way?.now_s) && hadOtherWork(van, plan);
  const ready = Math.max(...parcels.map((parcel) => parcel.ready_time ?? -Infinity));
  const remarks = [
    reload_s > 0 && duration(reload_s),
    ready > van.from && `all ready at ${clock.text(ready)}`,
    trip.returns.length > 0 && `${number(trip.returns.length)} of them no longer to be delivered`,
  ].filter(Boolean);
  return [
    html("strong", hasOthers ? `Load for trip ${trip.number}: ` : "Load ", parcelsText(parcels)),
    remarks.length > 0 && ` (${remarks.join("; ")})`,
    mayBeLoaded && ". If the van is loaded already, take off every parcel but these",
    (hasOthers || mayBeLoaded) && parcelList(parcels),
  ];
}

// One van's part of a plan does not name the parcels that went to other vans, so the sheet names those that stay.
function hadOtherWork({ name }, { changes = [] }) {
  return changes.some(({ van, earlier_end_s }) => van === name && earlier_end_s !== null);
}

function unloadingText({ van, position }) {
  const { deliveries, returns } = van.stops[position - 1].trip;
  const loads = [pickupsOf(deliveries), returns.length > 0 && parcelsText(returns, "undelivered parcel")].filter(Boolean);
  return loads.length > 0 && [html("strong", `Unload ${loads.join(", and ")}`), returns.length > 0 && parcelList(returns)];
}

function parcelList(parcels) {
  return html("small.parcels", nameList(parcels.map(({ id }) => id)));
}

function breakText({ start_s, end_s }, clock) {
  return [html("strong", `Break of ${duration(end_s - start_s)}`), `, until ${clock.text(end_s)}`];
}

// The amount comes first. The plan books a drone's recharge before the van really gives it, so the gauge may read
// higher than planned, and a driver who only charged up to a level would leave short.
function chargeText(charge) {
  const amount = `${number(Math.ceil(10 * charge.charge_kwh - 1e-6) / 10, 1)} kWh`;
  const plug = charge.plug ? ` at plug ${charge.plug}` : "";
  const detail = `${plug} (${duration(charge.end_s - charge.plugged_s)}, to ${chargeTarget(charge)} or more)`;
  return [html("strong", `Plug in and charge ${amount}`), detail];
}

function launchText(sortie, { clock, day }) {
  const parcel = ({ place, start_s }) => [named(place.name), ` (${parcelSize(place)}, ${clock.text(start_s)})`];
  const meeting =
    sortie.recovery === sortie.launch ? "; it comes back here" : ["; meet it at ", stopLabel(sortie.recovery)];
  return [
    html("strong", "Launch ", named(sortie.drone)),
    " to ",
    nameList(sortie.visits, parcel),
    meeting,
    detourNote(sortie, day),
    flatFlag(sortie),
  ];
}

function recoveryText(sortie) {
  const { van } = sortie.recovery;
  const alerts = alertsAbout(sortie, van);
  if (sortie.landing_kwh < -ROUNDING_KWH) {
    return [html("strong", "Fetch ", named(sortie.drone), " by hand: its battery runs flat"), alerts];
  }
  const fliesAgain = van.sorties.some((later) => later.drone === sortie.drone && later.takeoff_s > sortie.takeoff_s);
  const swap = sortie.type.recharge === "swap" && fliesAgain && " and swap its battery";
  const charge = sortie.charge && ` and charge it to ${chargeTarget(sortie.charge)}`;
  return [html("strong", "Recover ", named(sortie.drone)), swap, charge, alerts];
}

// Rounded up: a driver who unplugs at the figure shown must never leave with less than planned.
function chargeTarget(charge) {
  return percent(Math.ceil(100 * charge.after_soc - 1e-6) / 100);
}

function task(time, text) {
  return { time, text };
}
