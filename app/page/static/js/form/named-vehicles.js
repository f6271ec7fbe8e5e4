// Single vans by name: listed once, and ticked each morning.

import { button, controls, tuckedAway, unfold } from "voltwing/form/controls.js";
import { entryFor } from "voltwing/form/draft.js";
import { VEHICLE } from "voltwing/form/fields.js";
import { dateToday } from "voltwing/form/memory.js";
import { html } from "voltwing/lib/dom.js";

export function vehicleList(draft, { change, remove }) {
  const { vehicles, fleet } = draft;
  const add = () => vehicles.push({ ...entryFor(vehicles, "Van"), type: vehicles.at(-1)?.type ?? fleet[0].key });
  const row = (vehicle, index) => {
    const path = `vehicles[${index}]`;
    const own = fleet.filter((van) => van.key === vehicle.type);
    const types = [...own, ...fleet.filter((van) => van.key !== vehicle.type)];
    const onchange = ({ target }) => change(() => (vehicle.type = types[target.selectedIndex].key));
    const select = html("select", { onchange }, types.map((van) => html("option", van.id ?? "")));
    const takeOut = () => remove(vehicle.id ?? "it", () => vehicles.splice(index, 1));
    return html(
      "div.fields.place-row.vehicle",
      { "data-path": path },
      controls(VEHICLE.daily, vehicle, path),
      html("div.field.choice", { "data-path": `${path}.type` }, html("label", "Van type", select)),
      controls(VEHICLE.more, vehicle, path),
      button("Remove", takeOut, ".link.remove"),
    );
  };
  if (vehicles.length) unfold(vehicles);
  return tuckedAway(
    vehicles,
    "Named vans: who is on duty today",
    html("p.muted", "A van type that has named vans has no other vans. An empty field keeps the type's value."),
    html("div", { "data-path": "vehicles" }, vehicles.map(row)),
    fleet.length > 0 && html("div.actions", button("Add a named van", () => change(add))),
  );
}

/** A charge holds for one morning, so one that was last planned with on another day is asked about. */
export function staleCharges({ vehicles }) {
  const isStale = ({ start_soc, on_duty, planned }) =>
    on_duty !== false && start_soc !== undefined && planned?.start_soc === start_soc && planned.date !== dateToday();
  return [...vehicles.entries()]
    .filter(([, vehicle]) => isStale(vehicle))
    .map(([index]) => ({ path: `vehicles[${index}].start_soc`, message: "is from an earlier day", hint: "check it" }));
}

export function noteChargesPlanned({ vehicles }) {
  for (const vehicle of vehicles) vehicle.planned = { start_soc: vehicle.start_soc, date: dateToday() };
}
