// Shows each fault at the field that it is about.

import { html, named } from "voltwing/lib/dom.js";

export function clearFaults(form) {
  for (const note of form.querySelectorAll(".fault")) note.remove();
  for (const input of form.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
}

/** The browser's own checks come first, as they speak in the units on show. Returns how many fields fail them. */
export function markInvalidInputs(form) {
  const invalid = [...form.querySelectorAll(".field input:invalid")];
  for (const input of invalid) {
    const field = input.closest(".field");
    const isUnplaced = input.validity.valueMissing && field.dataset.path.includes(".location.");
    if (!field.querySelector(".fault"))
      mark(field, isUnplaced ? "Set it on the map." : input.validationMessage, [input]);
  }
  return invalid.length;
}

/** Returns the service's errors that no field of the form answers to. */
export function markErrors(form, errors) {
  const fields = [...form.querySelectorAll("[data-path]")];
  const byPath = new Map(fields.map((field) => [field.dataset.path, field]));
  return errors.filter(({ path, message, hint }) => {
    const field = ancestorsOf(path)
      .map((one) => byPath.get(one))
      .find(Boolean);
    if (!field) return true;
    const text = inLabels(hint ? `${message} (${hint})` : message, path, byPath);
    mark(field, text, field.matches(".field") ? field.querySelectorAll("input, select") : []);
    return false;
  });
}

export function showFirstFault(form) {
  const note = form.querySelector(".fault, .off-road:not(:empty)");
  (form.querySelector("[aria-invalid]") ?? note)?.focus({ preventScroll: true });
  note?.scrollIntoView({ block: "center" });
}

function mark(field, text, inputs) {
  field.append(html("p.fault", { role: "alert", tabindex: -1 }, named(text)));
  for (const input of inputs) input.setAttribute("aria-invalid", true);
  for (let box = field.closest("details"); box; box = box.parentElement.closest("details")) box.open = true;
}

/** `a[1].b`, then `a[1]`, then `a`. */
function ancestorsOf(path) {
  const cuts = [...path.matchAll(/[.[]/g)].map((joint) => path.slice(0, joint.index));
  return [path, ...cuts.toReversed()];
}

/** The service names a neighbouring field as the day does; the reader knows it by its label. */
function inLabels(text, path, byPath) {
  const part = path.slice(0, path.lastIndexOf("."));
  return text.replaceAll(/\b[a-z]+(?:_[a-z0-9]+)+\b/g, (name) => {
    const label = byPath.get(`${part}.${name}`)?.querySelector("label")?.firstChild.textContent;
    return label ? `“${label}”` : name;
  });
}
