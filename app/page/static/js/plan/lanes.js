// The rows of one van's timeline: what it and its drones do, and its customers' windows.

import { html, named } from "voltwing/lib/dom.js";
import { droneActivities, vanActivities } from "voltwing/plan/activities.js";
import { mayBeLate } from "voltwing/plan/chances.js";

const WINDOWS_HEIGHT_PX = 104;

export function row(kind, label, ...content) {
  return html(`div.row.${kind}`, html("div.label", label), html("div.track", content));
}

export function activityLanes(van, view) {
  const bars = (activities) => activities.map((activity) => bar(activity, view));
  return [
    row("lane", "van", bars(vanActivities(van))),
    van.drones.map((drone) => row("lane.drone", named(drone.name), bars(droneActivities(drone)))),
  ];
}

/** One thin line for each delivery, in order: its windows, and a dot where service starts. */
export function windowLane(van, { model, scale, clock, selection, marks }) {
  const timed = van.deliveries.filter((call) => call.place.windows.length);
  if (!timed.length) return null;
  const height = `${Math.max(2, Math.min(9, Math.floor(WINDOWS_HEIGHT_PX / timed.length)))}px`;
  const isOnShow = ([opens, closes]) => opens <= scale.to && closes >= scale.from;
  const lines = timed.map((call) => {
    const { name, windows } = call.place;
    const title = `${name}: ${clock.text(call.start_s)}, window ${clock.ranges(windows)}`;
    const line = html(
      mayBeLate(call, model.day) ? "div.window.at-risk" : "div.window",
      { title, style: { height }, onclick: () => selection.pickCall(call) },
      windows.filter(isOnShow).map((window) => html("i", { style: scale.box(...window) })),
      html("b", { style: { left: scale.at(call.start_s) } }),
    );
    return marks.add(call, line);
  });
  return row("windows", "time windows", lines);
}

function bar({ kind, from, to, call }, { scale, clock, selection, marks }) {
  const isAtPlace = call && kind !== "flying";
  const title = `${kind} ${clock.range(from, to)}${isAtPlace ? `, ${call.place.name}` : ""}`;
  const element = html(`i.bar.${kind}`, { title, style: scale.box(from, to) });
  if (!call) return element;
  element.addEventListener("click", (event) => {
    event.stopPropagation();
    selection.pickCall(call);
  });
  return ["serving", "charging", "loading"].includes(kind) ? marks.add(call, element) : element;
}
