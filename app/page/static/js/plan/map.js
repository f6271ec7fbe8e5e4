// The map. Leaflet reads a string as markup, so everything handed to it is an element.

import { baseMap } from "voltwing/lib/base-map.js";
import { html } from "voltwing/lib/dom.js";
import { number } from "voltwing/lib/format.js";
import { withoutStrays } from "voltwing/lib/strays.js";
import { zoneLayers } from "voltwing/lib/zones.js";
import { isGeographic, projectionOf } from "voltwing/plan/geometry.js";
import { courseOf, drawPlaces, drawRoutes, pickedLayers } from "voltwing/plan/map-layers.js";

const KEY = [
  ["route", "van"],
  ["sortie", "drone"],
  ["by-drone", "by drone"],
  ["symbol.depot", "depot"],
  ["symbol.station", "station"],
  ["symbol.unassigned", "unassigned"],
];
const CROWDED_PLACES = 400;

/** Returns the card and `destroy()`. Leaflet needs a size, so drawing waits until the card has one. */
export function planMap(view, { tiles, tools }) {
  const label = "Map. Arrow keys move it, plus and minus zoom it.";
  const canvas = html("div.map", { role: "group", "aria-label": label });
  canvas.classList.toggle("crowded", view.model.places.length > CROWDED_PLACES);
  let map = null;
  const observer = new ResizeObserver(() => {
    if (!canvas.clientWidth) return;
    map ??= draw(canvas, view, tiles);
    map.invalidateSize();
  });
  observer.observe(canvas);
  const keyEntry = ([look, name]) => html("span", html(`i.${look}`), name);
  const key = html(
    "div.key",
    KEY.map(keyEntry),
    view.model.places.some((place) => place.hasPickup) && keyEntry(["pickup", "pickup"]),
    view.model.plan.risk && keyEntry(["at-risk", "at risk"]),
    view.model.day.no_fly_zones?.length > 0 && keyEntry(["zone", "no-fly zone"]),
    view.model.vans.some((van) => van.stops.some(({ kind }) => kind === "waypoint")) && keyEntry(["waypoint", "waypoint"]),
    windEntry(view.model.day.wind),
  );
  const element = html(
    "section.card.map-card",
    { "aria-label": "Map" },
    html("header", html("h2", "Map"), tools),
    canvas,
    key,
  );
  const destroy = () => {
    observer.disconnect();
    map?.remove();
  };
  return { element, destroy };
}

// The arrow points the way that the wind blows.
function windEntry(wind) {
  if (!wind?.speed_kmh) return null;
  const arrow = html("i.wind", { style: { rotate: `${wind.from_deg}deg` }, "aria-hidden": "true" }, "↓");
  return html("span", arrow, `wind ${number(wind.speed_kmh)} km/h from ${number(wind.from_deg)}°`);
}

function draw(canvas, view, tiles) {
  const { model, selection } = view;
  const project = projectionOf(model.day);
  const at = (place) => project(place.location);
  const hasStreets = model.vans.some((van) => van.stops.some((stop) => stop.streets.length));
  const map = baseMap(canvas, { geographic: isGeographic(model.day), tiles, hasStreets });
  const pointsOf = (van) => [...van.calls.map((call) => call.place), ...courseOf(van.stops)].map(at);
  const everything = L.latLngBounds([...withoutStrays(model.places.map(at), map), ...model.vans.flatMap(pointsOf)]);
  const show = (bounds) => map.fitBounds(bounds, { padding: [22, 22], maxZoom: map.getMaxZoom() - 2 });
  show(everything);
  for (const layer of zoneLayers(model.day.no_fly_zones ?? [], project)) layer.addTo(map);
  drawRoutes(map, view, at);
  drawPlaces(map, view, at);

  const picked = L.layerGroup().addTo(map);
  let shownVan = null;
  const follow = ({ van, place }) => {
    canvas.classList.toggle("has-van", Boolean(van));
    const pickedOnMap = canvas.contains(document.activeElement); // then the map must stay under the pointer
    if (van !== shownVan && !pickedOnMap) show(van ? pointsOf(van) : everything);
    shownVan = van;
    if (place) map.panInside(at(place), { padding: [30, 30], animate: false });
    picked.clearLayers();
    for (const layer of pickedLayers(selection, at)) picked.addLayer(layer);
  };
  follow(selection);
  selection.onChange(follow);
  map.on("click", () => selection.clear());
  return map;
}
