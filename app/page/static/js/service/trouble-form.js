// How far the day has come: the time, the vans that are not on plan, and the chargers that are out.

import { MINUTES, button, controls, live, readable, tuckedAway } from "voltwing/form/controls.js";
import { secondsOf, timeText } from "voltwing/form/typed.js";
import { html } from "voltwing/lib/dom.js";
import { count, number } from "voltwing/lib/format.js";
import { newReport, reportableVans, vanReport } from "voltwing/service/van-report.js";

const HOUR_S = 3600;
const DAY_S = 24 * HOUR_S;

const NOW = { name: "now", label: "Time now", kind: "time" };
const GRACE = { name: "late_s", label: "Customers accept a delay of (min)", ...MINUTES, placeholder: 0 };

/** The time is never filled in: that of the last re-plan would undo all that was delivered since. */
export function freshProgress(day) {
  const out = Object.fromEntries((day.progress?.stations_out ?? []).map((id) => [id, true]));
  return { late_s: day.progress?.late_s || undefined, vans: [], out };
}

/** Edits `progress`. `read()` gives it as a re-plan takes it; `faults()` and `doubts()` are notices about it. */
export function troubleForm(model, progress, change) {
  const { day, plan, vans, places, clock } = model;
  const choices = reportableVans(model);
  const chargers = places.filter((place) => place.kind !== "customer" && place.power_kw);
  const chargersOut = () => chargers.filter(({ name }) => progress.out[name] === true);
  const vanOf = (report) => choices.find(({ name }) => name === report.van);
  const reports = () => progress.vans.map((report) => vanReport(report, vanOf(report), model, now));
  const which = html(
    "select",
    choices.map(({ name, route }) => html("option", { value: name }, route ? name : `${name} (no route)`)),
  );

  // As the service reads it: while the depot is open over midnight, a small hour is the next morning's.
  function now() {
    if (!readable(progress.now)) return undefined;
    const typed = secondsOf(progress.now);
    const [opens, closes] = day.depot.time_window.map(clock.wall);
    const isNextMorning = closes > DAY_S && closes - opens < DAY_S && opens <= typed + DAY_S && typed + DAY_S <= closes;
    return isNextMorning ? typed + DAY_S : typed;
  }

  function meaning() {
    if (now() === undefined) {
      return plan.under_way
        ? `This plan was made at ${clock.text(plan.under_way.now_s)}. Enter the time now.`
        : "Once vans have left, enter the time, so that what is done stays done.";
    }
    const calls = vans.flatMap((van) => van.deliveries);
    const done = calls.filter((call) => clock.wall(call.start_s) < now()).length;
    return `By the plan, ${number(done)} of ${count(calls.length, "customer")} are served by ${progress.now}.`;
  }

  function addReport() {
    const van = choices[which.selectedIndex];
    const position = () => progress.vans.findIndex((report) => report.van === van.name);
    if (position() < 0) change(() => progress.vans.push(newReport(van, plan)));
    which.closest(".trouble").querySelector(`[data-path="progress.vans[${position()}]"] input`).focus();
  }

  function draw() {
    const remove = (index) =>
      button("Remove", () => change(() => progress.vans.splice(index, 1)), ".link.remove", {
        "aria-label": `Remove the report of ${progress.vans[index].van}`,
      });
    const ticks = chargers.map(({ name }) => ({ name, label: name, kind: "flag" }));
    return html(
      "div.stack.trouble",
      html("div.fields", controls([NOW, GRACE], progress, "progress")),
      live("p.muted", meaning),
      html("div.fields", html("label", "Late, low or broken down", which), button("Report this van", addReport)),
      reports().map((report, index) => report.draw(`progress.vans[${index}]`, remove(index))),
      chargers.length > 0 &&
        tuckedAway(
          progress.out,
          live("span", () => `Chargers that are out (${chargersOut().length})`),
          html("div.fields.ticks", { "data-path": "progress.stations_out" }, controls(ticks, progress.out, "out")),
        ),
    );
  }

  function faults() {
    const needsTime = progress.vans.length > 0 || chargersOut().length > 0 || plan.under_way;
    if (needsTime && !progress.now) return [{ path: "progress.now", message: "fill this in, to say what is done" }];
    return reports().flatMap((report, index) => report.faults(`progress.vans[${index}]`));
  }

  // 1:00 is a valid time, and one at which nothing is delivered yet.
  function doubts() {
    const first = Math.min(...vans.map((van) => clock.wall(van.from)));
    const last = Math.max(...vans.map((van) => clock.wall(van.to)));
    const meant = [now() + DAY_S / 2, now() + DAY_S].find((time) => first < time && time < last + HOUR_S);
    if (!meant || now() > first) return [];
    const message = `no van has left by ${progress.now}, so every delivery is planned again`;
    return [{ path: "progress.now", message, hint: `if you mean ${timeText(meant)}, write that` }];
  }

  function read() {
    if (!progress.now) return undefined;
    return {
      now: progress.now,
      late_s: progress.late_s ?? 0,
      stations_out: chargersOut().map((place) => place.id),
      vans: reports().map((report) => report.read()),
    };
  }
  return { draw, read, faults, doubts };
}
