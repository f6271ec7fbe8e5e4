// What a driver must be told when a re-plan can no longer keep a rule: the plan's warnings about that van's route.

import { html, named } from "voltwing/lib/dom.js";

const PATH = /^routes\[(\d+)\](?:\.(stops|sorties)\[(\d+)\])?/;
// The sheet has these in its own times already, and they would bury what is urgent.
const ROUTINE = /, until [^"]*$| is served [^"]* late[^"]*$/;
// A warning names a field as the day does. A driver has never seen the day.
const PLAIN_WORDS = {
  min_arrival_soc: "reserve",
  min_landing_soc: "landing reserve",
  max_wait_s: "longest wait",
};
const QUOTE_OR_FIELD = new RegExp(String.raw`"(?:[^"\\]|\\.)*"|\b(?:${Object.keys(PLAIN_WORDS).join("|")})\b`, "g");

/** Each has its `text`, and the stop or the sortie that it is `about`, if any. */
export function alertsOf(van, plan) {
  if (!plan.under_way) return [];
  return plan.warnings.flatMap(({ path, message, hint }) => {
    const [, route, list, index] = PATH.exec(path) ?? [];
    if (plan.routes[route] !== van.route || ROUTINE.test(message)) return [];
    const about = list === "sorties" ? van.sorties.find((sortie) => sortie.index === Number(index)) : van.stops[index];
    return [{ about, text: [message, hint].filter(Boolean).map(sentence).join(" ") }];
  });
}

/** For the head of the run sheet. */
export function alertBox({ alerts }) {
  const items = alerts.map(({ text }) => html("li", named(text)));
  return items.length > 0 && html("ul.callout.error.alerts", { "aria-label": "Read this first" }, items);
}

/** For the place on the sheet where the driver would otherwise act as planned. */
export function alertsAbout(thing, { alerts }) {
  return alerts.filter(({ about }) => about === thing).map(({ text }) => html("strong.risk-flag", named(text)));
}

function sentence(text) {
  const plain = text.replace(QUOTE_OR_FIELD, (found) => PLAIN_WORDS[found] ?? found);
  return `${plain[0].toUpperCase()}${plain.slice(1)}.`;
}
