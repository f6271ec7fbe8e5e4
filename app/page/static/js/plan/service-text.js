// Phrases that several views share.

import { html, named } from "voltwing/lib/dom.js";

/** "a, b, c", with each name kept apart from its neighbours. */
export function nameList(items, show = named) {
  return items.map((item, index) => [index > 0 && ", ", show(item)]);
}

/** Who comes to a customer and when, or why nobody does. Any other place is named by its kind. */
export function serviceOf(place, clock) {
  if (place.unassigned) return html("span.bad", `unassigned: ${place.unassigned.reason}`);
  const call = place.calls.at(-1);
  if (place.kind !== "customer" || !call) return place.kind;
  return [call.sortie && ["drone ", named(call.sortie.drone), " of "], named(call.van.name), ` at ${clock.text(call.start_s)}`];
}
