// What is drawn on the map. `at` gives the position of anything that has a `location`.

import { html, named } from "voltwing/lib/dom.js";
import { mayBeLate, mayRunFlat } from "voltwing/plan/chances.js";
import { locationText } from "voltwing/plan/geometry.js";
import { vanBadge, vanStyle } from "voltwing/plan/palette.js";
import { serviceOf } from "voltwing/plan/service-text.js";

const MAX_BADGES = 60;
const ROUTE_END = "stop-number route-end";

export function drawRoutes(map, { model, selection, marks }, at) {
  for (const van of model.vans) {
    const line = (className, course) => {
      const options = { className: `of-van ${className}`, color: van.colour.fill };
      const layer = L.polyline(course.map(at), options).addTo(map);
      marks.add(
        van,
        pickable(
          layer,
          () => selection.pickVan(van),
          () => named(van.name),
        ),
      );
    };
    line("route", courseOf(van.stops));
    for (const sortie of van.sorties) line("sortie", flightPath(sortie));
    for (const stop of van.stops.filter(({ kind }) => kind === "waypoint")) {
      const look = { className: "of-van waypoint", color: van.colour.fill, fillOpacity: 1, weight: 1, radius: 2.5 };
      const dot = L.circleMarker(at(stop.place), look).addTo(map);
      const tip = () => html("span", named(van.name), ` · ${stop.place.name} at ${model.clock.text(stop.arrival_s)}`);
      marks.add(van, pickable(dot, () => selection.pickCall(stop), tip));
    }
    if (model.vans.length > MAX_BADGES) continue;
    const badge = pin(at(farthestStop(map, van, at).place), vanBadge(van), "of-van flag", { zIndexOffset: 500 }).addTo(
      map,
    );
    marks.add(
      van,
      pickable(
        badge,
        () => selection.pickVan(van),
        () => named(van.name),
      ),
    );
  }
}

export function drawPlaces(map, { model, selection, marks }, at) {
  const radius = map.getContainer().classList.contains("crowded") ? 2.5 : 4.5;
  for (const place of model.places) {
    const [call] = place.calls;
    const isDelivery = place.kind === "customer" && call;
    const layer = (isDelivery ? deliveryDot(call, at, radius) : symbol(place, at)).addTo(map);
    const element = pickable(
      layer,
      () => selection.pickPlace(place),
      () => placeTip(place, model.clock),
    );
    element.dataset.place = place.name;
    marks.add(place, element);
    if (isDelivery) marks.add(call.van, element);
    if (isDelivery && (mayBeLate(call, model.day) || (call.sortie && mayRunFlat(call.sortie)))) {
      const ring = L.circleMarker(at(place), { className: "of-van at-risk", radius: radius + 4, interactive: false });
      marks.add(call.van, ring.addTo(map).getElement());
    }
  }
}

/** The order of the picked van's stops, the trip of the picked call, and a ring around the picked place. */
export function pickedLayers({ van, call, place }, at) {
  const passive = { interactive: false, zIndexOffset: 1000 };
  const label = (stop, text, look) => pin(at(stop.place), html("span", { style: vanStyle(van) }, text), look, passive);
  const [first, last] = [van?.stops[0], van?.stops.at(-1)];
  const tripLook = { className: "trip", color: van?.colour.fill, interactive: false };
  return [
    ...numbersByAddress(van?.stops ?? []).map(([stop, text]) => label(stop, text, "stop-number")),
    ...(first?.place === last?.place ? [] : [label(first, "start", ROUTE_END), label(last, "end", ROUTE_END)]),
    call && van.trips.length > 1 && L.polyline(courseOf(call.trip.stops).map(at), tripLook),
    place && pin(at(place), html("i"), "ring", passive),
  ].filter(Boolean);
}

/** What a van passes from the first of these stops to the last: their places, and the streets if the plan has them. */
export function courseOf(stops) {
  return stops.flatMap(({ streets, place }, index) => [...(index ? streets : []).map((location) => ({ location })), place]);
}

// One label for each address, or the last number would hide the others.
function numbersByAddress(stops) {
  const addresses = new Map();
  for (const stop of stops.filter(({ kind }) => kind === "customer")) {
    const address = locationText(stop.place.location);
    addresses.set(address, [...(addresses.get(address) ?? []), stop]);
  }
  return [...addresses.values()].map((here) => {
    const numbers = here.map((stop) => stop.position);
    const isRun = numbers.length > 1 && numbers.at(-1) - numbers[0] === numbers.length - 1;
    return [here[0], isRun ? `${numbers[0]}–${numbers.at(-1)}` : numbers.join(", ")];
  });
}

// Drawn out and back, a leg's dashes would fill each other's gaps and look like a van's line.
function flightPath({ launch, visits, recovery, via }) {
  const wayTo = (place, turns = []) => [...turns.map((location) => ({ location })), place];
  const out = [launch, ...visits.flatMap((visit) => wayTo(visit.place, visit.via))];
  return visits.length === 1 && launch.place === recovery.place ? out : [...out, ...wayTo(recovery, via)];
}

function deliveryDot({ van, sortie, place }, at, radius) {
  const className = `of-van delivery ${sortie ? "by-drone" : "by-van"}${place.hasPickup ? " pickup" : ""}`;
  const colours = sortie
    ? { color: van.colour.fill, fillColor: "#fff" }
    : { color: "#fff", fillColor: van.colour.fill };
  return L.circleMarker(at(place), { className, ...colours, fillOpacity: 1, radius });
}

function symbol(place, at) {
  const look = place.kind === "customer" ? "unassigned" : place.kind;
  const unused = place.kind !== "customer" && !place.calls.length;
  const zIndexOffset = { depot: 800, unassigned: 600, station: 0 }[look];
  return pin(at(place), html(`i.symbol.${look}`), unused ? "place unused" : "place", { zIndexOffset });
}

// Pins stay out of the tab order: the timeline and the search box reach every place by keyboard.
function pin(position, content, className, options) {
  const icon = L.divIcon({ html: content, className: `pin ${className}`, iconSize: [20, 20] });
  return L.marker(position, { icon, keyboard: false, ...options });
}

function pickable(layer, pick, tip) {
  layer.bindTooltip(tip, { direction: "top", sticky: true, offset: [0, -8] });
  layer.on("click", (event) => {
    L.DomEvent.stopPropagation(event);
    pick();
  });
  return layer.getElement();
}

function placeTip(place, clock) {
  return html("span", html("strong", named(place.name)), " · ", serviceOf(place, clock));
}

// Routes crowd at the depot, so a van's badge goes where it is most alone.
function farthestStop(map, { stops }, at) {
  const reach = (stop) => (stop.kind === "customer" ? map.distance(at(stops[0].place), at(stop.place)) : 0);
  return stops.reduce((best, stop) => (reach(stop) > reach(best) ? stop : best));
}
