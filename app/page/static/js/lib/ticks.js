/** About `wanted` round values that enclose the range from low to high. */
export function roundTicks(low, high, wanted = 4) {
  const rough = (high - low || Math.abs(high) / 10 || 1) / wanted;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].find((factor) => factor * power >= rough) * power;
  const first = Math.floor(low / step);
  const last = Math.max(Math.ceil(high / step), first + 1);
  const values = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
  const share = (value) => (value - values[0]) / (values.at(-1) - values[0]);
  return { values, share, digits: Math.max(0, -Math.floor(Math.log10(step))) };
}
