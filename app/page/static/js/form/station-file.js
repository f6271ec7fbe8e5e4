// Stations from a second file. Once its columns are right they join the form's own, and are remembered with them.

import { button } from "voltwing/form/controls.js";
import { listCard } from "voltwing/form/list-card.js";
import { addStations } from "voltwing/form/places.js";
import { fill, html } from "voltwing/lib/dom.js";
import { filePicker } from "voltwing/service/files.js";

export function stationFile(draft, signal, change, onAdded) {
  const element = html("div.stack.station-file");
  const offer = () => fill(element, html("div.actions", filePicker("Add stations from a file", open)));

  function open(file) {
    const card = listCard("stations", file, { kept: draft.files, signal, onRead: () => fill(refusal) });
    const refusal = html("span.bad", { role: "alert" });
    const take = async () => {
      const stations = await card.usable();
      if (!stations) return fill(refusal, "Correct the file's faults first.");
      offer();
      change(() => addStations(draft.stations, stations));
      onAdded();
    };
    fill(
      element,
      card.element,
      html("div.actions", button("Use these stations", take), button("Not these", offer), refusal),
    );
  }
  return offer();
}
