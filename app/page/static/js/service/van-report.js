// A van that is not on plan. Its last stop follows from the time and its delay, until somebody chooses one.

import { MINUTES, PERCENT, controls, live, readable, tuckedAway } from "voltwing/form/controls.js";
import { html, named } from "voltwing/lib/dom.js";
import { percent } from "voltwing/lib/format.js";
import { vanBadge } from "voltwing/plan/palette.js";

const IDLE_OFFERED = 50; // of each type; they are all alike

const LATE = { name: "late_s", label: "Running late by (min)", ...MINUTES, max: 1440, placeholder: 0 };
const OUT = { name: "out_of_service", label: "Out of service", kind: "flag" };
const AS_PLANNED = { placeholder: "as planned" };
const departure = (label) => ({ name: "departure", label, kind: "time", ...AS_PLANNED });
const level = (name, label) => ({ name, label, ...PERCENT, ...AS_PLANNED });

/** The plan's vans, then those with no route, which have no `stops`. */
export function reportableVans({ day, plan, vans }) {
  const states = plan.under_way?.vans ?? [];
  const idle = day.fleet.flatMap((type) => {
    const driving = vans.filter((van) => van.type.id === type.id).map((van) => van.name);
    const own = (day.vehicles ?? []).filter((vehicle) => vehicle.type === type.id);
    if (own.length) return own.filter(({ id, on_duty }) => on_duty && !driving.includes(id)).map(({ id }) => id);
    const reported = states.filter((state) => state.van_type === type.id).map((state) => state.van);
    const length = Math.min(type.count, driving.length + IDLE_OFFERED);
    const usual = Array.from({ length }, (_, index) => `${type.id}-${index + 1}`);
    return [...new Set([...driving, ...reported, ...usual])].slice(driving.length, length);
  });
  return [...vans, ...idle.map((name) => ({ name, stops: [], drones: [] }))];
}

/** A van that is out of service stays so, unless the tick is taken away. */
export function newReport(van, plan) {
  const known = van.route ?? plan.under_way?.vans.find((state) => state.van === van.name);
  return { van: van.name, drones: {}, out_of_service: known?.out_of_service };
}

/** `now()` is the time that was typed, in wall-clock seconds, or undefined. */
export function vanReport(report, van, { plan, clock }, now) {
  const stopName = (stop) => `${stop.position || "Start"} · ${stop.place.name}`;
  const lateBy = () => readable(report.late_s) ?? 0;

  function stopByTheClock() {
    // A late van may be at a stop, and its delay there counts too. One that broke down may not have finished there.
    const doneAt = (stop) => (lateBy() && !report.out_of_service ? stop.start_s : stop.departure_s);
    const isPast = (stop) => stop.fixed && stop.departure_s < plan.under_way?.now_s;
    const isDone = (stop) => isPast(stop) || clock.wall(doneAt(stop) + lateBy()) < now();
    const stops = van.stops.filter((stop) => !report.out_of_service || stop.kind !== "waypoint");
    return stops.findLast(isDone) ?? van.stops[0];
  }
  const lastStop = () => van.stops[report.last_stop] ?? stopByTheClock();

  function meaning() {
    if (now() === undefined) return "Enter the time now, above.";
    const stop = lastStop();
    const done = stop.position ? `Its work up to stop ${stopName(stop)} counts as done.` : "It has made no stop yet.";
    const planned = `${clock.text(stop.departure_s)}, with ${percent(stop.departure_soc)} in its battery`;
    const delayed = lateBy() ? ` With the delay it leaves at ${clock.text(stop.departure_s + lateBy())}.` : "";
    return `${done} By the plan it leaves there at ${planned}.${delayed}`;
  }

  const stopChoice = () => ({
    name: "last_stop",
    label: "Last stop",
    kind: "choice",
    options: [
      [null, () => (now() === undefined ? "by the clock" : `by the clock: ${stopName(stopByTheClock())}`)],
      ...van.stops.map((stop) => [stop.position, `${stopName(stop)} (${clock.text(stop.departure_s)})`]),
    ],
  });

  function draw(path, removeButton) {
    const fields = van.route
      ? [LATE, stopChoice(), level("soc", "Battery on leaving it (%)"), OUT]
      : [departure("Can leave at"), level("soc", "Battery (%)"), OUT];
    const drones = van.drones.filter(({ type }) => type.recharge !== "swap");
    const droneLevels = drones.map(({ name }) => level(name, `Drone ${name} (%)`));
    const more = [
      controls([departure("Left, or will leave, at")], report, path),
      controls(droneLevels, report.drones, `${path}.drones`),
    ];
    return html(
      "fieldset.entry-card",
      { "data-path": path },
      html("legend", van.route && [vanBadge(van), " "], named(van.name)),
      removeButton,
      html("div.fields", controls(fields, report, path)),
      van.route && [
        live("p.muted", meaning),
        tuckedAway(report, drones.length ? "Exact time, drones' batteries" : "Exact time", html("div.fields", more)),
      ],
    );
  }

  /** As `progress.vans` takes it. */
  function read() {
    const { late_s, ...given } = report;
    if (!van.route) return given;
    const stop = lastStop();
    return { ...given, last_stop: stop.position, ...(late_s && { departure: stop.departure_s + late_s }) };
  }

  const faults = (path) =>
    report.late_s && report.departure
      ? [{ path: `${path}.departure`, message: "give this time or the minutes late, not both" }]
      : [];
  return { draw, read, faults };
}
