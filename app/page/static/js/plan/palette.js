// Seven colours that stay apart under all three kinds of colour blindness. More than that cannot,
// so they repeat, and a van is always shown with its number too.

import { html } from "../lib/dom.js";

const COLOURS = [
  { fill: "#332288", ink: "#fff" },
  { fill: "#117733", ink: "#fff" },
  { fill: "#cc79a7", ink: "#111" },
  { fill: "#56b4e9", ink: "#111" },
  { fill: "#882255", ink: "#fff" },
  { fill: "#999933", ink: "#111" },
  { fill: "#785ef0", ink: "#fff" },
];

export function colourOf(vanIndex) {
  return COLOURS[vanIndex % COLOURS.length];
}

export function vanStyle(van) {
  return { "--van": van.colour.fill, "--van-ink": van.colour.ink };
}

export function vanBadge(van) {
  return html("span.van-badge", { style: vanStyle(van), "aria-hidden": "true" }, van.number);
}
