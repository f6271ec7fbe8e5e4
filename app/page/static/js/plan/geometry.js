const EARTH_RADIUS_KM = 6371;

export function isGeographic(day) {
  return typeof day.depot.location.lat === "number";
}

/** Turns a location into Leaflet's pair: degrees on the depot's side of the date line, or metres. */
export function projectionOf(day) {
  if (!isGeographic(day)) return ({ x, y }) => [1000 * y, 1000 * x];
  return ({ lat, lon }) => [lat, lon + 360 * Math.round((day.depot.location.lon - lon) / 360)];
}

export function locationText({ lat, lon, x, y }) {
  return typeof lat === "number" ? `${lat.toFixed(5)}, ${lon.toFixed(5)}` : `x ${x.toFixed(2)}, y ${y.toFixed(2)}`;
}

/** As the crow flies. */
export function kmBetween(a, b) {
  if (typeof a.lat !== "number") return Math.hypot(a.x - b.x, a.y - b.y);
  const radians = (degrees) => (degrees * Math.PI) / 180;
  const haversine = (degrees) => Math.sin(radians(degrees) / 2) ** 2;
  const across = Math.cos(radians(a.lat)) * Math.cos(radians(b.lat)) * haversine(a.lon - b.lon);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, haversine(a.lat - b.lat) + across)));
}
