// A line for each variation: the range of its costs over the seeds, its best and its mean.

import { html, named } from "voltwing/lib/dom.js";
import { money, number } from "voltwing/lib/format.js";
import { roundTicks } from "voltwing/lib/ticks.js";

export function studyChart(allRows, currency) {
  const rows = allRows.filter((row) => row.outcomes.length);
  if (!rows.length) return null;
  const costsOf = (row) => row.outcomes.map((outcome) => outcome.cost);
  const costs = rows.flatMap(costsOf);
  const { values, share, digits } = roundTicks(Math.min(...costs), Math.max(...costs), 5);
  const at = (cost) => ({ left: `${100 * share(cost)}%` });

  const line = (row) => {
    const [low, high] = [Math.min(...costsOf(row)), Math.max(...costsOf(row))];
    const dropped = row.mean_unassigned > 0 && html("strong.bad", `${number(row.mean_unassigned, 1)} unassigned · `);
    const marks = [
      html("i.range", { style: { ...at(low), width: `${100 * (share(high) - share(low))}%` } }),
      html("i.mean", { style: at(row.mean_cost), title: `mean ${money(row.mean_cost, currency)}` }),
      html("i.best", { style: at(row.best_cost), title: `best ${money(row.best_cost, currency)}` }),
    ];
    return html(
      "div.row",
      html("div.label", { title: row.label }, dropped, named(row.label)),
      html("div.track", marks),
    );
  };
  const ticks = values.map((value) => html("span.tick", { style: at(value) }, number(value, digits)));
  const chart = html(
    "div.study-chart",
    { role: "img", "aria-label": "The costs of each variation; the table has the figures" },
    html(
      "div.grid",
      values.map((value) => html("i", { style: at(value) })),
    ),
    html("div.row.axis", html("div.label"), html("div.track", ticks)),
    rows.map(line),
  );
  const names = { best: "best", mean: "mean", range: "range over seeds" };
  const key = html(
    "div.key",
    Object.entries(names).map(([look, name]) => html("span", html(`i.${look}`), name)),
  );
  return html("section.card", html("header", html("h2", "Cost", currency && [" in ", named(currency)]), key), chart);
}
