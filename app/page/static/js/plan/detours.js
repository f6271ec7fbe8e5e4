// Flights that may not go straight: which no-fly zones they go round, and where they turn.

import { html, named } from "voltwing/lib/dom.js";
import { kmBetween, locationText } from "voltwing/plan/geometry.js";

/** For the launch. Null if the whole flight is straight. */
export function detourNote(sortie, { no_fly_zones: zones = [] }) {
  const out = sortie.visits.flatMap((visit) => visit.via ?? []);
  const back = sortie.via ?? [];
  if (!out.length && !back.length) return null;
  const names = new Set(zones.length ? [...out, ...back].map((turn) => zoneAt(turn, zones).id) : []);
  const ways = [out.length > 0 && "out", back.length > 0 && "back"].filter(Boolean).join(" and ");
  return html(
    "strong.detour",
    `Not straight: on the way ${ways}, fly round the no-fly ${names.size > 1 ? "zones" : "zone"} `,
    named([...names].join(", ")),
    ". The turning points are in the drone table.",
  );
}

/** Those on the way to a drone's visit and, after the flight's last visit, those on the way back. */
export function turningPoints(visit) {
  const { visits, via } = visit.sortie;
  const point = (turn, index) => [index > 0 && " → ", html("span.location", locationText(turn))];
  const line = (title, turns) => turns?.length > 0 && html("div.notes.turns", html("strong", title), turns.map(point));
  return [line("On the way there, turn at ", visit.via), visit === visits.at(-1) && line("On the way back, turn at ", via)];
}

// A shortest way turns only at a polygon's corner or on a circle's rim.
function zoneAt(turn, zones) {
  const gap = ({ center, radius_km, polygon }) => {
    if (center) return Math.abs(kmBetween(turn, center) - radius_km);
    return polygon.reduce((least, corner) => Math.min(least, kmBetween(turn, corner)), Infinity);
  };
  const gaps = zones.map(gap);
  return zones[gaps.indexOf(Math.min(...gaps))];
}
