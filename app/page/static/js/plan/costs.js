import { html } from "voltwing/lib/dom.js";
import { duration, km, money, number, percent } from "voltwing/lib/format.js";
import { table } from "voltwing/lib/table.js";
import { vanLink } from "voltwing/plan/pick-links.js";

const PARTS = {
  van_fixed: "Vans",
  van_energy: "Van energy",
  drone_fixed: "Drones",
  drone_energy: "Drone energy",
  distance: "Distance",
  time: "Hours",
  skipped: "Skipped orders",
  charging: "Charging fees",
  lateness: "Lateness",
  overtime: "Overtime",
};
const SHOWN_IF_PAID = ["lateness", "overtime"];

export function costs({ model, selection, marks }) {
  const cost = { charging: 0, ...model.plan.cost };
  const share = (part) => (cost.total ? cost[part] / cost.total : 0);
  const breakdown = table(
    "Cost breakdown",
    [
      { title: "Part", cell: (part) => PARTS[part] ?? "Total" },
      { title: "Cost", numeric: true, cell: (part) => money(cost[part], model.day.currency) },
      { title: "Share", numeric: true, cell: (part) => percent(share(part), 1) },
      { title: "", cell: (part) => part in PARTS && html("i.share", { style: { width: `${100 * share(part)}%` } }) },
    ],
    [...Object.keys(PARTS).filter((part) => !SHOWN_IF_PAID.includes(part) || cost[part] > 0), "total"],
    (row, part) => row.classList.toggle("total", part === "total"),
  );
  const routeParts = Object.keys(PARTS).filter((part) => model.vans.some((van) => van.route.cost[part] > 0));
  const partColumn = (part) => ({
    title: PARTS[part] ?? "Total",
    numeric: true,
    cell: (van) => number(van.route.cost[part], 2),
  });
  const byVan = table(
    "Cost of each van",
    [
      { title: "Van", cell: (van) => vanLink(van, selection) },
      { title: "Driven", numeric: true, cell: (van) => km(van.route.distance_km) },
      { title: "Worked", numeric: true, cell: (van) => duration(van.working_s) },
      ...[...routeParts, "total"].map(partColumn),
    ],
    model.vans,
    (row, van) => marks.add(van, row),
  );
  return html("div.costs", breakdown, model.vans.length > 0 && byVan);
}
