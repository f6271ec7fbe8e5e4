// A re-plan against the plan before it: what became of the orders, and what each driver has to be told.

import { html, named } from "voltwing/lib/dom.js";
import { count, duration, number } from "voltwing/lib/format.js";
import { table } from "voltwing/lib/table.js";
import { orderTable } from "voltwing/plan/order-changes.js";
import { vanBadge } from "voltwing/plan/palette.js";
import { nameList } from "voltwing/plan/service-text.js";

/** `orders` are those of `orderChanges`. */
export function changesTab(view, orders) {
  if (!isReplan(view.model)) return null;
  const vans = vansWithNews(view.model);
  const panel = html(
    "div.stack.wraps",
    vans.length ? vanTable(vans, view.model) : html("p.empty", "Every van carries on as planned."),
    orders.length > 0 && orderTable(orders, view),
  );
  return { name: "changes", title: `What changed (${number(orders.length + vans.length)})`, panel };
}

/** For the top of the page, since the tab may be out of sight. */
export function replanNote(model, orders, showChanges) {
  const { plan, vans, clock } = model;
  if (!isReplan(model)) return null;
  const late = vans.flatMap((van) => van.deliveries).filter((call) => call.late_s > 0).length;
  const leftOut = orders.filter(({ place }) => place.unassigned).length;
  return html(
    "p.card.replan-note",
    html("strong", plan.under_way ? `Re-planned at ${clock.text(plan.under_way.now_s)}. ` : "Planned again. "),
    plan.under_way && "What was done by then stays as it is. ",
    `${count(vansWithNews(model).length, "van has", "vans have")} a changed day. `,
    leftOut > 0 && html("strong.bad", `${count(leftOut, "order")} could not be added or kept. `),
    late > 0 && html("strong.bad", `${count(late, "customer is", "customers are")} served late. `),
    html("button.link", { onclick: showChanges }, "See what changed"),
  );
}

/** For the head of the run sheet of the van with that name. */
export function sheetNews(name, model) {
  const { plan, clock } = model;
  const change = plan.changes?.find(({ van }) => van === name);
  const when = plan.under_way && `This is the plan of ${clock.text(plan.under_way.now_s)}. `;
  if (!change) return when && html("p.muted", when);
  return html("p.changed", when, html("strong", "Changed:"), newsOf(change, model).map((line) => [" ", line]));
}

function isReplan({ day, plan }) {
  return Boolean(day.initial_plan || plan.under_way || plan.changes?.length);
}

// A van whose route is the same may still have a drone to call back.
function vansWithNews({ plan, vans }) {
  const changed = (plan.changes ?? []).map((change) => change.van);
  return [...new Set([...changed, ...vans.filter((van) => van.alerts.length).map((van) => van.name)])];
}

function vanTable(names, model) {
  const vanOf = (name) => model.vans.find((van) => van.name === name);
  const news = (name) => [
    ...(vanOf(name)?.alerts ?? []).map(({ text }) => html("strong.bad", named(text))),
    ...model.plan.changes.filter(({ van }) => van === name).flatMap((change) => newsOf(change, model)),
  ];
  const columns = [
    { title: "Van", cell: (name) => [vanOf(name) && vanBadge(vanOf(name)), " ", named(name)] },
    { title: "What to tell the driver", cell: (name) => html("ul", news(name).map((line) => html("li", line))) },
  ];
  return table("Changes by van", columns, names);
}

export function lateBy(call) {
  return call.late_s > 0 && html("small.bad", `${duration(call.late_s)} late`);
}

function newsOf(change, { plan, vans, placeOf, clock }) {
  const van = vans.find(({ name }) => name === change.van);
  const aboard = new Set(plan.under_way?.vans.find((state) => state.van === change.van)?.aboard.map(String));
  const fate = (id) => {
    const place = placeOf(id);
    if (!place) return "cancelled";
    if (!place.unassigned) return `to ${place.calls[0].van.name}`;
    if (!place.hasParcel) return "unassigned; not collected";
    return aboard.has(place.name) ? "unassigned; the parcel stays aboard" : "unassigned";
  };
  const late = van?.deliveries.filter((call) => call.late_s > 0 && call.departure_s >= plan.under_way.now_s) ?? [];
  const listed = (title, items, show) => items.length > 0 && [`${title} `, nameList(items, show), "."];
  const news = [
    van?.route.out_of_service && html("strong.bad", "Does not go on from ", named(van.stops.at(-1).place.name), "."),
    change.end_s === null && "Stays at the depot. If the van is loaded already, take all parcels off.",
    change.earlier_end_s === null && "Goes out as well.",
    listed("Also serves", change.gained),
    ...[...Map.groupBy(change.lost, fate)].map(([why, ids]) => ["No longer serves ", nameList(ids), " (", named(why), ")."]),
    listed("Keeps aboard what was cancelled:", van?.route.returns?.filter((id) => !placeOf(id)) ?? []),
    listed("Changes between van and drone:", change.switched),
    change.reordered && "Drives to its customers in another order.",
    listed("Also charges at", change.charges_added),
    listed("No longer charges at", change.charges_dropped),
    listed("Late at", late, (call) => [named(call.place.name), ` (${duration(call.late_s)})`]),
    endNews(change, van, clock),
  ].filter(Boolean);
  // One van's part of a plan does not name the customers who went to another van.
  return news.length ? news : ["Serves fewer customers."];
}

function endNews({ end_s, earlier_end_s }, van, clock) {
  if (end_s === null || earlier_end_s === null || van.route.out_of_service) return null;
  const shift = end_s - earlier_end_s;
  return Math.abs(shift) >= 60 && `Back at ${clock.text(end_s)}, ${duration(Math.abs(shift))} ${shift > 0 ? "later" : "earlier"}.`;
}
