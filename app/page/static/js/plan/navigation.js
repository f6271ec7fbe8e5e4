// Links that open a driver's navigation app. They give no origin, so the app starts from where the van is.

import { html, outsideLink } from "voltwing/lib/dom.js";

// Google Maps takes nine waypoints, but in a phone's browser only three. The other apps get one destination.
const STOPS_PER_LINK = 3 + 1;
const APPS = {
  Google: (point) => googleMaps([point]),
  Apple: (point) => `https://maps.apple.com/?${new URLSearchParams({ daddr: point, dirflg: "d" })}`,
  Waze: (point) => `https://waze.com/ul?${new URLSearchParams({ ll: point, navigate: "yes" })}`,
};

export function linksToStop(stop) {
  const links = Object.entries(APPS).map(([app, address]) => outsideLink(address(pointOf(stop)), app));
  return html("small.navigate", { role: "group", "aria-label": `Navigate to ${stop.place.name}` }, links);
}

/** The whole route in Google Maps, as stages that each fit a link. None runs on past a reload. */
export function linksToStages(van) {
  const label = (stop) => (stop === van.stops.at(-1) ? "end" : stop.position);
  const link = (stage) => {
    const ends = new Set([stage[0][0], stage.at(-1).at(-1)].map(label));
    return outsideLink(googleMaps(stage.map(([stop]) => pointOf(stop))), [...ends].join("–"));
  };
  const stages = van.trips.flatMap((trip) => inGroups(haltsOf(trip), STOPS_PER_LINK));
  return html("p.navigate", html("span.muted", "Stops in Google Maps:"), stages.map(link));
}

// Stops in a row at one address are one destination.
function haltsOf(trip) {
  const halts = [];
  for (const stop of trip.stops.slice(1)) {
    if (halts.length && pointOf(halts.at(-1)[0]) === pointOf(stop)) halts.at(-1).push(stop);
    else halts.push([stop]);
  }
  return halts;
}

function googleMaps(points) {
  const query = new URLSearchParams({ api: 1, travelmode: "driving", destination: points.at(-1) });
  if (points.length > 1) query.set("waypoints", points.slice(0, -1).join("|"));
  return `https://www.google.com/maps/dir/?${query}`;
}

function pointOf({ place: { location } }) {
  return `${location.lat.toFixed(6)},${location.lon.toFixed(6)}`;
}

function inGroups(items, size) {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}
