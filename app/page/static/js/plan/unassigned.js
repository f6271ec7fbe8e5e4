import { html, named } from "voltwing/lib/dom.js";
import { table } from "voltwing/lib/table.js";
import { parcelSize, pickupSize } from "voltwing/plan/cargo.js";
import { placeLink } from "voltwing/plan/pick-links.js";

export function unassignedList({ model, selection, marks }) {
  if (!model.unassigned.length) return html("p.empty", "Every customer is served.");
  const anyHas = (has, column, cell) =>
    model.unassigned.some(has) && { ...column, cell: (place) => has(place) && cell(place) };
  const columns = [
    { title: "Customer", cell: (place) => placeLink(place, selection) },
    { title: "Parcel", numeric: true, cell: (place) => place.hasParcel && parcelSize(place) },
    anyHas((place) => place.hasPickup, { title: "Pickup", numeric: true }, pickupSize),
    anyHas((place) => place.requires.length > 0, { title: "Needs" }, (place) => named(place.requires.join(", "))),
    anyHas((place) => place.windows.length > 0, { title: "Window" }, (place) => model.clock.ranges(place.windows)),
    { title: "Reason", cell: (place) => html("strong", place.unassigned.reason) },
    { title: "Detail", cell: (place) => named(place.unassigned.detail) },
  ].filter(Boolean);
  return table("Unassigned customers", columns, model.unassigned, (row, place) => marks.add(place, row));
}
