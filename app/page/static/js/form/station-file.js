// Stations from a second file. Once its columns are right they join the form's own, and are remembered with them.

import { nearQuery } from "voltwing/form/area.js";
import { button, unfold } from "voltwing/form/controls.js";
import { clearFaults, mark } from "voltwing/form/faults.js";
import { listCard } from "voltwing/form/list-card.js";
import { addStations } from "voltwing/form/places.js";
import { fill, html } from "voltwing/lib/dom.js";
import { copyOf, filePicker } from "voltwing/service/files.js";

let waiting = null; // outlasts the form, until its stations are taken or turned down

/** `take()` adds the stations that wait, if any do. It is false while their file has something to correct. */
export function stationFile(draft, setting, onAdded) {
  const element = html("div.stack.station-file");
  let card = null;

  function offer() {
    waiting = null;
    card = null;
    fill(element, html("div.actions", filePicker("Add stations from a file", open)));
  }

  function show() {
    const query = () => nearQuery(draft, setting.orders);
    card = listCard("stations", waiting, { draft, signal: setting.signal, query, onRead: () => setting.change() });
    unfold(draft.stations);
    fill(element, card.element, html("div.actions", button("Use these stations", take), button("Not these", offer)));
  }

  async function open(file) {
    waiting = { file: await copyOf(file) };
    setting.change(show);
    element.scrollIntoView({ block: "center" });
  }

  async function take() {
    if (!card) return true;
    card.followQuery();
    const stations = await card.usable();
    if (!stations) {
      clearFaults(element);
      mark(card.refusal, "Correct the stations' file, or press “Not these”.");
      return false;
    }
    offer();
    setting.change(() => addStations(draft.stations, stations));
    onAdded();
    return true;
  }

  if (waiting) show();
  else offer();
  return { element, open, take };
}
