// The chances that a plan has from sampled days, and which of them are worth a dispatcher's or a driver's notice.

import { html } from "voltwing/lib/dom.js";
import { percent } from "voltwing/lib/format.js";

// What `options.on_time` promises, each with room for the noise of sampling.
const LATE_LEEWAY = 1.2;
const MOST = { stranded: 0.002, flat: 0.0006, overtime: 0.05 };
const USUAL_ON_TIME = 0.95;

/** With as many digits as a small chance needs. */
export function chance(share) {
  return percent(share, share === 0 || share >= 0.1 ? 0 : share >= 0.001 ? 1 : 3);
}

export function mayBeLate(call, day) {
  return 1 - (call.on_time ?? 1) > LATE_LEEWAY * (1 - (day.options?.on_time ?? USUAL_ON_TIME));
}

export const mayRunFlat = (sortie) => sortie.flat > MOST.flat;
export const mayBeStranded = (van) => van.route.stranded > MOST.stranded;
export const mayRunOver = (van) => van.route.overtime > MOST.overtime;

export function lateFlag(call, day) {
  return mayBeLate(call, day) && flag(`late on ${chance(1 - call.on_time)} of days`);
}

export function flatFlag(sortie) {
  return mayRunFlat(sortie) && flag(`drone runs flat on ${chance(sortie.flat)} of days`);
}

/** At the stop that the van most often fails to reach. */
export function strandedFlag({ van, position }) {
  const isHere = mayBeStranded(van) && van.route.stranded_before === position;
  return isHere && flag(`van runs flat on ${chance(van.route.stranded)} of days, mostly on the way here`);
}

function flag(text) {
  return html("small.risk-flag", text);
}
