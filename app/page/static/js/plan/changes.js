// A re-plan against the plan before it: what each driver has to be told.

import { html, named } from "voltwing/lib/dom.js";
import { count, duration, number } from "voltwing/lib/format.js";
import { table } from "voltwing/lib/table.js";
import { vanBadge } from "voltwing/plan/palette.js";

export function changesTab({ model }) {
  const { plan, vans } = model;
  const changes = plan.changes ?? [];
  if (!changes.length && !plan.under_way) return null;
  const vanOf = ({ van }) => vans.find(({ name }) => name === van);
  const columns = [
    { title: "Van", cell: (change) => [vanOf(change) && vanBadge(vanOf(change)), " ", named(change.van)] },
    { title: "What changes", cell: (change) => html("ul.news", newsOf(change, model).map((line) => html("li", line))) },
  ];
  const panel = changes.length ? table("Changes by van", columns, changes) : html("p.empty", "Every van carries on as planned.");
  return { name: "changes", title: `What changed (${number(changes.length)})`, panel };
}

export function underWayNote({ plan, vans, clock }) {
  if (!plan.under_way) return null;
  const late = vans.flatMap((van) => van.deliveries).filter((call) => call.late_s > 0).length;
  const changed = `${count(plan.changes.length, "van has", "vans have")} a changed day.`;
  return html(
    "p.card.balance",
    html("strong", `Re-planned at ${clock.text(plan.under_way.now_s)}. `),
    `What was done by then stays as it is. ${changed} `,
    late > 0 && html("strong.bad", `${count(late, "customer is", "customers are")} served late.`),
  );
}

/** For the head of a van's run sheet. */
export function sheetNews(van, model) {
  const change = model.plan.changes?.find((one) => one.van === van.name);
  const lines = change ? newsOf(change, model).flatMap((line) => [" ", line]) : [];
  return lines.length > 0 && html("p.changed", html("strong", "Changed:"), lines);
}

export function lateBy(call) {
  return call.late_s > 0 && html("small.bad", `${duration(call.late_s)} late`);
}

function newsOf(change, { plan, vans, clock }) {
  const van = vans.find(({ name }) => name === change.van);
  const unassigned = new Set(plan.unassigned.map(({ id }) => String(id)));
  const aboard = new Set(plan.under_way?.vans.find((state) => state.van === change.van)?.aboard.map(String));
  const taker = (id) => plan.changes.find((other) => other.gained.map(String).includes(String(id)))?.van;
  const fate = (id) => {
    if (unassigned.has(String(id))) return aboard.has(String(id)) ? "unassigned; the parcel stays aboard" : "unassigned";
    return taker(id) ? ["to ", named(taker(id))] : "cancelled";
  };
  const late = van?.deliveries.filter((call) => call.late_s > 0 && call.departure_s >= plan.under_way.now_s) ?? [];
  const listed = (title, items, show = named) =>
    items.length > 0 && [`${title} `, items.map((item, index) => [index > 0 && ", ", show(item)]), "."];
  return [
    van?.route.out_of_service && html("strong.bad", "Does not go on from ", named(van.stops.at(-1).place.name), "."),
    change.end_s === null && "Stays at the depot.",
    change.earlier_end_s === null && "Goes out as well.",
    listed("Also serves", change.gained),
    listed("No longer serves", change.lost, (id) => [named(id), " (", fate(id), ")"]),
    listed("Changes between van and drone:", change.switched),
    change.reordered && "Drives to its customers in another order.",
    listed("Also charges at", change.charges_added),
    listed("No longer charges at", change.charges_dropped),
    listed("Late at", late, (call) => [named(call.place.name), ` (${duration(call.late_s)})`]),
    endNews(change, van, clock),
  ].filter(Boolean);
}

function endNews({ end_s, earlier_end_s }, van, clock) {
  if (end_s === null || earlier_end_s === null || van.route.out_of_service) return null;
  const shift = end_s - earlier_end_s;
  return Math.abs(shift) >= 60 && `Back at ${clock.text(end_s)}, ${duration(Math.abs(shift))} ${shift > 0 ? "later" : "earlier"}.`;
}
