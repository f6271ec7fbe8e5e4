// A charging curve as people write it: "100 kW to 50%, 60 kW to 80%".

const NUMBER = String.raw`(\d+(?:\.\d+)?)`;
const STEP = String.raw`${NUMBER} *(?:kW)? +(?:up )?to +${NUMBER} *%?`;
export const CURVE_PATTERN = String.raw` *${STEP}(?: *[,;] *${STEP})* *`.replaceAll("kW", "[kK][wW]");

export function curveText(steps = []) {
  return steps.map(({ kw, up_to_soc }) => `${kw} kW to ${Number((100 * up_to_soc).toPrecision(12))}%`).join(", ");
}

export function curveOf(text) {
  const steps = [...text.matchAll(new RegExp(STEP, "gi"))];
  return steps.map(([, kw, percent]) => ({ up_to_soc: Number(`${percent}e-2`), kw: Number(kw) }));
}
