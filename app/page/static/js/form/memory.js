// The browser keeps the draft for tomorrow. All its tabs share that one draft.

import { freshDraft } from "voltwing/form/draft.js";
import { parseJson, toJson } from "voltwing/lib/json.js";

const ITEM = "voltwing-fleet-1";

/**
 * Returns the `draft`, and `keep()`, which stores it and is false if the browser refuses. A part that another tab has
 * changed is taken over and never written back, and `onElsewhere(names)` follows.
 */
export function rememberedDraft(signal, onElsewhere) {
  const draft = stored() ?? freshDraft();
  let agreed = structuredClone(draft);
  const keep = () => {
    const kept = stored();
    const ours = changedParts(agreed, draft);
    const theirs = changedParts(agreed, kept ?? agreed).filter((name) => !ours.includes(name));
    for (const name of theirs) draft[name] = kept[name];
    agreed = structuredClone(draft);
    const isKept = (kept !== null && !ours.length) || store(draft);
    if (theirs.length) onElsewhere(theirs);
    return isKept;
  };
  // A tab that was asleep has missed its events.
  for (const event of ["storage", "focus"]) addEventListener(event, keep, { signal });
  return { draft, keep };
}

export function changedParts(before, after) {
  return Object.keys({ ...before, ...after }).filter((name) => toJson(before[name]) !== toJson(after[name]));
}

/** The browser's date, as YYYY-MM-DD, for what holds only on the day that it was entered. */
export function dateToday() {
  return new Date().toLocaleDateString("sv");
}

function stored() {
  try {
    const fresh = freshDraft();
    const kept = parseJson(localStorage.getItem(ITEM));
    const fits = (name) => kept[name] === undefined || kept[name].constructor === fresh[name].constructor;
    return Object.keys(fresh).every(fits) ? { ...fresh, ...kept } : null;
  } catch {
    return null; // nothing is kept yet, or this browser keeps nothing
  }
}

function store(draft) {
  try {
    localStorage.setItem(ITEM, toJson(draft));
    return true;
  } catch {
    return false;
  }
}
