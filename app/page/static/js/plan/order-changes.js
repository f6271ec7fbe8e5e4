// A re-plan's orders against those before it: which were added, changed or cancelled, and which are left out now.

import { html, named } from "voltwing/lib/dom.js";
import { duration, kg, m3 } from "voltwing/lib/format.js";
import { toJson } from "voltwing/lib/json.js";
import { table } from "voltwing/lib/table.js";
import { locationText } from "voltwing/plan/geometry.js";
import { placeLink } from "voltwing/plan/pick-links.js";
import { addressOf, windowsOf } from "voltwing/plan/places.js";
import { serviceOf } from "voltwing/plan/service-text.js";

// All that a plan says of an order. The rest can be compared only with the earlier day.
const IN_A_PLAN = ["location", "weight_kg", "volume_m3", "pickup_kg", "pickup_m3", "metadata"];
const ORDER = ["Could not be added", "No longer served", "Changed", "Added", "Served after all"];
const FIELDS = {
  location: ["location", locationText],
  weight_kg: ["weight", kg],
  volume_m3: ["volume", m3],
  pickup_kg: ["pickup's weight", kg],
  pickup_m3: ["pickup's volume", m3],
  windows: ["window", (windows, clock) => clock.ranges(windows) || "any time"],
  ready_time: ["ready time", (seconds, clock) => clock.text(seconds)],
  service_s: ["time at the door", duration],
  drone_service_s: ["drone's time at the door", duration],
  parking_s: ["time to park", duration],
  max_late_s: ["allowed lateness", duration],
  requires: ["skills", (skills) => skills.join(", ") || "none"],
  priority: ["priority", String],
  vans: ["allowed vans", (vans) => vans.join(", ") || "any"],
  metadata: ["address and notes", (metadata) => addressOf({ metadata }) || "none"],
};

/** Each is `{what, place, differences}`, with the worst news first. A cancelled `place` is not in the day. */
export function orderChanges({ day, places }, earlierDay) {
  if (!day.initial_plan) return [];
  const { routes, unassigned } = day.initial_plan;
  const served = routes.flatMap(({ stops, sorties }) => [
    ...stops.filter((stop) => stop.kind === "customer"),
    ...sorties.flatMap((sortie) => sortie.visits),
  ]);
  const wasServed = new Set(served.map(({ id }) => String(id)));
  const orders = earlierDay ? earlierDay.customers.map(comparable) : [...served, ...unassigned].map(asInThePlan);
  const before = new Map(orders.map((order) => [String(order.id), order]));
  const now = new Map(day.customers.map((order) => [String(order.id), comparable(order)]));

  const changeOf = (place) => {
    if (!before.has(place.name)) return { what: place.unassigned ? "Could not be added" : "Added", place };
    const differences = differencesOf(before.get(place.name), now.get(place.name));
    if (place.unassigned && wasServed.has(place.name)) return { what: "No longer served", place, differences };
    if (differences.length) return { what: "Changed", place, differences };
    return !place.unassigned && !wasServed.has(place.name) && { what: "Served after all", place };
  };
  const changes = places.filter(({ kind }) => kind === "customer").map(changeOf).filter(Boolean);
  const cancelled = [...before].filter(([name]) => !now.has(name));
  return [
    ...changes.sort((a, b) => ORDER.indexOf(a.what) - ORDER.indexOf(b.what)),
    ...cancelled.map(([name, order]) => ({ what: "Cancelled", place: { ...order, name } })),
  ];
}

/** A cancellation is news, and no warning. Only the final plan of a re-plan by this release is free of such warnings. */
export function withoutCancellations(warnings, day, changes) {
  const cancelled = new Set(changes.filter(({ place }) => !place.calls).map(({ place }) => place.name));
  const subjectOf = (path) => path.match(/\w+/g)?.reduce((part, step) => part?.[step], day);
  const isCancellation = ({ path }) => path.startsWith("initial_plan.") && cancelled.has(String(subjectOf(path)?.id));
  return warnings.filter((warning) => !isCancellation(warning));
}

export function orderTable(changes, { model: { clock }, selection }) {
  const difference = ({ field, from, to }) => {
    const [label, format] = FIELDS[field] ?? [field.replaceAll("_", " "), toJson];
    const text = (value) => named(value === null ? "none" : format(value, clock));
    return html("div", `${label}: `, text(from), " → ", text(to));
  };
  const what = ({ what: text, place, differences = [] }) => [
    html(place.unassigned ? "strong.bad" : "strong", text),
    differences.map(difference),
  ];
  const outcome = (place) => [serviceOf(place, clock), place.unassigned && html("small", named(place.unassigned.detail))];
  const order = (place) => [place.calls ? placeLink(place, selection) : named(place.name), html("small", named(addressOf(place)))];
  const columns = [
    { title: "Order", cell: ({ place }) => order(place) },
    { title: "What changed", cell: what },
    { title: "In this plan", cell: ({ place }) => place.calls && outcome(place) },
  ];
  return table("Changes by order", columns, changes);
}

function comparable({ time_window, time_windows, ...order }) {
  return { ...order, windows: windowsOf({ time_window, time_windows }) };
}

// A plan from another program may say no more than the id.
function asInThePlan(call) {
  const known = call.location ? IN_A_PLAN.filter((field) => field in call) : [];
  return Object.fromEntries(["id", ...known].map((field) => [field, call[field]]));
}

function differencesOf(before, now) {
  const all = Object.keys(before).map((field) => ({ field, from: before[field], to: now[field] ?? null }));
  return all.filter(({ field, from, to }) => field !== "id" && !isSame(from, to));
}

// A plan's figures are rounded.
function isSame(a, b) {
  return typeof a === "number" && typeof b === "number" ? Math.abs(a - b) < 1e-4 : toJson(a) === toJson(b);
}
