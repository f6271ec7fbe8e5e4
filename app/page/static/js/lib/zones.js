// No-fly zones on a map.

import { html, named } from "voltwing/lib/dom.js";

const LOOK = { className: "zone", color: "#b42318", weight: 1, fillOpacity: 0.1 };

/** `project(location)` gives Leaflet's pair. */
export function zoneLayers(zones, project) {
  return zones.map(({ id, polygon, center, radius_km }) => {
    const layer = polygon
      ? L.polygon(polygon.map(project), LOOK)
      : L.circle(project(center), { ...LOOK, radius: 1000 * radius_km });
    return layer.bindTooltip(() => html("span", html("strong", named(String(id))), " · no-fly zone"), { sticky: true });
  });
}
