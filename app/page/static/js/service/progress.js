// A search under way: how far it is, its falling cost, and the button that stops it.

import { fill, html, svg } from "voltwing/lib/dom.js";
import { count, duration, money, number } from "voltwing/lib/format.js";
import { roundTicks } from "voltwing/lib/ticks.js";

const MAP_STAGES = { roads: "Measuring the roads", paths: "Drawing the streets driven" };

/** Returns the card and `update(job, currency)`, which leaves the button in place for the keyboard. */
export function progressCard(onStop) {
  const title = html("h2");
  const bar = html("progress", { max: 1, "aria-label": "Progress of the search" });
  const figures = html("p.muted");
  const stop = html("button.primary", { onclick: onStop });
  const chart = html("div");
  const update = ({ status, waiting, stage, progress, cancel_requested }, currency) => {
    const starting = status === "queued" ? "Waiting to start" : "Building the first plan";
    const searching = progress ? `Best so far: ${money(progress.best_cost, currency)}` : starting;
    title.textContent = MAP_STAGES[stage?.name] ?? searching;
    stop.textContent = progress ? "Stop and keep this plan" : "Cancel";
    stop.disabled = Boolean(cancel_requested);
    const fraction = stage?.fraction ?? progress?.fraction;
    if (fraction) bar.value = fraction;
    else bar.removeAttribute("value");
    figures.textContent = waiting?.message ?? "";
    if (!progress) return;
    const { vans, unassigned, seconds } = progress;
    figures.textContent = [count(vans, "van"), `${number(unassigned)} unassigned`, duration(seconds)].join(" · ");
    if (progress.history.length) fill(chart, costChart(progress));
  };
  const element = html(
    "section.card.padded.progress",
    html("div.stack", title, bar, figures, html("div.actions", stop)),
    chart,
  );
  return { element, update };
}

function costChart({ history, seconds, best_cost }) {
  const costs = history.map((point) => point.cost);
  const { values, share, digits } = roundTicks(Math.min(...costs), Math.max(...costs), 3);
  const x = (time) => (100 * time) / (seconds || 1);
  const y = (cost) => 100 * (1 - share(cost));
  const steps = history.map(({ seconds: from, cost }, index) => {
    const until = history[index + 1]?.seconds ?? seconds;
    return `${x(from)},${y(cost)} ${x(until)},${y(cost)}`;
  });
  const label = `The cost went from ${number(costs[0], 2)} to ${number(best_cost, 2)}`;
  const plot = svg(
    "svg",
    { viewBox: "0 0 100 100", preserveAspectRatio: "none", role: "img", "aria-label": label },
    values.map((value) => svg("line", { x1: 0, x2: 100, y1: y(value), y2: y(value) })),
    svg("polyline", { points: steps.join(" ") }),
  );
  const labels = values.map((value) =>
    html("span", { style: { bottom: `${100 * share(value)}%` } }, number(value, digits)),
  );
  const caption = html("figcaption", `cost of the best plan over ${duration(seconds)}`);
  return html("figure.chart", html("div.y-labels", labels), html("div.plot", plot), caption);
}
