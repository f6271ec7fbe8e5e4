// Says in words what is picked.

import { curveText } from "voltwing/lib/curve.js";
import { fill, html, named } from "voltwing/lib/dom.js";
import { duration, km, kwh, money, number, percent, sum } from "voltwing/lib/format.js";
import { loadMatters, parcelSize, parcelsOf, pickupSize, pickupsOf, size } from "voltwing/plan/cargo.js";
import { chance } from "voltwing/plan/chances.js";
import { vanBadge } from "voltwing/plan/palette.js";
import { placeLink } from "voltwing/plan/pick-links.js";
import { notesOf } from "voltwing/plan/places.js";
import { stopLabel, tasksAt } from "voltwing/plan/tasks.js";

const UNASSIGNED_SHOWN = 3;

/** `actionsFor(place)` may add buttons for a picked place. */
export function pickCard({ model, selection }, actionsFor) {
  const content = html("div.pick-text", { "aria-live": "polite" });
  const actions = html("div.actions");
  const show = ({ van, call, place }) => {
    const text = place ? aboutPlace(place, call, model, selection) : van && aboutVan(van, model);
    fill(content, text ?? nothingPicked(model, selection));
    fill(actions, place && actionsFor(place), text && html("button", { onclick: () => selection.clear() }, "Show all"));
  };
  show(selection);
  selection.onChange(show);
  return html("section.card.pick-card", { "aria-label": "What is picked" }, content, actions);
}

function nothingPicked({ unassigned }, selection) {
  const entry = (place) =>
    html("li", placeLink(place, selection), html("span.bad", ` unassigned: ${place.unassigned.reason}`));
  const others = unassigned.length - UNASSIGNED_SHOWN;
  const key = (name) => html("kbd", name);
  return [
    html("h3", "Pick a van or a stop in any view"),
    unassigned.length
      ? html(
          "ul",
          unassigned.slice(0, UNASSIGNED_SHOWN).map(entry),
          others > 0 && html("li.muted", `and ${number(others)} more`),
        )
      : html(
          "p.muted",
          "In the timeline, ",
          key("↑"),
          key("↓"),
          " move between vans and ",
          key("←"),
          key("→"),
          " between stops. ",
          key("Esc"),
          " shows all.",
        ),
  ];
}

function aboutVan(van, { clock, day }) {
  const { type, stops, deliveries } = van;
  const flown = sum(van.sorties, (sortie) => sortie.visits.length);
  const ends = new Set([stops[0].place.name, stops.at(-1).place.name]);
  const atMost = (limit, text) => (Number.isFinite(limit) ? ` of at most ${text(limit)}` : "");
  return [
    html("h3", vanBadge(van), named(van.name)),
    facts([
      ["out", clock.range(stops[0].departure_s, van.to)],
      ["works", duration(van.working_s) + atMost(type.max_duration_s, duration)],
      ["overtime", van.route.overtime_s >= 1 && duration(van.route.overtime_s) + atMost(type.max_overtime_s || null, duration)],
      ["depot", day.depots?.length > 0 && [...ends].join(" → ")],
      ["trips", type.max_trips > 1 && number(van.trips.length) + atMost(type.max_trips, number)],
      ...van.breaks.map(({ start_s, end_s }) => ["break", clock.range(start_s, end_s)]),
      ["orders", number(deliveries.length) + atMost(type.max_customers, number)],
      ["by drone", flown > 0 && number(flown)],
      ["delivers", parcelsOf(deliveries)],
      ["collects", pickupsOf(deliveries)],
      ["capacity", size(type.capacity_kg, type.capacity_m3)],
      ["skills", type.skills?.join(", ")],
      ["distance", km(van.route.distance_km)],
      ["charges at", curveText(type.charge_curve)],
      ["charged", kwh(sum(van.stops, (stop) => stop.charge_kwh))],
      ["runs flat", onDays(van.route.stranded)],
      ["ends too late", onDays(van.route.overtime)],
      ["cost", money(van.route.cost.total, day.currency)],
    ]),
  ];
}

