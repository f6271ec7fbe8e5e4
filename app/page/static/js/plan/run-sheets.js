// A sheet for each driver. The screen shows the picked van's; paper gets one, or all with a page each.

import { html } from "voltwing/lib/dom.js";
import { isGeographic } from "voltwing/plan/geometry.js";
import { runSheet } from "voltwing/plan/run-sheet.js";

/** `saveGpx(van, filename)` downloads the GPX file of the van with that name. Both options may be absent. */
export function runSheets(view, { saveGpx, sheetAddress }) {
  const { model, selection } = view;
  if (!model.vans.length) return html("p.empty", "No van goes out in this plan.");
  const sheets = model.vans.map((van) => runSheet(van, view));
  const chooser = html(
    "select",
    { "aria-label": "Run sheet of", onchange: () => selection.pickVan(model.vans[chooser.selectedIndex]) },
    model.vans.map((van) => html("option", `${van.number}. ${van.name}`)),
  );
  const ownPage = sheetAddress && html("a.button", "Open the driver's page");
  const show = (van) => {
    if (ownPage) ownPage.href = sheetAddress(van.name);
    chooser.selectedIndex = van.number - 1;
    sheets.forEach((sheet, index) => sheet.classList.toggle("shown", index === chooser.selectedIndex));
  };
  show(model.vans[0]);
  selection.onChange(({ van }) => van && show(van));

  const printOne = () => {
    element.classList.add("print-one");
    addEventListener("afterprint", () => element.classList.remove("print-one"), { once: true });
    print();
  };
  const saveShown = () => {
    const { name } = model.vans[chooser.selectedIndex];
    saveGpx(name, `${[model.day.name, name].filter(Boolean).join("-")}.gpx`);
  };
  const tools = html(
    "div.actions",
    chooser,
    html("button", { onclick: printOne }, "Print this sheet"),
    html("button", { onclick: () => print() }, "Print all sheets"),
    saveGpx && isGeographic(model.day) && html("button", { onclick: saveShown }, "GPX file"),
    ownPage,
  );
  const element = html("div.run-sheets", tools, sheets);
  return element;
}
