// What was made of a file: its columns to correct, and the rows that are at fault.

import { STAND_INS } from "voltwing/form/column-fields.js";
import { columnTable, remarkList } from "voltwing/form/column-table.js";
import { button, controls } from "voltwing/form/controls.js";
import { badRowCount, leaveOutBox, rowsLeftOut } from "voltwing/form/left-out.js";
import { listFile } from "voltwing/form/list-file.js";
import { ruleForm, ruleList } from "voltwing/form/row-choice.js";
import { fill, html, named } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";
import { untilBack } from "voltwing/service/api.js";
import { isCutOff } from "voltwing/service/connection.js";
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

/**
 * `upload` has the `file`, and `onRead(items)` follows each reading. `usable()` gives the items, or null while
 * something is left to correct. `refusal` is the place to say so. `followQuery()` reads the file again if `query()`
 * has changed.
 */
export function listCard(kind, upload, { draft, signal, query, onRead }) {
  const { file } = upload;
  const list = listFile(kind, file, { draft, signal, query });
  const noun = kind === "customers" ? "order" : "station";
  const [summary, remarks, columns] = [html("p", { role: "status" }), html("div.stack"), html("div.stack")];
  const [failure, refusal, ofTheDay] = [html("div.stack"), html("div"), html("div.of-the-day")];
  const standIns = html("div.fields", { onchange: () => reread() });
  const leaveOut = leaveOutBox(upload);
  const actions = {
    choose: (...chosen) => reread(() => list.choose(preview ?? { columns: {} }, chosen)),
    setOption: (name, value) => reread(() => list.setOption(name, value)),
    addRule: (rule) => reread(() => list.setRule(rule, true)),
    dropRule: (rule) => reread(() => list.setRule(rule, false)),
  };
  const newRule = ruleForm(actions);
  const parts = [summary, refusal, failure, remarks, leaveOut.element, ofTheDay, columns, standIns, newRule.element];
  const element = html("div.stack.list-card", { tabindex: -1 }, parts);
  let preview = null;
  let drawnDefaults = null;
  let asked = null;
  let hasRetried = false; // once only, or a file that cuts the connection itself would be sent for ever
  let latest = Promise.resolve();

  async function read() {
    try {
      preview = await list.read();
      hasRetried = false;
      draw();
    } catch (error) {
      preview = null;
      if (!signal.aborted) drawFailure(error);
    }
    if (signal.aborted) return;
    leaveOut.show(preview);
    onRead(preview?.items ?? []);
  }

  function reread(edit = () => {}) {
    edit();
    asked = String(query());
    latest = latest.then(read);
  }

  function followQuery() {
    if (String(query()) !== asked) reread();
  }

  const rules = () => ruleList(list.choices().only, actions);
  const recalledNote = () =>
    list.isRecalled() &&
    html(
      "p.muted",
      "Your corrections to an earlier file are applied. ",
      button("Read it without them", () => reread(list.forget), ".link"),
    );

  function draw() {
    const all = [...preview.errors.map((error) => ({ ...error, isError: true })), ...preview.warnings];
    const headers = new Set(preview.samples.map(([header]) => header));
    const ofColumns = all.filter(({ header, field, row }) => headers.has(header) && (field || !row));
    const others = all.filter((remark) => !ofColumns.includes(remark));
    const { defaults, options } = list.choices();
    const focused = document.activeElement.getAttribute("aria-label");
    if (defaults !== drawnDefaults) fill(standIns, controls(STAND_INS[kind], defaults, `file.${kind}`));
    drawnDefaults = defaults;
    fill(summary, html("strong", count(preview.items.length, noun)), " read from ", named(file.name));
    if (badRowCount(preview)) summary.append(html("span.bad", `, and ${count(badRowCount(preview), "row")} not`));
    const pickers = fileOptions(preview, options, actions.setOption);
    newRule.showHeaders([...headers]);
    fill(remarks, recalledNote(), rules(), pickers, remarkList(kind, others, actions, placeOf));
    fill(columns, columnTable(kind, preview, ofColumns, actions));
    fill(failure);
    fill(refusal);
    fill(ofTheDay);
    if (focused) columns.querySelector(`[aria-label="${CSS.escape(focused)}"]`)?.focus();
  }

  function drawFailure(error) {
    fill(summary, named(file.name), " could not be read.");
    fill(remarks, recalledNote(), rules());
    const again = button("Read it again", () => reread());
    fill(failure, problemBox(error), error.status !== 422 && html("div.actions", again));
    if (isCutOff(error) && !hasRetried) untilBack().then(() => preview || reread());
    hasRetried = true;
  }

  async function usable() {
    newRule.takeTyped();
    await latest;
    if (!preview) reread();
    await latest;
    return preview?.items.length && (!preview.errors.length || leaveOut.isTicked()) ? preview.items : null;
  }

  /** For what the day finds in an item, such as `customers[3].time_window`. */
  function showNotices(notices, isError) {
    const found = notices.map(({ path, message, hint }) => {
      const [, index, field] = /\[(\d+)\]\.?(\w*)/.exec(path) ?? [];
      const header = preview.columns[field] ?? preview.columns[field === "time_window" ? "window_start" : ""];
      return { message, hint, header, row: preview.rows[index], fixes: [], isError };
    });
    fill(ofTheDay, remarkList(kind, found, actions, placeOf));
  }

  fill(summary, "Reading ", named(file.name), "…");
  reread();
  return { element, refusal, usable, followQuery, showNotices, leftOut: () => rowsLeftOut(file.name, preview) };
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
