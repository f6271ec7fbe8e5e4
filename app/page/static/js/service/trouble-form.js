// How far the day has come: the time, the vans that are not on plan, and the stations that are out.

import { fill, html, named } from "voltwing/lib/dom.js";
import { percent } from "voltwing/lib/format.js";
import { planModel } from "voltwing/plan/model.js";
import { vanBadge } from "voltwing/plan/palette.js";
import { Problem } from "voltwing/service/api.js";

const TIME = { placeholder: "HH:MM", pattern: "\\s*\\d{1,3}:[0-5]\\d(:[0-5]\\d)?\\s*", inputmode: "numeric" };

/** Returns its `element`, and `read()`: the `progress` and `options` of a re-plan. */
export function troubleForm(day, plan) {
  const { vans, places, clock } = planModel(day, plan);
  const now = html("input", { ...TIME, value: plan.under_way && clockText(clock, Math.ceil(plan.under_way.now_s / 60) * 60) });
  const late = html("input", { type: "number", min: 0, step: "any", value: (day.progress?.late_s ?? 0) / 60 });
  const changeCost = html("input", { type: "number", min: 0, step: "any", value: day.options.change_cost ?? 0 });
  const reports = new Map();
  const rows = html("div.stack");

  const waiting = (plan.under_way?.vans ?? []).filter(({ van }) => !vans.some(({ name }) => name === van));
  const choices = [...vans, ...waiting.map(({ van }) => ({ name: van, stops: [], drones: [] }))];
  const which = html(
    "select",
    choices.map((van) => html("option", van.name)),
  );
  const showRows = () => fill(rows, [...reports.values()].map((report) => report.element));
  const report = () => {
    const van = choices[which.selectedIndex];
    const remove = () => reports.delete(van) && showRows();
    if (!reports.has(van)) reports.set(van, vanReport(van, clock, wallSeconds(now.value), remove));
    showRows();
    reports.get(van).element.querySelector("select").focus();
  };

  const wasOut = new Set((day.progress?.stations_out ?? []).map(String));
  const chargers = places.filter((place) => place.kind !== "customer" && place.power_kw);
  const boxes = chargers.map((place) => html("input", { type: "checkbox", checked: wasOut.has(place.name) }));

  const element = html(
    "div.stack.trouble",
    html(
      "div.fields",
      html("label", "Time now", now),
      html("label", "May be late by (min)", late),
      html("label", "Cost of moving an order to another van", changeCost),
    ),
    choices.length > 0 &&
      html("div.fields", html("label", "Van that is not on plan", which), html("button", { onclick: report }, "Report this van")),
    rows,
    chargers.length > 0 &&
      html(
        "fieldset.ticks",
        html("legend", "Chargers that are out"),
        chargers.map((place, index) => html("label", boxes[index], named(place.name))),
      ),
  );

  const read = () => {
    const options = { change_cost: Number(changeCost.value) };
    const stations_out = chargers.filter((_, index) => boxes[index].checked).map((place) => place.id);
    if (now.value.trim()) {
      const listed = [...reports.values()].map((one) => one.read());
      return { options, progress: { now: now.value.trim(), late_s: 60 * Number(late.value), stations_out, vans: listed } };
    }
    if (reports.size || stations_out.length || plan.under_way) {
      throw new Problem({ title: "The time is missing", detail: "Enter the time now, to say how far the day has come." });
    }
    return { options };
  };
  return { element, read };
}

// It starts at the stop that the van should have left last, and says what the plan has there.
function vanReport(van, clock, nowWall, onRemove) {
  const label = (stop) => `${stop.position || "Start"} · ${stop.place.name} (${clock.text(stop.departure_s)})`;
  const stop = html("select", van.stops.length ? van.stops.map((one) => html("option", label(one))) : html("option", "Start"));
  stop.selectedIndex = Math.max(0, van.stops.findLastIndex((one) => clock.wall(one.departure_s) < nowWall));
  const [departure, soc] = [html("input", TIME), levelInput()];
  const drones = van.drones.filter((drone) => drone.type.recharge !== "swap").map(({ name }) => [name, levelInput()]);
  const broken = html("input", { type: "checkbox" });
  const showPlanned = () => {
    const planned = van.stops[stop.selectedIndex];
    if (!planned) return;
    departure.placeholder = clockText(clock, planned.departure_s);
    soc.placeholder = percent(planned.departure_soc);
  };
  stop.addEventListener("change", showPlanned);
  showPlanned();

  const element = html(
    "fieldset.fields",
    html("legend", van.route && vanBadge(van), named(van.name)),
    html("label", "Last stop", stop),
    html("label", "Left, or will leave, at", departure),
    html("label", "Battery then (%)", soc),
    drones.map(([name, input]) => html("label", html("span", "Drone ", named(name), " (%)"), input)),
    html("label.check", broken, "Out of service"),
    html("button", { onclick: onRemove, "aria-label": `Remove the report of ${van.name}` }, "Remove"),
  );
  const read = () => ({
    van: van.name,
    last_stop: stop.selectedIndex,
    departure: departure.value.trim() || null,
    soc: soc.value ? soc.value / 100 : null,
    drones: Object.fromEntries(drones.filter(([, input]) => input.value).map(([name, input]) => [name, input.value / 100])),
    out_of_service: broken.checked,
  });
  return { element, read };
}

function levelInput() {
  return html("input", { type: "number", min: 0, max: 100, step: "any" });
}

// As the service reads it: past midnight the hours count on.
function clockText(clock, seconds) {
  const minutes = Math.floor(clock.wall(Math.round(seconds)) / 60);
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

function wallSeconds(text) {
  const [hours, minutes] = text.split(":").map(Number);
  return 3600 * hours + 60 * minutes;
}
