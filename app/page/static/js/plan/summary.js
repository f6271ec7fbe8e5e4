import { html } from "voltwing/lib/dom.js";
import { count, duration, km, kwh, money, number, sum } from "voltwing/lib/format.js";

export function summary({ day, plan, clock }) {
  const figures = plan.summary;
  const missed = figures.required_unassigned;
  const skipped = figures.unassigned - missed;
  const leftOut = [missed && `${number(missed)} unassigned`, skipped && `${number(skipped)} skipped`].filter(Boolean);
  const served = html(missed ? "strong.bad" : "span", leftOut.join(", ") || "none left out");
  const lastBack = figures.vans ? `all back by ${clock.text(figures.end_s)}` : "none goes out";
  const searched = plan.search.proven_optimal ? "proven optimal" : `after ${duration(plan.search.seconds)} of search`;
  return html(
    "dl.tiles",
    tile(plan.final ? "Cost" : "Cost of this draft", money(plan.cost.total, day.currency), searched),
    tile("Customers served", `${number(figures.served)} of ${number(figures.customers)}`, served),
    tile("Vans", `${number(figures.vans)} of ${number(sum(day.fleet, (type) => type.count))}`, lastBack),
    tile("Driven", km(figures.van_distance_km), `using ${kwh(figures.van_energy_kwh)}`),
    tile(
      "By drone",
      count(figures.drone_deliveries, "parcel"),
      `${count(figures.sorties, "sortie")}, ${km(figures.drone_distance_km)}`,
    ),
    tile("Charged on the way", kwh(figures.van_charge_kwh), count(figures.van_charges, "charging stop")),
  );
}

function tile(name, value, note) {
  return html("div.card", html("dt", name), html("dd.value", value), html("dd.muted", note));
}
