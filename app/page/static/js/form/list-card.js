// What was made of a file: its columns to correct, and the rows that are at fault.

import { STAND_INS } from "voltwing/form/column-fields.js";
import { columnTable, remarkList } from "voltwing/form/column-table.js";
import { controls } from "voltwing/form/controls.js";
import { listFile } from "voltwing/form/list-file.js";
import { fill, html, named } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";
import { problemBox } from "voltwing/service/problems.js";

const ENCODINGS = {
  "": "as detected",
  cp1252: "Western European",
  cp1250: "Central European",
  cp1251: "Cyrillic",
  cp1253: "Greek",
  cp1254: "Turkish",
  cp1257: "Baltic",
  gb18030: "Chinese, simplified",
  big5: "Chinese, traditional",
  cp932: "Japanese",
  cp949: "Korean",
  "mac-roman": "Old Mac",
  cp850: "DOS",
};

/** `onRead(items)` follows each reading. `usable()` gives the items, or null while something is left to correct. */
export function listCard(kind, file, { kept, signal, onRead }) {
  const list = listFile(kind, file, kept, signal);
  const noun = kind === "customers" ? "order" : "station";
  const [summary, body, fromService] = [html("p", { role: "status" }), html("div.stack"), html("div")];
  const element = html("div.stack.list-card", { tabindex: -1 }, summary, body, fromService);
  const leaveOut = html("input", { type: "checkbox" });
  let preview = null;
  let latest = Promise.resolve();

  const read = async () => {
    try {
      preview = await list.read();
      draw();
    } catch (error) {
      if (signal.aborted) return;
      preview = null;
      fill(summary, named(list.name), " could not be read.");
      fill(fromService, problemBox(error));
    }
    onRead(preview?.items ?? []);
  };
  const reread = (edit) => {
    edit();
    latest = latest.then(read);
  };
  const actions = {
    choose: (...chosen) => reread(() => list.choose(preview ?? { columns: {} }, chosen)),
    setOption: (name, value) => reread(() => list.setOption(name, value)),
  };
  const standIns = html("div.fields", { onchange: () => reread(() => {}) });

  const draw = () => {
    const remarks = [...preview.errors.map((error) => ({ ...error, isError: true })), ...preview.warnings];
    const ofColumns = remarks.filter(({ header, field, row }) => header && (field || !row));
    const others = remarks.filter((remark) => !ofColumns.includes(remark));
    const bad = preview.row_count - preview.items.length;
    const focused = document.activeElement.getAttribute("aria-label");
    leaveOut.checked = false;
    if (!standIns.children.length) fill(standIns, controls(STAND_INS[kind], list.choices().defaults, `file.${kind}`));
    fill(summary, html("strong", count(preview.items.length, noun)), " read from ", named(list.name));
    if (bad) summary.append(html("span.bad", `, and ${count(bad, "row")} not`));
    fill(
      body,
      fileOptions(preview, list.choices().options, actions.setOption),
      remarkList(kind, others, actions, placeOf),
      bad > 0 &&
        preview.items.length > 0 &&
        html("label.leave-out", leaveOut, ` Go on without the ${count(bad, "row")} at fault`),
      columnTable(kind, preview, ofColumns, actions),
    );
    fill(fromService);
    [...body.querySelectorAll("select")].find((one) => focused && one.getAttribute("aria-label") === focused)?.focus();
  };

  const usable = async () => {
    await latest;
    return preview?.items.length && (!preview.errors.length || leaveOut.checked) ? preview.items : null;
  };
  /** For a fault that the day finds in an item, such as `customers[3].time_window`. */
  const showErrors = (errors) => {
    const remarks = errors.map(({ path, message, hint }) => {
      const [, index, field] = /\[(\d+)\]\.?(\w*)/.exec(path) ?? [];
      const header = preview.columns[field] ?? preview.columns[field === "time_window" ? "window_start" : ""];
      return { message, hint, header, row: preview.rows[index], fixes: [], isError: true };
    });
    fill(fromService, remarkList(kind, remarks, actions, placeOf));
  };
  fill(summary, "Reading ", named(list.name), "…");
  fromService.before(standIns);
  reread(() => {});
  return { element, usable, showErrors };
}

function placeOf({ row, header, field }) {
  const parts = [row && !field && `Row ${row}`, header].filter(Boolean);
  return parts.length > 0 && html("strong", named(parts.join(", ")), ": ");
}

function fileOptions({ sheet, sheets, warnings }, options, setOption) {
  const picker = (name, label, titles, chosen) =>
    html(
      "label",
      label,
      html(
        "select",
        { onchange: ({ target }) => setOption(name, target.value) },
        titles.map(([value, title]) => html("option", { value, selected: value === chosen }, title)),
      ),
    );
  const isGuessed = options.encoding || warnings.some(({ message }) => message.includes("not UTF-8"));
  const pickers = [
    sheets.length > 1 &&
      picker(
        "sheet",
        "Sheet",
        sheets.map((name) => [name, name]),
        sheet,
      ),
    isGuessed && picker("encoding", "Letters", Object.entries(ENCODINGS), options.encoding),
  ].filter(Boolean);
  return pickers.length > 0 && html("div.fields", pickers);
}
