// The vans and the drones: a card for each type.

import { WHOLE, button, controls, live, tuckedAway } from "voltwing/form/controls.js";
import { entryFor, hasVehicles, vanFrom } from "voltwing/form/draft.js";
import { BREAK, DRONE, VAN } from "voltwing/form/fields.js";
import { vehicleList } from "voltwing/form/named-vehicles.js";
import { DRONE_PRESETS, LUNCH, VAN_PRESETS } from "voltwing/form/presets.js";
import { html } from "voltwing/lib/dom.js";
import { km } from "voltwing/lib/format.js";

/** `setting.change(edit)` applies an edit and draws the form again. So does `setting.remove(what, edit)`. */
export function vehicleCards(draft, setting) {
  const addVan = (preset) => draft.fleet.push(vanFrom(preset, draft.fleet));
  const addDrone = (preset) => {
    const drone = { ...entryFor(draft.drones, preset), ...DRONE_PRESETS[preset] };
    for (const van of draft.fleet) van.drones[drone.key] = draft.drones.length ? 0 : 1;
    draft.drones.push(drone);
  };
  const adders = (presets, add) =>
    Object.keys(presets).map((preset) =>
      button(`Add ${preset.toLowerCase()}`, () => setting.change(() => add(preset))),
    );
  return [
    html("p.muted", "The figures are presets: put in your own, above all the battery and what it uses."),
    html(
      "div.stack",
      { "data-path": "fleet" },
      draft.fleet.map((van, index) => vanCard(van, `fleet[${index}]`, draft, setting)),
    ),
    html("div.actions", adders(VAN_PRESETS, addVan)),
    vehicleList(draft, setting),
    draft.drones.map((drone, index) => droneCard(drone, `drones[${index}]`, draft, setting.remove)),
    html("div.actions", adders(DRONE_PRESETS, addDrone)),
  ];
}

export function removeButton(label, list, entry, remove) {
  const edit = () => list.splice(list.indexOf(entry), 1);
  return button(label, () => remove(entry.id ?? "it", edit), ".link.remove");
}

function vanCard(van, path, draft, { change, remove }) {
  const aboard = draft.drones.map((drone) => ({
    name: drone.key,
    label: live("span", () => `${drone.id ?? "Drones"} on each`),
    placeholder: 0,
    ...WHOLE,
  }));
  const main = VAN.main.filter(({ name }) => name !== "count" || !hasVehicles(draft, van));
  const withItsVehicles = (what, edit) =>
    remove(what, () => {
      edit();
      draft.vehicles = draft.vehicles.filter((vehicle) => vehicle.type !== van.key);
    });
  const usable = () => van.battery_kwh * ((van.start_soc ?? 1) - (van.min_departure_soc ?? 0.2));
  const range = live("span.muted", () => rangeText(usable() / van.kwh_per_km, "before its reserve"));
  return html(
    "fieldset.entry-card",
    { "data-path": path },
    html("legend", "Van type ", range),
    removeButton("Remove", draft.fleet, van, withItsVehicles),
    html("div.fields", controls(main, van, path), controls(aboard, van.drones, `${path}.drones`)),
    tuckedAway(
      van,
      "Hours, breaks, trips, battery and costs",
      group("Hours", controls(VAN.hours, van, path)),
      van.breaks.map((rest, index) =>
        group(
          "",
          controls(BREAK, rest, `${path}.breaks[${index}]`),
          removeButton("Remove break", van.breaks, rest, remove),
        ),
      ),
      group(
        "",
        button("Add a break", () => change(() => van.breaks.push(structuredClone(LUNCH)))),
      ),
      group("Work", controls([...VAN.load, ...depotChoices(draft)], van, path)),
      group("Driving", controls(VAN.battery, van, path)),
      group("Costs", controls(VAN.costs, van, path)),
    ),
  );
}

function depotChoices({ depots }) {
  const further = depots.map((depot) => [depot.key, () => depot.id ?? ""]);
  const main = ["depot", "the main depot"];
  const choices = [
    { name: "start_depot", label: "Starts from", kind: "choice", options: [main, ...further] },
    { name: "end_depot", label: "Ends at", kind: "choice", options: [[null, "where it started"], main, ...further] },
  ];
  return depots.length ? choices : [];
}

function droneCard(drone, path, draft, remove) {
  const watts = () => drone.self_w_per_kg * drone.self_weight_kg + drone.payload_w_per_kg * drone.payload_kg;
  const hours = () => (1000 * drone.battery_kwh * (1 - (drone.min_landing_soc ?? 0.1))) / watts();
  const range = live("span.muted", () => rangeText(hours() * drone.speed_kmh, "fully loaded"));
  return html(
    "fieldset.entry-card",
    { "data-path": path },
    html("legend", "Drone type ", range),
    removeButton("Remove", draft.drones, drone, remove),
    html("div.fields", controls(DRONE.main, drone, path)),
    tuckedAway(
      drone,
      "Flight, battery and costs",
      group("Flight", controls(DRONE.flight, drone, path)),
      group("Limits", controls(DRONE.limits, drone, path)),
      group("Battery", controls(DRONE.battery, drone, path)),
      group("Costs", controls(DRONE.costs, drone, path)),
    ),
  );
}

function group(title, ...content) {
  return html("div.field-group", html("h3", title), html("div.fields", content));
}

// Shows a slip of a decimal place at once.
function rangeText(distance, condition) {
  return distance > 0 && distance < Infinity ? `goes about ${km(distance)} ${condition}` : "";
}
