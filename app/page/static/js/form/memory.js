// The browser keeps the draft for tomorrow. All its tabs share that one draft.

import { freshDraft } from "voltwing/form/draft.js";
import { parseJson, toJson } from "voltwing/lib/json.js";

const ITEM = "voltwing-fleet-1";

/**
 * Returns the `draft`, and `keep()`, which stores it and is false if the browser refuses. A part that another tab has
 * changed is taken over and never written back, and `onElsewhere(names)` follows.
 */
export function rememberedDraft(signal, onElsewhere) {
  let seen = storedText();
  const draft = draftIn(seen) ?? freshDraft();
  const agreed = partsOf(draft);
  let isKept = false;

  const keep = () => {
    const latest = storedText();
    const kept = latest !== seen && draftIn(latest);
    const ours = changedParts(agreed, draft);
    const theirs = kept ? changedParts(agreed, kept).filter((name) => !ours.includes(name)) : [];
    for (const name of theirs) draft[name] = kept[name];
    for (const name of [...ours, ...theirs]) agreed[name] = toJson(draft[name]);
    seen = latest;
    if (ours.length || !isKept) {
      const text = toJson(draft);
      isKept = store(text);
      if (isKept) seen = text;
    }
    if (theirs.length) onElsewhere(theirs);
    return isKept;
  };
  // A tab that was asleep has missed its events.
  for (const event of ["storage", "focus"]) addEventListener(event, keep, { signal });
  return { draft, keep };
}

/** Each part of a draft as JSON, by its name. */
export function partsOf(draft) {
  return Object.fromEntries(Object.entries(draft).map(([name, part]) => [name, toJson(part)]));
}

/** `before` is from `partsOf`. */
export function changedParts(before, draft) {
  return Object.keys({ ...before, ...draft }).filter((name) => before[name] !== toJson(draft[name]));
}

/** The browser's date, as YYYY-MM-DD, for what holds only on the day that it was entered. */
export function dateToday() {
  return new Date().toLocaleDateString("sv");
}

function storedText() {
  try {
    return localStorage.getItem(ITEM);
  } catch {
    return null; // this browser keeps nothing
  }
}

function draftIn(text) {
  try {
    const [fresh, kept] = [freshDraft(), parseJson(text)];
    const fits = (name) => kept[name] === undefined || kept[name].constructor === fresh[name].constructor;
    return Object.keys(fresh).every(fits) ? { ...fresh, ...kept } : null;
  } catch {
    return null; // nothing is kept yet
  }
}

function store(text) {
  try {
    localStorage.setItem(ITEM, text);
    return true;
  } catch {
    return false;
  }
}
