// Says whether the vans will drive on streets or in straight lines, and offers the factor that goes with each.

import { controls } from "voltwing/form/controls.js";
import { isPlaced, placesOf } from "voltwing/form/draft.js";
import { PLAN } from "voltwing/form/fields.js";
import { html } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";

export function isOnStreets(draft, capabilities, geographic) {
  return capabilities.map && geographic && draft.travel.use_map !== false;
}

export function roadFields(draft, { capabilities, geographic, orders, change }) {
  const canChoose = capabilities.map && geographic;
  const onchange = () => change(() => {});
  const choice = canChoose && html("div", { onchange }, controls(PLAN.useMap, draft.travel, "travel"));
  if (isOnStreets(draft, capabilities, geographic)) {
    const places = [...orders, ...placesOf(draft).filter((place) => isPlaced(place, true))];
    const outside = places.filter((place) => isOutside(place.location, capabilities.map_bounds)).length;
    return [
      outside > 0 &&
        html("p.callout.warning", `No van can reach the ${count(outside, "place")} outside the map's dashed edge.`),
      html("div.fields", { "data-path": "travel" }, choice, controls(PLAN.streets, draft.travel, "travel")),
    ];
  }
  const remedy = !capabilities.map && geographic && " For streets, have the service started with a map (--map).";
  return [
    html(
      "p.callout.warning",
      html("strong", "Vans go in straight lines. "),
      "On real roads they may be late or run flat, even with the factor below.",
      remedy,
    ),
    html("div.fields", { "data-path": "travel" }, choice, controls(PLAN.straight, draft.travel, "travel")),
  ];
}

function isOutside({ lat, lon }, bounds) {
  if (!bounds) return false;
  const [west, south, east, north] = bounds;
  return lat < south || lat > north || lon < west || lon > east;
}
