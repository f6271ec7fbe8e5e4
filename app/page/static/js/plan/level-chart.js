import { html, named, svg } from "voltwing/lib/dom.js";
import { row } from "voltwing/plan/lanes.js";

/** A timeline row with a vehicle's charge or load from 0 to 100%, its thresholds, and their key below. */
export function levelChart(kind, vehicle, { name, title, note, points, thresholds, queues = [] }, { scale, clock }) {
  const x = (time) => 100 * scale.share(time);
  const y = (level) => 100 * (1 - level);
  const line = points.map(([time, level]) => `${x(time)},${y(level)}`).join(" ");
  const area = `${x(points[0][0])},100 ${line} ${x(points.at(-1)[0])},100`;
  const drawThreshold = ({ kind, level, from, to }) => [
    kind === "peak" && svg("rect.peak-band", { x: x(from), width: x(to) - x(from), y: y(level), height: 100 * level }),
    svg(`line.threshold.${kind}`, { x1: x(from), x2: x(to), y1: y(level), y2: y(level) }),
  ];
  const chart = svg(
    "svg",
    {
      viewBox: "0 0 100 100",
      preserveAspectRatio: "none",
      role: "img",
      "aria-label": `${title} of ${vehicle}: ${note}`,
    },
    queues.map(([from, to]) => svg("rect.queue-band", { x: x(from), width: x(to) - x(from), y: 0, height: 100 })),
    svg("polygon.level", { points: area }),
    thresholds.map(drawThreshold),
    svg("polyline.level", { points: line }),
  );
  const keyEntry = ({ kind, label, from, to }) =>
    html("span", html(`i.sample.${kind}`), label, kind === "peak" && `, ${clock.range(from, to)}`);
  const span = (times) => clock.range(...times);
  const queueKey = queues.length > 0 && html("span", html("i.sample.queue"), `queueing ${queues.map(span).join(", ")}`);
  return [
    row(`soc.${kind}`, [named(vehicle), html("small", name), html("small", note)], chart),
    row("soc-key", null, html("div.key", thresholds.map(keyEntry), queueKey)),
  ];
}
