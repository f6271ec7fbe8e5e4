// How tables take part in picking.

import { html, named } from "../lib/dom.js";
import { vanBadge } from "./palette.js";

export function vanLink(van, selection) {
  return html("button.link", { onclick: () => selection.pickVan(van) }, vanBadge(van), named(van.name));
}

export function callLink(call, selection) {
  return html("button.link", { onclick: () => selection.pickCall(call) }, named(call.place.name));
}

export function placeLink(place, selection) {
  return html("button.link", { onclick: () => selection.pickPlace(place) }, named(place.name));
}
