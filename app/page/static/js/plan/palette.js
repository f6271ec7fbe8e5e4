// Seven colours that stay apart under all three kinds of colour blindness. More than that cannot,
// so they repeat, and a van is always shown with its number too.

import { html } from "voltwing/lib/dom.js";
import { sum } from "voltwing/lib/format.js";

const COLOURS = [
  { fill: "#332288", ink: "#fff" },
  { fill: "#117733", ink: "#fff" },
  { fill: "#cc79a7", ink: "#111" },
  { fill: "#56b4e9", ink: "#111" },
  { fill: "#882255", ink: "#fff" },
  { fill: "#999933", ink: "#111" },
  { fill: "#785ef0", ink: "#fff" },
];

/** Gives each van its `colour`. Where colours repeat, they go round the depot, so that neighbours differ. */
export function paint(vans, project) {
  const bearing = ({ calls, stops }) => {
    const [depotNorth, depotEast] = project(stops[0].place.location);
    const points = calls.map((call) => project(call.place.location));
    return Math.atan2(
      sum(points, ([north]) => north - depotNorth),
      sum(points, ([, east]) => east - depotEast),
    );
  };
  const bearings = new Map(vans.map((van) => [van, vans.length > COLOURS.length ? bearing(van) : 0]));
  const inOrder = [...vans].sort((a, b) => bearings.get(a) - bearings.get(b));
  inOrder.forEach((van, index) => (van.colour = COLOURS[index % COLOURS.length]));
}

export function vanStyle(van) {
  return { "--van": van.colour.fill, "--van-ink": van.colour.ink };
}

export function vanBadge(van) {
  return html("span.van-badge", { style: vanStyle(van), "aria-hidden": "true" }, van.number);
}
