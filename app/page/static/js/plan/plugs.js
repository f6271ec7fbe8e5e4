// The timetable of each charger that has a number of plugs: who holds which, and who queues.

import { html, named } from "voltwing/lib/dom.js";
import { count, duration, sum } from "voltwing/lib/format.js";
import { row } from "voltwing/plan/lanes.js";
import { vanStyle } from "voltwing/plan/palette.js";
import { placeLink } from "voltwing/plan/pick-links.js";
import { timeAxis, timeScale } from "voltwing/plan/time-axis.js";

/** Null if no van charges at such a charger. */
export function plugTimetables(planView) {
  const { places, vans, clock } = planView.model;
  const scarce = places.filter((place) => chargesAt(place).length);
  if (!scarce.length) return null;
  const view = { ...planView, clock, scale: timeScale(vans) };
  const axis = timeAxis(view.scale, clock);
  const blocks = scarce.map((place) => timetable(place, view));
  return html("div.timeline.plugs", html("div.scroller", html("div.sheet", axis.grid, axis.row, blocks)));
}

function chargesAt({ calls }) {
  return calls.flatMap(({ charge }) => (charge?.plug ? [charge] : [])).sort((a, b) => a.start_s - b.start_s);
}

function timetable(place, view) {
  const charges = chargesAt(place);
  const queued = charges.filter((charge) => charge.queue_s > 0);
  const facts = [
    count(place.plugs, "plug"),
    place.windows.length > 0 && `open ${view.clock.ranges(place.windows)}`,
    count(charges.length, "charge"),
    queued.length ? `${duration(sum(queued, (charge) => charge.queue_s))} of queueing` : "no queue",
  ];
  const plugLane = (plug) => {
    const own = charges.filter((charge) => charge.plug === plug);
    const bars = own.map((charge) => bar("plugged", charge, charge.plugged_s, charge.end_s, view));
    return row("lane", `plug ${plug}`, closedHours(place, view), bars);
  };
  const queueLane = (charge, index) => {
    const { arrival_s } = charge.call;
    return row("lane", index ? "" : "queue", bar("queueing", charge, arrival_s, arrival_s + charge.queue_s, view));
  };
  return html(
    "section.charger",
    html("h3", placeLink(place, view.selection), html("span.muted", facts.filter(Boolean).join(" · "))),
    [...new Set(charges.map((charge) => charge.plug))].sort((a, b) => a - b).map(plugLane),
    queued.map(queueLane),
  );
}

function closedHours({ windows }, { scale }) {
  const closed = (from, to) => from < to && html("i.closed", { title: "closed", style: scale.box(from, to) });
  return windows.map(([opens, closes]) => [closed(scale.from, opens), closed(closes, scale.to)]);
}

function bar(kind, { van, call }, from, to, { scale, clock, selection, marks }) {
  const title = `${van.name} ${kind === "plugged" ? "is plugged in" : "queues"} ${clock.range(from, to)}`;
  const style = { ...vanStyle(van), ...scale.box(from, to) };
  const onclick = () => selection.pickCall(call);
  return marks.add(call, html(`button.bar.${kind}`, { title, "aria-label": title, style, onclick }, named(van.number)));
}
