// Says in words what is picked.

import { fill, html, named } from "voltwing/lib/dom.js";
import { kg, km, kwh, money, number, percent, sum } from "voltwing/lib/format.js";
import { notesOf } from "voltwing/plan/model.js";
import { vanBadge } from "voltwing/plan/palette.js";
import { placeLink } from "voltwing/plan/pick-links.js";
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
  const flown = sum(van.sorties, (sortie) => sortie.visits.length);
  return [
    html("h3", vanBadge(van), named(van.name)),
    facts([
      ["out", clock.range(van.from, van.to)],
      ["parcels", `${number(van.deliveries.length)}${flown ? `, ${number(flown)} by drone` : ""}`],
      ["load", `${kg(van.route.load_kg)} of ${kg(van.type.capacity_kg)}`],
      ["distance", km(van.route.distance_km)],
      ["charged", kwh(sum(van.stops, (stop) => stop.charge_kwh))],
      ["cost", money(van.route.cost.total, day.currency)],
    ]),
  ];
}

function aboutPlace(place, call, { clock }, selection) {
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
    facts([...placeFacts(place, clock), ...(call ? callFacts(call, clock) : []), ...notesOf(place)]),
    call && !call.sortie && tasksAt(call, clock),
    !call &&
      place.kind === "station" &&
      html("div.actions", place.calls.length ? place.calls.map(callButton) : "No van stops here."),
  ];
}

function servedBy({ van, sortie, position }) {
  if (!sortie) return [`stop ${position} of `, named(van.name)];
  return ["by drone ", named(sortie.drone), " from ", stopLabel(sortie.launch), " to ", stopLabel(sortie.recovery)];
}

function placeFacts(place, clock) {
  if (place.kind === "station")
    return [
      ["power", `${number(place.power_kw)} kW`],
      ["visits", number(place.calls.length)],
    ];
  if (place.kind === "depot") return [["open", clock.range(...place.time_window)]];
  return [
    ["parcel", kg(place.weight_kg)],
    ["window", place.time_window ? clock.range(...place.time_window) : "any time"],
  ];
}

function callFacts(call, clock) {
  const there = ["there", clock.range(call.arrival_s, call.departure_s)];
  const [before, after] = call.sortie
    ? [call.sortie.takeoff_kwh, call.sortie.landing_kwh]
    : [call.arrival_kwh, call.departure_kwh];
  const { battery_kwh } = (call.sortie ?? call.van).type;
  const levels = [...new Set([percent(before / battery_kwh), percent(after / battery_kwh)])];
  return [there, [call.sortie ? "sortie's battery" : "battery", levels.join(" → ")]];
}

function facts(pairs) {
  return html(
    "dl.facts",
    pairs.map(([name, value]) => html("div", html("dt", named(name)), html("dd", named(value)))),
  );
}
