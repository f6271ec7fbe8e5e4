import { html } from "voltwing/lib/dom.js";
import { count, duration, km, kwh, money, number, percent, sum } from "voltwing/lib/format.js";
import { rowsLeftOut } from "voltwing/plan/unassigned.js";

export function summary({ day, plan, vans, clock }) {
  const figures = plan.summary;
  const missed = figures.required_unassigned;
  const skipped = figures.unassigned - missed;
  const unread = rowsLeftOut(day).count;
  const leftOut = [
    missed && `${number(missed)} unassigned`,
    skipped && `${number(skipped)} skipped`,
    unread && `${count(unread, "row")} of the file left out`,
  ].filter(Boolean);
  const late = sum(vans, (van) => van.deliveries.filter((call) => call.late_s > 0).length);
  const served = [
    html(missed || unread ? "strong.bad" : "span", leftOut.join(", ") || "none left out"),
    late > 0 && `, ${number(late)} late`,
  ];
  const overtime_s = sum(vans, (van) => van.route.overtime_s ?? 0);
  const overtime = overtime_s >= 1 ? `, ${duration(overtime_s)} of overtime` : "";
  const trips = sum(vans, (van) => van.trips.length);
  const reloads = trips > vans.length ? `${count(trips, "trip")}, ` : "";
  const halted = vans.filter((van) => van.route.out_of_service).length;
  const who = halted ? `${number(halted)} out of service, any others` : "all";
  const lastBack = figures.vans ? `${reloads}${who} back by ${clock.text(figures.end_s)}` : "none goes out";
  const queued = figures.queue_s > 0 ? `, ${duration(figures.queue_s)} of queueing` : "";
  const searched = plan.search.proven_optimal ? "proven optimal" : `after ${duration(plan.search.seconds)} of search`;
  return html(
    "dl.tiles",
    tile(plan.final ? "Cost" : "Cost of this draft", money(plan.cost.total, day.currency), searched),
    tile("Customers served", `${number(figures.served)} of ${number(figures.customers)}`, served),
    tile("Vans", `${number(figures.vans)} of ${number(sum(day.fleet, (type) => type.count) - offDuty(day))}`, lastBack + overtime),
    tile("Driven", km(figures.van_distance_km), `using ${kwh(figures.van_energy_kwh)}`),
    tile(
      "By drone",
      count(figures.drone_deliveries, "parcel"),
      `${count(figures.sorties, "sortie")}, ${km(figures.drone_distance_km)}`,
    ),
    tile("Charged on the way", kwh(figures.van_charge_kwh), count(figures.van_charges, "charging stop") + queued),
  );
}

/** What `options.balance` bought, and at what price. */
export function balanceNote({ day, plan, vans }) {
  const { balance, longest_day_s } = plan.summary;
  if (!balance || !vans.length) return null;
  const [longest, before] = [duration(longest_day_s), duration(balance.cheapest_longest_day_s)];
  const price = `${money(balance.extra_cost, day.currency)} (${percent(balance.extra_share, 1)})`;
  const text =
    longest_day_s < balance.cheapest_longest_day_s
      ? `The longest working day is ${longest}, against ${before} in the cheapest plan found. That costs ${price} more.`
      : `The longest working day is ${longest}. No shorter one was found within the extra cost allowed.`;
  return html("p.card.balance", html("strong", "Balance. "), text);
}

function tile(name, value, note) {
  return html("div.card", html("dt", name), html("dd.value", value), html("dd.muted", note));
}

function offDuty({ vehicles = [] }) {
  return vehicles.filter((vehicle) => !vehicle.on_duty).length;
}
