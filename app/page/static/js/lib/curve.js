/** A charging curve as people write it: "100 kW to 50%, 60 kW to 80%". */
export function curveText(steps = []) {
  return steps.map(({ kw, up_to_soc }) => `${kw} kW to ${Number((100 * up_to_soc).toPrecision(12))}%`).join(", ");
}
