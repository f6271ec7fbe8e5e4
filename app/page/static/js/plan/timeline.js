// Every van's day on one time axis. The picked van opens to show its windows, batteries and load.

import { fill, html, named, revealIn } from "voltwing/lib/dom.js";
import { count, km, money } from "voltwing/lib/format.js";
import { droneBattery, vanBattery } from "voltwing/plan/battery.js";
import { loadMatters } from "voltwing/plan/cargo.js";
import { activityLanes, row, windowLane } from "voltwing/plan/lanes.js";
import { levelChart } from "voltwing/plan/level-chart.js";
import { vanLoads } from "voltwing/plan/load.js";
import { vanBadge, vanStyle } from "voltwing/plan/palette.js";
import { timeAxis, timeScale } from "voltwing/plan/time-axis.js";

const ACTIVITIES = [
  ...["driving", "serving", "waiting", "queueing", "charging"],
  ...["flying", "handling", "parking", "loading", "break"],
];
const MAX_ZOOM = 32;

export function timeline(planView) {
  const { model, selection } = planView;
  if (!model.vans.length) return html("section.card.timeline", html("p.empty", "No van goes out in this plan."));
  const view = { ...planView, clock: model.clock, scale: timeScale(model.vans) };
  const blocks = new Map(model.vans.map((van) => [van, vanBlock(van, view)]));
  const axis = timeAxis(view.scale, model.clock);
  const sheet = html(
    "div.sheet",
    axis.grid,
    axis.row,
    [...blocks.values()].map((block) => block.element),
    pastShade(model, view.scale),
  );
  const scroller = html("div.scroller", sheet);

  let opened = blocks.get(model.vans[0]);
  opened.open();
  selection.onChange(({ van, call }) => {
    opened.point(null);
    if (!van) return;
    opened.close();
    opened = blocks.get(van);
    opened.open();
    opened.point(call);
    revealIn(scroller, opened.element);
    if (call) revealTime(scroller, opened.cursor);
  });

  const key = html(
    "div.key",
    ACTIVITIES.filter((kind) => sheet.querySelector(`.bar.${kind}`)).map((kind) => html("span", html(`i.bar.${kind}`), kind)),
  );
  const heading = html("header", html("h2", "Timeline"), key, zoomButtons(scroller, sheet));
  return html("section.card.timeline", { "aria-label": "Timeline" }, heading, scroller);
}

function pastShade({ plan, clock }, scale) {
  if (!plan.under_way || plan.under_way.now_s <= scale.from) return null;
  const { now_s } = plan.under_way;
  const style = scale.box(scale.from, Math.min(now_s, scale.to));
  return html("div.overlay", html("i.past", { style, role: "img", "aria-label": `Done by ${clock.text(now_s)}` }));
}

function vanBlock(van, view) {
  const { model, selection, marks, scale } = view;
  const details = html("div.details");
  const cursor = html("i.cursor", { hidden: true });
  const facts = [
    count(van.deliveries.length, "order"),
    van.trips.length > 1 && count(van.trips.length, "trip"),
    km(van.route.distance_km),
    money(van.route.cost.total, model.day.currency),
  ].filter(Boolean);
  const button = html(
    "button.van-head",
    { "aria-expanded": "false", onclick: () => selection.pickVan(van), onkeydown: (event) => step(event, van, view) },
    vanBadge(van),
    html("strong", named(van.name)),
    html("span.muted", [model.clock.range(van.from, van.to), ...facts].join(" · ")),
  );
  const lanes = html("div.lanes", { onclick: () => selection.pickVan(van) }, activityLanes(van, view));
  const element = html("div.van", { style: vanStyle(van) }, button, lanes, details, html("div.overlay", cursor));
  const setOpen = (isOpen) => {
    if (isOpen && !details.firstChild) fill(details, vanDetails(van, view));
    details.hidden = !isOpen;
    button.setAttribute("aria-expanded", isOpen);
  };
  const point = (call) => {
    cursor.hidden = !call;
    if (call) cursor.style.left = scale.at(call.start_s);
  };
  return { element: marks.add(van, element), cursor, point, open: () => setOpen(true), close: () => setOpen(false) };
}

function vanDetails(van, view) {
  const { from, to } = view.scale;
  const droneChart = (drone) =>
    drone.sorties.length
      ? levelChart("drone", drone.name, droneBattery(drone, from, to), view)
      : row("idle", named(drone.name), "stays aboard all day");
  return [
    windowLane(van, view),
    levelChart("van-battery", "van", vanBattery(van, from, to), view),
    loadMatters(van) && vanLoads(van, from, to).map((load) => levelChart("load", "van", load, view)),
    van.drones.map(droneChart),
  ];
}

// Left and right walk through a van's calls; up and down move to the next van.
function step(event, van, { selection }) {
  const block = event.currentTarget.parentElement;
  const position = van.calls.indexOf(selection.call);
  const pickCall = (index) => selection.pickCall(van.calls[Math.max(0, Math.min(van.calls.length - 1, index))]);
  const moveTo = (sibling) => {
    const button = sibling?.querySelector(".van-head");
    button?.focus({ preventScroll: true });
    button?.click();
  };
  const action = {
    ArrowRight: () => pickCall(position + 1),
    ArrowLeft: () => pickCall(position - 1),
    Home: () => pickCall(0),
    End: () => pickCall(Infinity),
    ArrowDown: () => moveTo(block.nextElementSibling),
    ArrowUp: () => moveTo(block.previousElementSibling),
  }[event.key];
  if (!action) return;
  event.preventDefault();
  action();
}

function revealTime(scroller, cursor) {
  const box = scroller.getBoundingClientRect();
  const offset = cursor.getBoundingClientRect().left - box.left;
  const labelWidth = cursor.parentElement.offsetLeft;
  if (offset < labelWidth || offset > box.width) scroller.scrollLeft += offset - box.width / 2;
}

function zoomButtons(scroller, sheet) {
  let zoom = 1;
  const zoomBy = (factor) => {
    const middle = (scroller.scrollLeft + scroller.clientWidth / 2) / scroller.scrollWidth;
    zoom = Math.max(1, Math.min(MAX_ZOOM, zoom * factor));
    sheet.style.width = `${100 * zoom}%`;
    scroller.scrollLeft = middle * scroller.scrollWidth - scroller.clientWidth / 2;
  };
  return html(
    "div.button-group",
    html("button", { "aria-label": "Zoom the timeline out", onclick: () => zoomBy(0.5) }, "−"),
    html("button", { "aria-label": "Zoom the timeline in", onclick: () => zoomBy(2) }, "+"),
  );
}
