import { html, named } from "voltwing/lib/dom.js";
import { duration, number } from "voltwing/lib/format.js";
import { table } from "voltwing/lib/table.js";
import { chance } from "voltwing/plan/chances.js";

/** The study's table. A row's label leads to the plan of its best run. */
export function studyTable({ rows, winner }) {
  const figure = (title, field, digits = 0) => ({
    title,
    numeric: true,
    cell: (row) => (row[field] === null ? "–" : number(row[field], digits)),
  });
  const risk = (title, field) =>
    rows.some((row) => row.risk) && { title, numeric: true, cell: (row) => (row.risk ? chance(row.risk[field]) : "–") };
  const label = (row) => [
    row.best_job_id ? html("a", { href: `#/jobs/${row.best_job_id}` }, named(row.label)) : named(row.label),
    row.label === winner && html("strong", " ★ winner"),
  ];
  const columns = [
    figure("Rank", "rank"),
    { title: "Variation", cell: label },
    figure("Best", "best_cost", 2),
    figure("Mean", "mean_cost", 2),
    figure("Spread", "spread", 2),
    figure("Unassigned", "unassigned"),
    figure("Vans", "vans"),
    rows.some((row) => row.longest_day_s) && {
      title: "Longest day",
      numeric: true,
      cell: (row) => (row.longest_day_s ? duration(row.longest_day_s) : "–"),
    },
    risk("Late", "late"),
    risk("Worst late", "worst_late"),
    risk("Vans flat", "stranded"),
    risk("Drones flat", "flat"),
    figure("Van charges", "van_charges"),
    figure("Drone charges", "drone_charges"),
    figure("By drone", "drone_deliveries"),
    rows.some((row) => row.break_even_drone_cost !== null) && figure("Break-even a drone", "break_even_drone_cost", 2),
    figure("Runs", "runs_done"),
  ];
  const note = html("small", "Pick a variation to see its best plan. The counts are that plan's.");
  return html("section.card.padded.stack", table("Variations, best first", columns.filter(Boolean), rows), note);
}
