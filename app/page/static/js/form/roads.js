// Says whether the vans will drive on streets or in straight lines, and offers the factor that goes with each.

import { controls } from "voltwing/form/controls.js";
import { isPlaced, placesOf } from "voltwing/form/draft.js";
import { PLAN } from "voltwing/form/fields.js";
import { html, named } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";

const NAMED_PLACES = 5;

export function isOnStreets(draft, capabilities, geographic) {
  return capabilities.map && geographic && draft.travel.use_map !== false;
}

export function roadFields(draft, { capabilities, geographic, orders, change }) {
  const canChoose = capabilities.map && geographic;
  const onchange = () => change();
  const choice = canChoose && html("div", { onchange }, controls(PLAN.useMap, draft.travel, "travel"));
  if (isOnStreets(draft, capabilities, geographic)) {
    const places = [...orders, ...placesOf(draft).filter((place) => isPlaced(place, true))];
    const outside = places.filter((place) => isOutside(place.location, capabilities.map_bounds));
    return [
      outside.length > 0 && outsideWarning(outside, capabilities.map_bounds),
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

function outsideWarning(places, bounds) {
  const names = places.slice(0, NAMED_PLACES).map(({ id, location: { lat, lon } }, index) => [
    index ? ", " : "",
    named(id ?? "the depot"),
    !isOutside({ lat: lon, lon: lat }, bounds) && " (latitude and longitude look swapped)",
  ]);
  const fact = `No van can reach ${count(places.length, "place")} outside the map's dashed edge: `;
  return html("p.callout.warning", fact, names.flat(), places.length > NAMED_PLACES ? " and others." : ".");
}

function isOutside({ lat, lon }, bounds) {
  if (!bounds) return false;
  const [west, south, east, north] = bounds;
  return lat < south || lat > north || lon < west || lon > east;
}
