// The rows of a file that are at fault. They are left out only by consent, and the day then names them.

import { fill, html } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";

const NAMED_BYTES = 7000; // a day's metadata may have 8 kB

/** `upload.rowsLeftOut` has the consent. It holds until a row is at fault that was not then. */
export function leaveOutBox(upload) {
  let preview = null;
  const faultyRows = () => preview.errors.map(({ row }) => row);
  const oninput = () => (upload.rowsLeftOut = tick.checked ? faultyRows() : []);
  const tick = html("input", { type: "checkbox", oninput });
  const text = html("span");
  const element = html("label.leave-out", { hidden: true }, tick, " ", text);

  const show = (latest) => {
    preview = latest;
    element.hidden = !preview?.items.length || !badRowCount(preview);
    if (element.hidden) return;
    tick.checked = faultyRows().every((row) => upload.rowsLeftOut?.includes(row));
    fill(text, `Go on without the ${count(badRowCount(preview), "row")} at fault`);
  };
  return { element, show, isTicked: () => !element.hidden && tick.checked };
}

export function badRowCount({ row_count, items, errors }) {
  return errors.length && row_count - items.length;
}

/** For the day's `metadata.rows_left_out`. Undefined if the file is whole. */
export function rowsLeftOut(fileName, preview) {
  if (!badRowCount(preview)) return undefined;
  const rows = [];
  for (const { row, id, header, message } of preview.errors) {
    if (!row || rows.some((known) => known.row === row)) continue;
    const entry = { row, id, fault: header ? `${header}: ${message}` : message };
    if (new Blob([JSON.stringify([...rows, entry], null, 1)]).size > NAMED_BYTES) break;
    rows.push(entry);
  }
  return { file: fileName.slice(0, 200), count: badRowCount(preview), rows };
}
