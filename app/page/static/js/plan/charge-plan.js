import { fill, html, named } from "voltwing/lib/dom.js";
import { count, duration, kwh, number, percent } from "voltwing/lib/format.js";
import { table } from "voltwing/lib/table.js";
import { callLink, vanLink } from "voltwing/plan/pick-links.js";

export function chargePlan({ model: { vans, clock }, selection, marks }) {
  const charges = vans.flatMap((van) => van.charges);
  if (!charges.length) return html("p.empty", "Nothing charges on the way in this plan.");
  const columns = [
    { title: "Van", cell: ({ van }) => vanLink(van, selection) },
    {
      title: "What",
      cell: ({ kind, vehicle }) => (kind === "van" ? html("strong", "the van") : ["drone ", named(vehicle)]),
    },
    { title: "Where", cell: ({ kind, call }) => [kind === "drone" && "aboard, from ", callLink(call, selection)] },
    { title: "When", cell: ({ start_s, end_s }) => clock.range(start_s, end_s) },
    { title: "For", numeric: true, cell: ({ start_s, end_s }) => duration(end_s - start_s) },
    { title: "Energy", numeric: true, cell: (charge) => kwh(charge.charge_kwh) },
    { title: "Power", numeric: true, cell: (charge) => `${number(charge.power_kw, 1)} kW` },
    {
      title: "Battery",
      numeric: true,
      cell: (charge) => `${percent(charge.before_soc)} → ${percent(charge.after_soc)}`,
    },
    { title: "", cell: gauge },
  ];
  const rows = new Map();
  const markRow = (row, charge) => rows.set(marks.add(charge.call, row), charge);
  const scope = html("p.muted", { hidden: true });
  selection.onChange(({ van }) => {
    for (const [row, charge] of rows) row.hidden = Boolean(van) && charge.van !== van;
    scope.hidden = !van;
    if (van)
      fill(scope, `${count(van.charges.length, "charge")} of `, named(van.name), `, out of ${number(charges.length)}`);
  });
  return html("div.charge-plan", scope, table("Charge plan", columns, charges, markRow));
}

function gauge({ before_soc, after_soc }) {
  const part = (from, to) => html("i", { style: { left: `${100 * from}%`, width: `${100 * (to - from)}%` } });
  return html("span.soc-change", part(0, before_soc), part(before_soc, after_soc));
}
