// The no-fly zones, which come from a GeoJSON file and are remembered, and the wind, which is today's.

import { button, controls } from "voltwing/form/controls.js";
import { WIND } from "voltwing/form/fields.js";
import { fill, html } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";
import { noticeList } from "voltwing/lib/notices.js";
import { api } from "voltwing/service/api.js";
import { filePicker } from "voltwing/service/files.js";
import { reporting } from "voltwing/service/problems.js";

/** Returns a function that draws the fields. What was said about the last file outlasts each drawing. */
export function airFields(draft, today, signal, change) {
  const remarks = html("div");
  const open = reporting(remarks, async (file) => {
    const { items, warnings } = await api("v1/import?as=no_fly_zones", { method: "POST", body: file, signal });
    change(() => (draft.no_fly_zones = items));
    fill(remarks, warnings.length > 0 && noticeList(warnings));
  });
  const remove = () => {
    fill(remarks);
    change(() => delete draft.no_fly_zones);
  };
  return () => {
    const zones = draft.no_fly_zones ?? [];
    return (
      draft.drones.length > 0 &&
      html(
        "fieldset.entry-card.air",
        { "data-path": "no_fly_zones" },
        html("legend", "Air"),
        html("div.fields", controls(WIND, (today.wind ??= {}), "wind")),
        html(
          "div.actions",
          zones.length > 0 && html("span", count(zones.length, "no-fly zone")),
          filePicker(zones.length ? "Replace them" : "Add no-fly zones from GeoJSON", open),
          zones.length > 0 && button("Remove them", remove, ".link"),
        ),
        remarks,
      )
    );
  };
}
