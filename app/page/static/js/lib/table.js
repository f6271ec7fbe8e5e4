import { html } from "voltwing/lib/dom.js";

/** A column is `{title, cell(item), numeric}`. `decorate(row, item)` may add to each row. */
export function table(caption, columns, items, decorate = () => {}) {
  const align = (column) => (column.numeric ? ".numeric" : "");
  const titleOf = ({ title }) => typeof title === "string" && title; // for a phone, which may show no heads
  const rows = items.map((item) => {
    const row = html(
      "tr",
      columns.map((column) => html(`td${align(column)}`, { "data-title": titleOf(column) }, column.cell(item))),
    );
    decorate(row, item);
    return row;
  });
  const head = html(
    "tr",
    columns.map((column) => html(`th${align(column)}`, { scope: "col" }, column.title)),
  );
  return html("div.table-box", html("table", { "aria-label": caption }, html("thead", head), html("tbody", rows)));
}
