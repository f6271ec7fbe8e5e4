// The no-fly zones, which come from a file, and the wind.

import { areaOf, isCovered, nearQuery } from "voltwing/form/area.js";
import { button, controls } from "voltwing/form/controls.js";
import { WIND } from "voltwing/form/fields.js";
import { dateToday } from "voltwing/form/memory.js";
import { fill, html } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";
import { noticeList } from "voltwing/lib/notices.js";
import { api } from "voltwing/service/api.js";
import { filePicker } from "voltwing/service/files.js";
import { reporting } from "voltwing/service/problems.js";

/** Returns `draw()`, and `open(file)`, which reads zones. What was said about the last file outlasts each drawing. */
export function airFields(draft, setting) {
  const remarks = html("div");
  let wasGivenFile = false;
  const open = reporting(remarks, async (file) => {
    setting.change(() => (wasGivenFile = true));
    const query = new URLSearchParams([["as", "no_fly_zones"], ...nearQuery(draft, setting.orders)]);
    const area = areaOf(draft, setting.orders);
    const { items, warnings } = await api(`v1/import?${query}`, { method: "POST", body: file, signal: setting.signal });
    setting.change(() => Object.assign(draft, { no_fly_zones: items, zonesArea: area }));
    fill(remarks, warnings.length > 0 && noticeList(warnings)).parentElement.scrollIntoView({ block: "nearest" });
  });
  const remove = () => {
    fill(remarks);
    setting.remove("the no-fly zones", () => Object.assign(draft, { no_fly_zones: undefined, zonesArea: undefined }));
  };
  const draw = () => {
    if (!draft.drones.length && !wasGivenFile) return null;
    const zones = draft.no_fly_zones ?? [];
    const oninput = () => (draft.wind.date = dateToday());
    return html(
      "fieldset.entry-card.air",
      { "data-path": "no_fly_zones" },
      html("legend", "Air"),
      draft.drones.length
        ? html("div.fields", { oninput }, controls(WIND, draft.wind, "wind"))
        : html("p.muted", "The zones are kept, and count once you add a drone."),
      html(
        "div.actions",
        zones.length > 0 && html("span", count(zones.length, "no-fly zone")),
        filePicker(zones.length ? "Replace them" : "Add no-fly zones from GeoJSON, KML or ED-269", open),
        zones.length > 0 && button("Remove them", remove, ".link"),
      ),
      remarks,
    );
  };
  return { draw, open };
}

/** What is remembered of another day is kept, since drones would fly if it were dropped, but may no longer hold. */
export function airDoubts(draft, orders) {
  const { drones, wind, zonesArea } = draft;
  if (!drones.length) return [];
  const area = areaOf(draft, orders);
  const doubts = [];
  if (wind.speed_kmh && wind.date !== dateToday()) {
    doubts.push({ path: "wind.speed_kmh", message: `was entered on ${wind.date}`, hint: "check that it still holds" });
  }
  if (zonesArea && area && !isCovered(area, zonesArea)) {
    const message = "the no-fly zones were read for another area, so those round today's orders may be missing";
    doubts.push({ path: "no_fly_zones", message, hint: "choose their file again" });
  }
  return doubts;
}
