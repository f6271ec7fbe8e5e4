import { html, named, svg } from "voltwing/lib/dom.js";
import { percent } from "voltwing/lib/format.js";
import { row } from "voltwing/plan/lanes.js";

/** A timeline row with a battery's state of charge, its thresholds, and their key below. */
export function socChart(kind, name, { points, thresholds }, { scale, clock }) {
  const x = (time) => 100 * scale.share(time);
  const y = (soc) => 100 * (1 - soc);
  const line = points.map(([time, soc]) => `${x(time)},${y(soc)}`).join(" ");
  const area = `${x(points[0][0])},100 ${line} ${x(points.at(-1)[0])},100`;
  const lowest = `lowest ${percent(points.reduce((low, [, soc]) => Math.min(low, soc), 1))}`;
  const drawThreshold = ({ kind, soc, from, to }) => [
    kind === "peak" && svg("rect.peak-band", { x: x(from), width: x(to) - x(from), y: y(soc), height: 100 * soc }),
    svg(`line.threshold.${kind}`, { x1: x(from), x2: x(to), y1: y(soc), y2: y(soc) }),
  ];
  const chart = svg(
    "svg",
    {
      viewBox: "0 0 100 100",
      preserveAspectRatio: "none",
      role: "img",
      "aria-label": `State of charge of ${name}: ${lowest}`,
    },
    svg("polygon.level", { points: area }),
    thresholds.map(drawThreshold),
    svg("polyline.level", { points: line }),
  );
  const keyEntry = ({ kind, label, from, to }) =>
    html("span", html(`i.sample.${kind}`), label, kind === "peak" && `, ${clock.range(from, to)}`);
  return [
    row(`soc.${kind}`, [named(name), html("small", "battery"), html("small", lowest)], chart),
    row("soc-key", null, html("div.key", thresholds.map(keyEntry))),
  ];
}
