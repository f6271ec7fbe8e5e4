// Inputs that edit a part of a day in place. People see minutes and percent; the part keeps seconds and fractions.

import { CURVE_PATTERN, curveOf, curveText } from "voltwing/lib/curve.js";
import { html } from "voltwing/lib/dom.js";

export const MINUTES = { scale: 60 };
export const HOURS = { scale: 3600 };
export const PERCENT = { scale: 0.01, max: 100 };
export const WHOLE = { step: 1 };

const KINDS = { number, text, words, curve, time, window: timeWindow, flag, choice };
const liveTexts = new WeakMap();
const opened = new WeakSet();

/**
 * A field is `{name, label, kind = "number", ...}`; what else it has goes to its input. `path` is the part's place in
 * the day, by which a fault finds its field.
 */
export function controls(fields, part, path) {
  return fields.map(({ name, label, kind = "number", ...options }) => {
    const bound = {
      value: part[name],
      set: (value) => (value === undefined ? delete part[name] : (part[name] = value)),
    };
    const control = KINDS[kind](label, bound, options);
    return html(`div.field.${kind}`, { "data-path": path ? `${path}.${name}` : name }, control);
  });
}

/** The latitude and longitude, or the x and y, of a place. */
export function locationControls(place, path, geographic) {
  const axis = (name, label, limit) => ({ name, label, required: true, min: -limit, max: limit });
  const axes = geographic
    ? [axis("lat", "Latitude", 90), axis("lon", "Longitude", 180)]
    : [axis("x", "x (km)", 1e6), axis("y", "y (km)", 1e6)];
  return controls(axes, (place.location ??= {}), `${path}.location`);
}

/** Fields that few need. They stay open when their `part` is drawn again. */
export function tuckedAway(part, title, ...content) {
  const ontoggle = ({ target }) => (target.open ? opened.add(part) : opened.delete(part));
  return html("details.tucked", { open: opened.has(part), ontoggle }, html("summary", title), content);
}

export function button(label, onclick, look = "") {
  return html(`button${look}`, { type: "button", onclick }, label);
}

/** An element whose text follows the form, each time that `refreshLiveTexts` is called. */
export function live(selector, textOf, properties = {}) {
  const element = html(`${selector}.live-text`, properties, textOf());
  liveTexts.set(element, textOf);
  return element;
}

export function refreshLiveTexts(form) {
  for (const element of form.querySelectorAll(".live-text")) element.textContent = liveTexts.get(element)();
}

function number(label, { value, set }, { scale = 1, ...properties }) {
  const tidy = (amount) => Number(amount.toPrecision(12));
  const oninput = ({ target }) => set(target.value === "" ? undefined : tidy(target.valueAsNumber * scale));
  const shown = value === undefined ? null : tidy(value / scale);
  return labelled(label, { type: "number", min: 0, step: "any", value: shown, oninput, ...properties });
}

function text(label, { value, set }, properties) {
  const oninput = ({ target }) => set(target.value.trim() || undefined);
  return labelled(label, { value, oninput, maxlength: 200, ...properties });
}

function words(label, { value, set }, properties) {
  const setWords = (typed) => set(typed?.split(/\s*[,;]\s*/).filter(Boolean));
  return text(label, { value: value?.join(", "), set: setWords }, properties);
}

function curve(label, { value, set }) {
  const example = "100 kW to 50%, 60 kW to 80%";
  const properties = { pattern: CURVE_PATTERN, placeholder: example, title: `Such as: ${example}`, maxlength: 1000 };
  return text(label, { value: curveText(value), set: (typed) => set(typed && curveOf(typed)) }, properties);
}

function time(label, bound, properties) {
  return text(label, bound, { type: "time", ...properties });
}

/** `labels` has one for each end. An end that is left empty is open. */
function timeWindow(labels, { value, set }, properties) {
  const ends = [...(value ?? [null, null])];
  const setEnd = (end) => (typed) => {
    ends[end] = typed ?? null;
    set(ends.some(Boolean) ? [...ends] : undefined);
  };
  return labels.map((label, end) => time(label, { value: ends[end], set: setEnd(end) }, properties));
}

function flag(label, { value, set }, { usually = false }) {
  const oninput = ({ target }) => set(target.checked === usually ? undefined : target.checked);
  return html("label", html("input", { type: "checkbox", checked: value ?? usually, oninput }), label);
}

/** `options` has `[value, title]` pairs, the first being the default. A title that can change is a function. */
function choice(label, { value, set }, { options }) {
  const oninput = ({ target }) => set(target.selectedIndex ? options[target.selectedIndex][0] : undefined);
  const option = ([own, title]) => live("option", title.call ? title : () => title, { selected: own === value });
  return html("label", label, html("select", { oninput }, options.map(option)));
}

function labelled(label, properties) {
  return html("label", label, html("input", properties));
}
