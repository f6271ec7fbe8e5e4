// The form's map: the orders as dots, and the depots and stations as pins to click into place or drag.

import { isPlaced, placesOf } from "voltwing/form/draft.js";
import { baseMap } from "voltwing/lib/base-map.js";
import { fill, html, named } from "voltwing/lib/dom.js";
import { withoutStrays } from "voltwing/lib/strays.js";
import { zoneLayers } from "voltwing/lib/zones.js";

const DOT = { radius: 4, weight: 1, color: "#fff", fillColor: "#1d4ed8", fillOpacity: 0.9, bubblingMouseEvents: true };
const OUTLINE = { color: "#566078", weight: 1, dashArray: "4 4", fill: false, interactive: false };

/** `bounds` are those of the service's road map, if it has one. `onMove()` follows each change of a location. */
export function placeMap(draft, { tiles, bounds, onMove }) {
  const prompt = html("p.map-prompt", { role: "status" });
  const canvas = html("div.map", { role: "group", "aria-label": "Map of the orders" });
  const element = html("div.card.place-map", prompt, canvas);
  let [map, dots, pins, geographic, waiting] = [null, null, null, null, null];
  let [zones, drawnZones] = [null, null];

  const at = ({ location }) => (geographic ? [location.lat, location.lon] : [1000 * location.y, 1000 * location.x]);
  const placed = () => placesOf(draft).filter((place) => isPlaced(place, geographic));
  const move = (place, point) => {
    const round = (value, digits) => Number(value.toFixed(digits));
    const location = geographic
      ? { lat: round(point.lat, 6), lon: round(point.wrap().lng, 6) }
      : { x: round(point.lng / 1000, 3), y: round(point.lat / 1000, 3) };
    Object.assign(place.location, location); // a day on a plane must not cost the depot its latitude
    waiting = null;
    onMove();
  };
  // Only a place that waits takes a click, so that a stray one moves nothing.
  const next = () => {
    const places = placesOf(draft);
    return places.includes(waiting) ? waiting : places.find((place) => !isPlaced(place, geographic));
  };

  const drawZones = () => {
    if (drawnZones === draft.no_fly_zones) return;
    drawnZones = draft.no_fly_zones;
    zones.clearLayers();
    for (const layer of zoneLayers(geographic ? (drawnZones ?? []) : [], (location) => at({ location }))) {
      layer.addTo(zones).bringToBack();
    }
  };

  const drawPins = () => {
    if (!map) return;
    drawZones();
    const place = next();
    fill(
      prompt,
      place ? ["Click the map where ", named(nameOf(place)), " is"] : "Drag a depot or a station to move it",
    );
    element.classList.toggle("placing", Boolean(place));
    pins.clearLayers();
    for (const one of placed()) {
      const marker = pin(at(one), one, draft.stations.includes(one) ? "station" : "depot");
      pins.addLayer(marker.on("dragend", () => move(one, marker.getLatLng())));
    }
  };

  const showOrders = (orders, areGeographic) => {
    if (areGeographic !== geographic) {
      map?.remove();
      geographic = areGeographic;
      map = baseMap(canvas, { geographic, tiles });
      map.on("click", ({ latlng }) => next() && move(next(), latlng));
      if (geographic && bounds) L.rectangle(cornersOf(bounds), OUTLINE).addTo(map);
      [zones, drawnZones] = [L.layerGroup().addTo(map), null];
      [dots, pins] = [L.layerGroup().addTo(map), L.layerGroup().addTo(map)];
    }
    const points = [...withoutStrays(orders.map(at), map), ...placed().map(at)];
    const fallback = geographic && bounds ? cornersOf(bounds) : cornersOf([-60, -30, 60, 60]);
    map.fitBounds(points.length ? points : fallback, { padding: [40, 40], maxZoom: map.getMaxZoom() - 4 });
    dots.clearLayers();
    for (const order of orders) dots.addLayer(L.circleMarker(at(order), DOT).bindTooltip(() => labelOf(order)));
    drawPins();
  };

  const revealPins = () => {
    const hidden = placed().filter((place) => !map.getBounds().contains(at(place)));
    if (hidden.length) map.fitBounds(map.getBounds().extend(hidden.map(at)), { padding: [20, 20] });
  };
  const startPlacing = (place) => {
    waiting = place;
    drawPins();
    element.scrollIntoView({ block: "nearest" });
  };
  const observer = new ResizeObserver(() => map?.invalidateSize());
  observer.observe(canvas);
  const destroy = () => {
    observer.disconnect();
    map?.remove();
    map = null;
  };
  return { element, showOrders, drawPins, revealPins, startPlacing, destroy };
}

function pin(point, place, kind) {
  const icon = L.divIcon({ className: "pin", html: html(`i.symbol.${kind}`), iconSize: [26, 26] });
  return L.marker(point, { icon, draggable: true, title: nameOf(place), keyboard: false });
}

function nameOf(place) {
  return place.key ? (place.id ?? "this place") : "the depot";
}

// The address helps to find one's way about a map that has no tiles.
function labelOf({ id, metadata = {} }) {
  const notes = Object.values(metadata).filter((value) => typeof value === "string");
  return html("span", named([id, ...notes.slice(0, 3)].join(" · ").slice(0, 120)));
}

function cornersOf([west, south, east, north]) {
  return [
    [south, west],
    [north, east],
  ];
}
