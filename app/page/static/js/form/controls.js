// Inputs that edit a part of a draft in place. People see minutes and percent; the part keeps seconds and fractions.
// What cannot be read is kept there too, as `{typed, fault}`, so that drawing the form again loses nothing.

import { CURVE_EXAMPLE, Unreadable, readCurve, readNumber, readTime, tidy } from "voltwing/form/typed.js";
import { curveText } from "voltwing/lib/curve.js";
import { html } from "voltwing/lib/dom.js";

export const MINUTES = { scale: 60 };
export const HOURS = { scale: 3600 };
export const PERCENT = { scale: 0.01, max: 100 };
export const WHOLE = { whole: true };

const KINDS = { number, text: textBox, words, curve, time, window: timeWindow, flag, choice };
const liveTexts = new WeakMap();
const opened = new WeakSet();

/**
 * A field is `{name, label, kind = "number", ...}`; what else it has goes to its input. `path` is the part's place in
 * what is posted, by which a fault finds its field.
 */
export function controls(fields, part, path) {
  return fields.map(({ name, label, kind = "number", ...options }) => {
    const bound = {
      value: part[name],
      set: (value) => (value === undefined ? delete part[name] : (part[name] = value)),
    };
    const about = { "data-path": pathOf(path, name), "data-scale": options.scale };
    if (kind === "window") about["data-label"] = label;
    return html(`div.field.${kind}`, about, KINDS[kind](label, bound, options));
  });
}

/** The latitude and longitude, or the x and y, of a place. */
export function locationControls(place, path, geographic) {
  const axis = (name, label, limit) => ({ name, label, required: true, min: -limit, max: limit });
  const axes = geographic
    ? [axis("lat", "Latitude", 90), axis("lon", "Longitude", 180)]
    : [axis("x", "x (km)", 1e6), axis("y", "y (km)", 1e6)];
  return controls(axes, place.location, `${path}.location`);
}

/** A field's value, or undefined while it holds something that cannot be read. */
export function readable(value) {
  return value?.fault ? undefined : value;
}

/** Fields that few need. They stay open when their `part` is drawn again. */
export function tuckedAway(part, title, ...content) {
  const ontoggle = ({ target }) => (target.open ? opened.add(part) : opened.delete(part));
  return html("details.tucked", { open: opened.has(part), ontoggle }, html("summary", title), content);
}

export function unfold(part) {
  opened.add(part);
}

/** It takes no second click of a double click, which may be meant for the button that was here before the first. */
export function button(label, onclick, look = "", properties = {}) {
  const once = (event) => event.detail < 2 && onclick(event);
  return html(`button${look}`, { type: "button", onclick: once, ...properties }, label);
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

// As the service writes it.
function pathOf(path, name) {
  if (!/^[a-z_]\w*$/i.test(name)) return `${path}["${name}"]`;
  return path ? `${path}.${name}` : name;
}

/** `read(typed)` gives the value to keep, or throws Unreadable. `show(value)` is its reverse. */
function textBox(label, { value, set }, { read = String, show = String, ...properties }) {
  const valueOf = (typed) => {
    try {
      return typed ? read(typed) : undefined;
    } catch (error) {
      if (error instanceof Unreadable) return { typed, fault: error.message };
      throw error;
    }
  };
  const textOf = (held) => (held === undefined || held === null ? "" : (held.typed ?? show(held)));
  const input = html("input", { value: textOf(value), maxlength: 200, autocomplete: "off", ...properties });
  input.setCustomValidity(value?.fault ?? "");
  input.addEventListener("input", () => {
    value = valueOf(input.value.trim());
    input.setCustomValidity(value?.fault ?? "");
    set(value);
  });
  // Leaving the field shows how it was read.
  if (!properties.type) input.addEventListener("change", () => (input.value = textOf(value)));
  return html("label", label, input);
}

function number(label, bound, { scale = 1, min = 0, max = Infinity, whole = false, ...properties }) {
  const read = (typed) => {
    const amount = readNumber(typed, max);
    if (whole && !Number.isInteger(amount)) throw new Unreadable("must be a whole number");
    if (amount < min) throw new Unreadable(`must be at least ${min}`);
    if (amount > max) throw new Unreadable(`must be at most ${max}`);
    return tidy(amount * scale);
  };
  const inputmode = min >= 0 && "decimal"; // a phone's number pad has no minus
  return textBox(label, bound, { read, show: (value) => tidy(value / scale), inputmode, ...properties });
}

function words(label, bound, properties) {
  const read = (typed) => typed.split(/\s*[,;]\s*/).filter(Boolean);
  return textBox(label, bound, { read, show: (list) => list.join(", "), ...properties });
}

function curve(label, bound) {
  return textBox(label, bound, { read: readCurve, show: curveText, placeholder: CURVE_EXAMPLE, maxlength: 1000 });
}

function time(label, bound, properties) {
  return textBox(label, bound, { read: readTime, placeholder: "hh:mm", ...properties });
}

/** `ends` has a label for each. An end that is left empty is open. */
function timeWindow(_label, { value, set }, { ends, ...properties }) {
  const times = [...(value ?? [null, null])];
  const setEnd = (end) => (typed) => {
    times[end] = typed ?? null;
    set(times.some(Boolean) ? [...times] : undefined);
  };
  return ends.map((label, end) => time(label, { value: times[end], set: setEnd(end) }, properties));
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