function aboutPlace(place, call, model, selection) {
  const { clock } = model;
  const callButton = (other) =>
    html(
      "button.small",
      { onclick: () => selection.pickCall(other) },
      vanBadge(other.van),
      named(other.van.name),
      clock.text(other.arrival_s),
    );
  return [
    html("h3", call && vanBadge(call.van), named(place.name), html("span.muted", call ? servedBy(call) : place.kind)),
    place.unassigned &&
      html("p", html("strong.bad", `Unassigned: ${place.unassigned.reason}. `), named(place.unassigned.detail)),
    facts([...(call ? callFacts(call, clock) : []), ...placeFacts(place, model), ...notesOf(place)]),
    call && !call.sortie && tasksAt(call, model),
    !call &&
      place.kind !== "customer" &&
      html("div.actions", place.calls.length ? place.calls.map(callButton) : "No van stops here."),
  ];
}

function servedBy({ van, sortie, position, trip }) {
  if (!sortie) return [`stop ${position} of `, named(van.name), van.trips.length > 1 && `, trip ${trip.number}`];
  return ["by drone ", named(sortie.drone), " of ", named(van.name), ", from ", stopLabel(sortie.launch), " to ", stopLabel(sortie.recovery)];
}

function placeFacts(place, { clock, day }) {
  const price = (amount) => Number.isFinite(amount) && money(amount, day.currency);
  if (place.kind !== "customer")
    return [
      ["open", clock.ranges(place.windows)],
      ["reloading", place.reload_s > 0 && duration(place.reload_s)],
      ["power", place.power_kw && `${number(place.power_kw)} kW`],
      ["curve", curveText(place.charge_curve)],
      ["plugs", place.plugs],
      ["a kWh", price(place.price_per_kwh)],
      ["fee", place.fee > 0 && price(place.fee)],
      ["visits", place.kind === "station" && number(place.calls.length)],
    ];
  return [
    ["parcel", place.hasParcel && parcelSize(place)],
    ["pickup", place.hasPickup && pickupSize(place)],
    ["window", clock.ranges(place.windows) || "any time"],
    ["may be late by", place.max_late_s > 0 && `${duration(place.max_late_s)}, at ${price(place.late_cost_per_hour)} an hour`],
    ["ready", place.ready_time !== null && clock.text(place.ready_time)],
    ["needs", place.requires.join(", ")],
    ["priority", place.priority > 0 && number(place.priority)],
    ["only with", place.vans.join(", ")],
  ];
}

function callFacts(call, clock) {
  const there = ["there", clock.range(call.arrival_s, call.departure_s)];
  const [before, after] = call.sortie
    ? [call.sortie.takeoff_kwh, call.sortie.landing_kwh]
    : [call.arrival_kwh, call.departure_kwh];
  const { battery_kwh } = (call.sortie ?? call.van).type;
  const levels = [...new Set([percent(before / battery_kwh), percent(after / battery_kwh)])];
  const leavesLoaded = !call.sortie && call !== call.van.stops.at(-1) && loadMatters(call.van);
  return [
    ["served at", call.place.kind === "customer" && clock.text(call.start_s)],
    ["served late by", call.late_s > 0 && duration(call.late_s)],
    there,
    [call.place.max_late_s > 0 ? "later than allowed" : "late", Number.isFinite(call.on_time) && onDays(1 - call.on_time)],
    ["drone runs flat", onDays(call.sortie?.flat)],
    [call.sortie ? "sortie's battery" : "battery", levels.join(" → ")],
    ["flown here", call.via?.length > 0 && `${km(call.distance_km)}, round a no-fly zone`],
    ["leaves with", leavesLoaded && size(call.load_kg, call.load_m3)],
  ];
}

function onDays(share) {
  return Number.isFinite(share) && `on ${chance(share)} of days`;
}

// A fact with no text does not apply.
function facts(pairs) {
  const entry = ([name, text]) => Boolean(text) && html("div", html("dt", named(name)), html("dd", named(text)));
  return html("dl.facts", pairs.map(entry));
}
