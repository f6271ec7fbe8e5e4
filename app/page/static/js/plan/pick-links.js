// How tables take part in picking.

import { html, named } from "voltwing/lib/dom.js";
import { vanBadge } from "voltwing/plan/palette.js";

export function vanLink(van, selection) {
  return html("button.link", { onclick: () => selection.pickVan(van) }, vanBadge(van), named(van.name));
}

export function callLink(call, selection) {
  return html("button.link", { onclick: () => selection.pickCall(call) }, named(call.place.name));
}

export function placeLink(place, selection) {
  return html("button.link", { onclick: () => selection.pickPlace(place) }, named(place.name));
}
