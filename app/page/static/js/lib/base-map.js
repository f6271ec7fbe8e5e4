// An empty Leaflet map with its background. Leaflet reads a string as markup, so everything handed to it is an element.

import { fill, html, outsideLink } from "voltwing/lib/dom.js";

const CHOICE_ITEM = "voltwing-osm-tiles";
const MAX_ZOOM = 19;
const OSM = "https://www.openstreetmap.org";
// OpenStreetMap's tile policy asks for a Referer, and for no tiles but those on show.
const OSM_OPTIONS = { referrerPolicy: "strict-origin", updateWhenIdle: true, updateWhenZooming: false };

/**
 * `canvas` is a `div.map` that has a size. `tiles` is the configuration's, or null for a blank background.
 * `hasStreets` credits OpenStreetMap for roads that the caller draws. The caller also sets the view.
 */
export function baseMap(canvas, { geographic = true, tiles = null, hasStreets = false } = {}) {
  const map = L.map(canvas, {
    ...(geographic ? { minZoom: 1, maxZoom: MAX_ZOOM } : { crs: L.CRS.Simple, minZoom: -18, maxZoom: 2 }),
    attributionControl: false,
    zoomAnimation: false,
    zoomSnap: 0.1,
    scrollWheelZoom: false,
  });
  // Until the map has the focus, the wheel scrolls the page.
  map.on("focus", () => map.scrollWheelZoom.enable()).on("blur", () => map.scrollWheelZoom.disable());
  L.control.scale({ imperial: false }).addTo(map);
  if (geographic) addBackground(map, tiles, hasStreets);
  return map;
}

function addBackground(map, tiles, hasStreets) {
  const corner = addControl(map, "bottomright", html("div.leaflet-control-attribution"));
  const credit = (ofTiles) => {
    fill(corner, ofTiles);
    if (hasStreets && !corner.textContent.includes("OpenStreetMap"))
      fill(corner, ofTiles && [ofTiles, " · "], "Routes ", osmCredit());
    corner.hidden = !corner.textContent;
  };
  if (tiles?.openstreetmap) {
    const layer = L.tileLayer(tiles.url, { maxZoom: MAX_ZOOM, ...OSM_OPTIONS });
    const fullCredit = [osmCredit(), " · ", outsideLink(`${OSM}/fixthemap`, "Fix the map")];
    addSwitch(map, layer, (isOn) => credit(isOn && fullCredit));
  } else {
    if (tiles) L.tileLayer(tiles.url, { maxZoom: MAX_ZOOM }).addTo(map);
    credit(tiles?.attribution);
  }
}

// Off until somebody turns it on, since the tile server learns which area is on show.
function addSwitch(map, layer, onChange) {
  const apply = () => {
    if (box.checked) layer.addTo(map);
    else layer.remove();
    failure.hidden = true;
    onChange(box.checked);
  };
  const onchange = () => {
    apply();
    remembered.set(box.checked);
  };
  const box = html("input", { type: "checkbox", role: "switch", checked: remembered.get(), onchange });
  const failure = html("small.bad", { role: "status" }, "The map's server is not answering.");
  layer.on("tileerror", () => (failure.hidden = !box.checked)).on("tileload", () => (failure.hidden = true));
  const title = "Loads from openstreetmap.org, which learns your IP address and the area on show";
  addControl(map, "topright", html("div.tile-switch", html("label", { title }, box, "OpenStreetMap"), failure));
  apply();
}

const remembered = {
  get: () => localStorage.getItem(CHOICE_ITEM) === "true",
  set: (isOn) => localStorage.setItem(CHOICE_ITEM, isOn),
};

function osmCredit() {
  return ["© ", outsideLink(`${OSM}/copyright`, "OpenStreetMap"), " contributors"];
}

function addControl(map, position, element) {
  L.DomEvent.disableClickPropagation(element);
  Object.assign(L.control({ position }), { onAdd: () => element }).addTo(map);
  return element;
}
