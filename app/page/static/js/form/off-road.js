// A click on a blank map easily puts a depot in a wood, from which no van can leave. This says so, and offers the road.

import { button } from "voltwing/form/controls.js";
import { isPlaced } from "voltwing/form/draft.js";
import { fill, html } from "voltwing/lib/dom.js";
import { km } from "voltwing/lib/format.js";
import { api } from "voltwing/service/api.js";

const MAX_SNAP_KM = 0.5; // the day's default, which the form leaves as it is

/** `isOnStreets()` says whether roads matter now, and `change(edit)` draws the form again. */
export function roadCheck(isOnStreets, change) {
  const answers = new Map();

  /** The nearest road if it is too far, else null. With no answer the job is left to say what is wrong. */
  const farRoad = async (place) => {
    if (!isOnStreets() || !isPlaced(place, true)) return null;
    const query = String(new URLSearchParams({ lat: place.location.lat, lon: place.location.lon }));
    const forget = () => void answers.delete(query);
    if (!answers.has(query)) answers.set(query, api(`v1/nearest-road?${query}`).catch(forget));
    const road = await answers.get(query);
    return road?.distance_km > MAX_SNAP_KM ? road : null;
  };

  /** Puts the note at the end of the depot's `fields`, and keeps it true as they are edited. */
  const watch = (depot, fields) => {
    const note = html("div.off-road", { role: "alert", tabindex: -1 });
    const refresh = async () => {
      const road = await farRoad(depot);
      const move = () => change(() => (depot.location = { ...road.location }));
      const text = road && `No van can leave from here: the nearest road is ${km(road.distance_km)} away.`;
      fill(note, text, road && button("Move it to that road", move));
      if (road) note.closest("details")?.setAttribute("open", "");
    };
    fields.addEventListener("change", refresh);
    fields.append(note);
    refresh();
    return fields;
  };

  const anyOffRoad = async (depots) => (await Promise.all(depots.map(farRoad))).some(Boolean);
  return { watch, anyOffRoad };
}
