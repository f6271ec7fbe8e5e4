import { html, named } from "voltwing/lib/dom.js";
import { kg } from "voltwing/lib/format.js";
import { table } from "voltwing/lib/table.js";
import { placeLink } from "voltwing/plan/pick-links.js";

export function unassignedList({ model, selection, marks }) {
  if (!model.unassigned.length) return html("p.empty", "Every customer is served.");
  const columns = [
    { title: "Customer", cell: (place) => placeLink(place, selection) },
    { title: "Parcel", numeric: true, cell: (place) => kg(place.weight_kg) },
    { title: "Reason", cell: (place) => html("strong", place.unassigned.reason) },
    { title: "Detail", cell: (place) => named(place.unassigned.detail) },
  ];
  return table("Unassigned customers", columns, model.unassigned, (row, place) => marks.add(place, row));
}
