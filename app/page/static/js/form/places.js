// The depots and the charging stations.

import { button, controls, locationControls, tuckedAway } from "voltwing/form/controls.js";
import { entryFor } from "voltwing/form/draft.js";
import { DEPOT, STATION } from "voltwing/form/fields.js";
import { STATION_PRESET } from "voltwing/form/presets.js";
import { removeButton } from "voltwing/form/vehicles.js";
import { html } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";

/** `setting` has `geographic`, `roads`, `change`, `remove`, and `startPlacing(place)`, which waits for a click. */
export function depotFields(draft, setting) {
  const { depot, depots } = draft;
  const add = () => addPlace(depots, { ...entryFor(depots, "Second depot"), time_window: depot.time_window }, setting);
  const further = (one, index) => {
    const path = `depots[${index}]`;
    const removable = withoutVansAt(one, draft, setting);
    return setting.roads.watch(
      one,
      placeRow(one, path, DEPOT.name, [...DEPOT.hours, ...DEPOT.more], depots, removable),
    );
  };
  const main = [whereFields(depot, "depot", setting), controls(DEPOT.hours, depot, "depot")];
  return [
    setting.roads.watch(depot, html("div.fields", { "data-path": "depot" }, main)),
    tuckedAway(
      depot,
      depots.length
        ? `Reloading, charging and ${count(depots.length, "further depot")}`
        : "Reloading, charging and further depots",
      html("div.fields", controls(DEPOT.more, depot, "depot")),
      depots.map(further),
      html("div.actions", button("Add a depot", add)),
    ),
  ];
}

/** `fromFile` is the part of the form that reads a file of stations. */
export function stationFields({ stations }, setting, fromFile) {
  const add = () => addPlace(stations, { ...entryFor(stations, "Station"), ...STATION_PRESET }, setting);
  const row = (one, index) => placeRow(one, `stations[${index}]`, STATION.name, STATION.charger, stations, setting);
  const removeAll = () => setting.remove(count(stations.length, "station"), () => stations.splice(0));
  return tuckedAway(
    stations,
    stations.length ? count(stations.length, "charging station") : "Charging stations",
    !stations.length && html("p.muted", "With none, each van must get round on the charge that it has."),
    html("div.long-list", stations.map(row)),
    html("div.actions", button("Add a station", add), stations.length > 1 && button("Remove all stations", removeAll)),
    fromFile,
  );
}

/** Those of a file replace any of the same name. A bare number would clash with an order's. */
export function addStations(stations, imported) {
  for (const station of imported) {
    const id = /^\d+$/.test(station.id) ? `Station ${station.id}` : station.id;
    const known = stations.findIndex((one) => one.id === id);
    if (known >= 0) stations.splice(known, 1);
    stations.push({ ...station, ...entryFor(stations, id) });
  }
}

function addPlace(list, entry, { change, startPlacing }) {
  const place = { ...entry, location: {} };
  change(() => list.push(place));
  startPlacing(place);
}

// A later depot could get the same key, and with it the vans of the one that was removed.
function withoutVansAt(depot, { fleet }, setting) {
  const remove = (what, edit) =>
    setting.remove(what, () => {
      edit();
      for (const van of fleet)
        for (const end of ["start_depot", "end_depot"]) if (van[end] === depot.key) delete van[end];
    });
  return { ...setting, remove };
}

function placeRow(place, path, nameFields, otherFields, list, setting) {
  return html(
    "div.fields.place-row",
    { "data-path": path },
    controls(nameFields, place, path),
    whereFields(place, path, setting),
    controls(otherFields, place, path),
    removeButton("Remove", list, place, setting.remove),
  );
}

function whereFields(place, path, { geographic, startPlacing }) {
  return [locationControls(place, path, geographic), button("Set on the map", () => startPlacing(place))];
}
