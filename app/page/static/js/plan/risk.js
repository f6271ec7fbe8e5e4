// What sampled days say about the plan: the totals, and each visit, sortie and van that is at risk.

import { html, named } from "voltwing/lib/dom.js";
import { number } from "voltwing/lib/format.js";
import { table } from "voltwing/lib/table.js";
import { chance, mayBeLate, mayBeStranded, mayRunFlat, mayRunOver } from "voltwing/plan/chances.js";
import { vanBadge } from "voltwing/plan/palette.js";
import { callLink } from "voltwing/plan/pick-links.js";

export function riskNote({ plan: { risk }, vans }) {
  if (!risk || !vans.length) return null;
  const drones = vans.some((van) => van.sorties.length) ? `, and ${chance(risk.flat)} of sorties` : "";
  return html(
    "p.card.risk-note",
    html("strong", "Risk. "),
    `On ${number(risk.days)} sampled days, ${chance(risk.late)} of windows are missed, the worst on `,
    `${chance(risk.worst_late)} of days. ${chance(risk.stranded)} of routes run flat${drones}. `,
    `${chance(risk.overtime)} of routes end too late.`,
  );
}

/** `askForRisk`, where there is a service, gets the risk of a plan that has none. With neither there is no tab. */
export function riskTab({ model, selection, marks }, askForRisk) {
  const source = model.day.uncertainty ? "this day's spreads" : "the default spreads, which are assumptions";
  const about = html("p.muted", `Sampled days differ from the forecast in times and energy, by ${source}.`);
  if (!model.plan.risk) {
    const button = html("button", { onclick: askForRisk }, "Estimate the risk");
    return askForRisk && { name: "risk", title: "Risk", panel: html("div.stack", about, html("div.actions", button)) };
  }
  const dangers = model.vans.flatMap((van) => dangersOf(van, model.day));
  dangers.sort((a, b) => b.isBattery - a.isBattery || b.share - a.share);
  const columns = [
    { title: "Van", cell: ({ call: { van } }) => [vanBadge(van), " ", named(van.name)] },
    { title: "Where", cell: ({ call }) => callLink(call, selection) },
    { title: "Planned", cell: ({ call }) => model.clock.text(call.arrival_s) },
    { title: "What may happen", cell: ({ what }) => what },
    { title: "Share of days", numeric: true, cell: ({ share }) => chance(share) },
  ];
  const list = dangers.length
    ? table("Visits, sorties and batteries at risk", columns, dangers, (row, { call }) => marks.add(call, row))
    : html("p.empty", "No visit, sortie or battery is at risk.");
  return { name: "risk", title: `Risk (${number(dangers.length)})`, panel: html("div.stack.risks", about, list) };
}

function dangersOf(van, day) {
  const { stranded, stranded_before, overtime } = van.route;
  const danger = (call, what, share, isBattery = false) => ({ call, what, share, isBattery });
  const flat = (sortie) => danger(sortie.visits[0], ["Drone ", named(sortie.drone), " runs flat"], sortie.flat, true);
  const late = (call) => danger(call, `Window missed${call.sortie ? " by the drone" : ""}`, 1 - call.on_time);
  return [
    mayBeStranded(van) && danger(van.stops[stranded_before], "The van runs flat on the way", stranded, true),
    ...van.sorties.filter(mayRunFlat).map(flat),
    ...van.deliveries.filter((call) => mayBeLate(call, day)).map(late),
    mayRunOver(van) && danger(van.stops.at(-1), "The route ends too late", overtime),
  ].filter(Boolean);
}
