import { html, named } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";

const ENTRIES = {
  customers: "Order",
  depots: "Depot",
  drones: "Drone type",
  fleet: "Van type",
  no_fly_zones: "No-fly zone",
  stations: "Station",
  vehicles: "Van",
};

/** Errors or warnings, each with the field that it is about and its hint. With their `day`, an entry has its name. */
export function noticeList(notices, day = null) {
  const item = ({ path, message, hint }) =>
    html("li", path ? subjectOf(path, day) : null, " ", named(message), hint ? html("span.hint", named(hint)) : null);
  return html("ul.notices", notices.map(item));
}

export function warningBox(warnings = [], day = null) {
  if (!warnings.length) return null;
  const title = html("summary", count(warnings.length, "warning"));
  return html("details.callout.warning", { open: warnings.length <= 3 }, title, noticeList(warnings, day));
}

// `fleet[0].breaks[1].duration_s` is "Van type Small van, breaks 2, duration". The path is its tooltip.
function subjectOf(path, day) {
  const [, list, index, rest] = /^(\w+)\[(\d+)\](.*)/.exec(path) ?? [];
  const entry = list in ENTRIES && day?.[list]?.[index];
  if (!entry) return html("code", named(path));
  const field = rest
    .replaceAll(/\[(\d+)\]/g, (_, position) => ` ${Number(position) + 1}`)
    .replace(/_(s|kg|kmh|km|kw|m3)$/, "")
    .replace(/_soc$/, " level")
    .replaceAll("_", " ")
    .replaceAll(".", ", ");
  return html("strong", { title: path }, `${ENTRIES[list]} `, named(entry.id), `${field}:`);
}
