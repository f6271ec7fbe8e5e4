// Where the vans charge. The drones' many small top-ups are folded away below.

import { fill, html, named } from "voltwing/lib/dom.js";
import { count, duration, kwh, money, number, percent } from "voltwing/lib/format.js";
import { table } from "voltwing/lib/table.js";
import { callLink, vanLink } from "voltwing/plan/pick-links.js";

export function chargePlan(view) {
  const { model, selection } = view;
  const charges = model.vans.flatMap((van) => van.charges);
  if (!charges.length) return html("p.empty", "Nothing charges on the way in this plan.");
  const [ofVans, ofDrones] = ["van", "drone"].map((kind) => charges.filter((charge) => charge.kind === kind));
  const [vansTitle, dronesTitle] = [html("p.muted"), html("summary")];
  const showCounts = ({ van }) => {
    const counted = (all, noun) => {
      if (!van) return count(all.length, noun);
      const own = all.filter((charge) => charge.van === van);
      return [`${count(own.length, noun)} of `, named(van.name), `, out of ${number(all.length)}`];
    };
    fill(vansTitle, counted(ofVans, "van charge"));
    fill(dronesTitle, counted(ofDrones, "drone top-up"));
  };
  showCounts(selection);
  selection.onChange(showCounts);
  return html(
    "div.stack.charge-plan",
    vansTitle,
    ofVans.length > 0 && chargeTable("Charge plan", ofVans, view),
    ofDrones.length > 0 && html("details", { open: !ofVans.length }, dronesTitle, chargeTable("Drone top-ups", ofDrones, view)),
  );
}

function chargeTable(caption, charges, { model: { clock, day }, selection, marks }) {
  const some = (field) => charges.some((charge) => charge[field] > 0);
  const isOfDrones = charges[0].kind === "drone";
  const columns = [
    { title: "Van", cell: ({ van }) => vanLink(van, selection) },
    isOfDrones && { title: "Drone", cell: ({ vehicle }) => named(vehicle) },
    { title: isOfDrones ? "Aboard, from" : "Where", cell: ({ call }) => callLink(call, selection) },
    some("plug") && { title: "Plug", numeric: true, cell: ({ plug }) => plug },
    some("queue_s") && { title: "Queue", numeric: true, cell: ({ queue_s }) => queue_s > 0 && duration(queue_s) },
    { title: "When", cell: ({ plugged_s, end_s }) => clock.range(plugged_s, end_s) },
    { title: "For", numeric: true, cell: ({ plugged_s, end_s }) => duration(end_s - plugged_s) },
    { title: "Energy", numeric: true, cell: (charge) => kwh(charge.charge_kwh) },
    { title: "Power", numeric: true, cell: power },
    {
      title: "Battery",
      numeric: true,
      cell: (charge) => `${percent(charge.before_soc)} → ${percent(charge.after_soc)}`,
    },
    { title: "", cell: gauge },
    some("cost") && { title: "Extra cost", numeric: true, cell: ({ cost }) => cost > 0 && money(cost, day.currency) },
  ].filter(Boolean);
  const rows = new Map();
  selection.onChange(({ van }) => {
    for (const [row, charge] of rows) row.hidden = Boolean(van) && charge.van !== van;
  });
  return table(caption, columns, charges, (row, charge) => rows.set(marks.add(charge.call, row), charge));
}

function power({ power_kw, stages }) {
  const kw = (value) => `${number(value, 1)} kW`;
  const line = (stage) => html("div", `${kw(stage.power_kw)} to ${percent(stage.after_soc)}`);
  return stages.length ? stages.map(line) : kw(power_kw);
}

// On a curve, each stage is as high as its power.
function gauge({ before_soc, after_soc, power_kw, stages }) {
  const parts = stages.length ? stages : [{ before_soc, after_soc, power_kw }];
  const most = Math.max(...parts.map((stage) => stage.power_kw));
  const part = (from, to, height = 1) =>
    html("i", { style: { left: `${100 * from}%`, width: `${100 * (to - from)}%`, height: `${100 * height}%`, bottom: 0 } });
  const charged = parts.map((stage) => part(stage.before_soc, stage.after_soc, stage.power_kw / most));
  return html("span.soc-change", part(0, before_soc), charged);
}
