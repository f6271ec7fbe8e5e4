// Who gets nothing: the orders that the plan leaves out, and the rows of the order file that never became orders.

import { html, named } from "voltwing/lib/dom.js";
import { count, number } from "voltwing/lib/format.js";
import { table } from "voltwing/lib/table.js";
import { parcelSize, pickupSize } from "voltwing/plan/cargo.js";
import { locationText } from "voltwing/plan/geometry.js";
import { placeLink } from "voltwing/plan/pick-links.js";
import { addressOf } from "voltwing/plan/places.js";

export function unassignedTab(view) {
  const { unassigned, day } = view.model;
  const unread = rowsLeftOut(day);
  const total = unassigned.length + unread.count;
  const lists = [unassigned.length > 0 && unassignedTable(view), unread.count > 0 && unreadRows(unread)];
  const panel = total ? html("div.stack.wraps", lists) : html("p.empty", "Every customer is served.");
  return { name: "unassigned", title: `Unassigned (${number(total)})`, panel };
}

/** The form notes them in the day's metadata, where another program may keep anything. */
export function rowsLeftOut(day) {
  const { file, count: total, rows } = day.metadata?.rows_left_out ?? {};
  if (!Number.isInteger(total) || !Array.isArray(rows)) return { count: 0, rows: [] };
  return { file, count: total, rows: rows.filter((row) => row?.fault) };
}

function unassignedTable({ model, selection, marks }) {
  const anyHas = (has, column, cell) =>
    model.unassigned.some(has) && { ...column, cell: (place) => has(place) && cell(place) };
  const columns = [
    { title: "Customer", cell: (place) => placeLink(place, selection) },
    { title: "Address", cell: (place) => named(addressOf(place) || locationText(place.location)) },
    { title: "Parcel", numeric: true, cell: (place) => place.hasParcel && parcelSize(place) },
    anyHas((place) => place.hasPickup, { title: "Pickup", numeric: true }, pickupSize),
    anyHas((place) => place.requires.length > 0, { title: "Needs" }, (place) => named(place.requires.join(", "))),
    anyHas((place) => place.priority > 0, { title: "Priority", numeric: true }, (place) => String(place.priority)),
    anyHas((place) => place.windows.length > 0, { title: "Window" }, (place) => model.clock.ranges(place.windows)),
    { title: "Reason", cell: (place) => html("strong", place.unassigned.reason) },
    { title: "Detail", cell: (place) => named(place.unassigned.detail) },
  ].filter(Boolean);
  return table("Unassigned customers", columns, model.unassigned, (row, place) => marks.add(place, row));
}

function unreadRows({ file, count: total, rows }) {
  const columns = [
    { title: "Row", cell: ({ row }) => named(row ?? "") },
    { title: "Order", cell: ({ id }) => named(id ?? "") },
    { title: "Fault", cell: ({ fault }) => named(fault) },
  ];
  return [
    html("h3", `${count(total, "row")} of `, named(file ?? "the order file"), " could not be read. No van goes there."),
    table("Rows left out", columns, rows),
    total > rows.length && html("p.muted", `and ${number(total - rows.length)} more`),
  ];
}
