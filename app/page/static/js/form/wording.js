// The one place that turns what the service says of a field into the form's own labels and units.

import { clockOf } from "voltwing/lib/clock.js";

const NUMBER = String.raw`-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]\d+)?`;
const OWN_AMOUNT = new RegExp(
  String.raw`(?<=^is |^must be (?:at most|at least|more than) |^must be .*, not )${NUMBER}(?=[,:;] |$)`,
  "g",
);
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`; // the user's own text, which stays as it is
const ENTRY = String.raw`\b(?<list>[a-z_.]+)\[(?<index>\d+)\]`;
const FIELD = String.raw`\b(?<name>[a-z]+(?:_[a-z0-9]+)+)\b(?: of (?<amount>${NUMBER}))?`;
const TIME = String.raw`(?<hours>-?\d+):(?<minutes>\d\d):\d\d\b`;
const DATE_TIME = String.raw`(?<date>\d{4}-\d\d-\d\d)T(?<time>\d\d:\d\d):\d\d(?:[-+]\d\d:\d\d)?`;
const TERMS = new RegExp([QUOTED, ENTRY, FIELD, DATE_TIME, TIME].join("|"), "g");
const ENTRIES = {
  breaks: "break",
  customers: "order",
  depots: "further depot",
  drones: "drone type",
  fleet: "van type",
  stations: "station",
  vehicles: "named van",
};
export const PHRASES = {
  "list it in vehicles, with on_duty false if it stays at its depot today": "add it to the named vans",
  "a fleet entry": "a van type",
  'have serve_by "van"': "are for vans only",
  "initial_plan was made": "the plan on show was made",
  "list the van in progress.vans": "report the van",
  'recharge is "charge"': "the drone charges from the van",
  'serve_by is "drone"': "the order is for drones only",
  'set recharge to "swap"': "let the drone get a full battery",
};
const ABOUT_JSON = /[[{]|": |\bseconds\b|\bfraction\b|\bposition\b/; // advice that fits a day file and no form

/** `{message, hint}` for a notice `{path, message, hint}` about what `form` has posted. */
export function inFormWords({ path, message, hint }, form) {
  const reworded = (text) =>
    Object.entries(PHRASES)
      .reduce((sofar, [phrase, plain]) => sofar.replace(phrase, plain), text)
      .replaceAll(TERMS, (found, ...rest) => termInForm(rest.at(-1), path, form) ?? found);
  const own = fieldNamed(path.slice(path.lastIndexOf(".") + 1), path, form);
  const advice = hint && reworded(hint);
  return {
    message: reworded(message.replaceAll(OWN_AMOUNT, (amount) => amountIn(own, amount))),
    hint: advice && !ABOUT_JSON.test(advice) ? advice : null,
  };
}

/** The label of the field at that path, or else of one with the same name elsewhere in the form. */
export function labelAt(path, form) {
  const field = form.querySelector(`.field[data-path="${CSS.escape(path)}"]`);
  return labelOf(field ?? fieldNamed(path.slice(path.lastIndexOf(".") + 1), path, form));
}

export function sentence(label, message, hint = null) {
  const capitalised = (text) => `${text[0].toUpperCase()}${text.slice(1)}${/[.?]$/.test(text) ? "" : "."}`;
  return [label ? `${label}: ${message}` : message, hint].filter(Boolean).map(capitalised).join(" ");
}

function termInForm({ list, index, name, amount, hours, minutes, date, time }, path, form) {
  if (date) return `${time} on ${date}`;
  if (hours) return clockOf({}).text((hours.startsWith("-") ? -60 : 60) * (60 * Math.abs(hours) + Number(minutes)));
  if (list) return ENTRIES[list] && `${ENTRIES[list]} ${Number(index) + 1}`;
  const field = name && fieldNamed(name, path, form);
  if (!field) return name && !amount ? name.replaceAll("_", " ") : null;
  return amount ? `“${labelOf(field)}” of ${amountIn(field, amount)}` : `“${labelOf(field)}”`;
}

// A neighbour of the field at `path`, if there is one.
function fieldNamed(name, path, form) {
  const fields = [...form.querySelectorAll(`.field[data-path$="${CSS.escape(`.${name}`)}"]`)];
  const part = path.slice(0, path.lastIndexOf(".") + 1);
  return fields.find((field) => field.dataset.path === part + name) ?? fields[0];
}

function labelOf(field) {
  return field && (field.dataset.label ?? field.querySelector("label").firstChild.textContent);
}

function amountIn(field, amount) {
  const scale = field?.dataset.scale;
  return scale ? String(Number((amount.replaceAll(",", "") / scale).toPrecision(6))) : amount;
}
