// Shows each fault, and each doubt, at the field that it is about. A fault stops a plan; a doubt only asks first.

import { button } from "voltwing/form/controls.js";
import { inFormWords, labelAt, sentence } from "voltwing/form/wording.js";
import { html, named } from "voltwing/lib/dom.js";
import { Problem } from "voltwing/service/api.js";

export function clearFaults(area) {
  for (const note of area.querySelectorAll(".fault, .doubt")) note.remove();
  for (const input of area.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
}

/** Marks what was typed and cannot be read. */
export function markWrongEntries(area) {
  markInputs([...area.querySelectorAll("input:invalid")].filter((input) => !input.validity.valueMissing));
}

/** The same, and what is needed but empty. Returns how many inputs are at fault. */
export function markInvalidInputs(area) {
  const invalid = [...area.querySelectorAll(".field input:invalid")];
  markInputs(invalid);
  return invalid.length;
}

/** Takes `{path, message, hint}`s, to be shown as a "fault" or a "doubt". Returns those that have no place here. */
export function markNotices(form, notices, look) {
  const places = new Map([...form.querySelectorAll("[data-path]")].map((place) => [place.dataset.path, place]));
  return notices.filter((notice) => {
    const path = ancestorsOf(notice.path).find((one) => places.has(one));
    if (!path) return true;
    const place = places.get(path);
    const isField = place.matches(".field");
    const { message, hint } = inFormWords(notice, form);
    mark(place, sentence(labelAt(isField ? path : notice.path, form), message, hint), look);
    if (isField && look === "fault") place.querySelector("input, select").setAttribute("aria-invalid", true);
    return false;
  });
}

/** Marks the faults for which the service has refused the form, and throws what has no place here. */
export function markRefusal(form, problem, markFaults = (errors) => markNotices(form, errors, "fault")) {
  if (!problem.errors?.length) throw problem;
  const errors = markFaults(problem.errors);
  if (errors.length) throw new Problem({ ...problem, errors });
}

export function mark(place, text, look = "fault") {
  place.append(html(`p.${look}`, { role: "alert", tabindex: -1 }, named(text)));
  for (let box = place.closest("details"); box; box = box.parentElement.closest("details")) box.open = true;
}

/** What is said of a field comes before what is said of the orders, which often follows from it. */
export function showFirstFault(form) {
  const note = form.querySelector(".fault, .off-road:not(:empty), .doubt") ?? form.querySelector(".of-the-day li");
  (note?.closest(".field")?.querySelector("[aria-invalid], input, select") ?? note)?.focus({ preventScroll: true });
  note?.scrollIntoView({ block: "center" });
}

/** The button that sends a form. `asksFirst(doubts)` is true the first time, and the button then says "anyway". */
export function sendButton(label, onSend) {
  const element = button(label, onSend, ".primary");
  let shown = null;
  const asksFirst = (doubts) => {
    const wasShown = shown === JSON.stringify(doubts);
    shown = JSON.stringify(doubts);
    if (doubts.length) element.textContent = `${label} anyway`;
    return doubts.length > 0 && !wasShown;
  };
  const reset = () => {
    shown = null;
    element.textContent = label;
  };
  return { element, asksFirst, reset };
}

function markInputs(inputs) {
  for (const input of inputs.filter((one) => !one.hasAttribute("aria-invalid"))) {
    const field = input.closest(".field");
    const label = input.closest("label").firstChild.textContent;
    input.setAttribute("aria-invalid", true);
    if (input.validity.customError) mark(field, sentence(label, input.validationMessage));
    else if (field.matches(".order-form [data-path*='.location.']")) mark(field, "Set it on the map.");
    else mark(field, sentence(label, "fill this in"));
  }
}

/** `a[1].b`, then `a[1]`, then `a`. */
function ancestorsOf(path) {
  const cuts = [...path.matchAll(/[.[]/g)].map((joint) => path.slice(0, joint.index));
  return [path, ...cuts.toReversed()];
}
