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
