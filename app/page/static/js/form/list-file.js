// A file of orders or stations. The service reads it again after each correction.

import { STAND_INS, nameInQuery } from "voltwing/form/column-fields.js";
import { readable } from "voltwing/form/controls.js";
import { earlierCorrections, keepCorrections } from "voltwing/form/corrections.js";
import { dateToday } from "voltwing/form/memory.js";
import { api } from "voltwing/service/api.js";

/** The `draft` outlasts the file, and keeps what was chosen for it. `query()` has what the day adds, as pairs. */
export function listFile(kind, file, { draft, signal, query }) {
  // A sheet and a code page belong to one file. Tomorrow's file may have the same name, and another sheet to read.
  const fileToday = `${dateToday()} ${file.name}`;
  const { of, ...opening } = draft.sheets[kind] ?? {};
  let choices = noChoices(of === fileToday ? opening : {});
  let hasNewHeaders = true;
  let isRecalled = false;
  const ask = () => {
    const asked = new URLSearchParams([...queryOf(kind, choices), ...query()]);
    return api(`v1/import/preview?${asked}`, { method: "POST", body: file, signal });
  };

  const askAfresh = async () => {
    const preview = await ask().catch((error) => {
      if (error.status !== 422 || !choices.options.sheet) throw error;
      delete choices.options.sheet; // the file was saved anew without it
      return ask();
    });
    const earlier = earlierCorrections(draft.files, kind, headersOf(preview));
    hasNewHeaders = false;
    isRecalled = earlier !== null;
    if (!earlier) return preview;
    choices = { ...earlier, options: { ...choices.options, ...earlier.options } };
    return ask();
  };

  const read = async () => {
    const wasCorrected = !hasNewHeaders;
    const preview = await (wasCorrected ? ask() : askAfresh());
    if (wasCorrected) keepCorrections(draft.files, kind, headersOf(preview), choices);
    const { sheet, encoding } = choices.options;
    if (sheet || encoding || of === fileToday) draft.sheets[kind] = { of: fileToday, sheet, encoding };
    for (const { metadata = {} } of preview.items) for (const header of choices.dropped) delete metadata[header];
    return { ...preview, dropped: choices.dropped };
  };

  /** The field that had a column gives it up. With no `field` the column is a note, unless it `isDropped`. */
  const choose = (preview, chosen) => {
    for (const { header, isDropped } of chosen) {
      choices.dropped = [...choices.dropped.filter((other) => other !== header), ...(isDropped ? [header] : [])];
      const field = Object.keys(preview.columns).find((name) => preview.columns[name] === header);
      if (field) choices.columns[field] = { header: "", former: header };
    }
    for (const { field, header, unit } of chosen) if (field) choices.columns[field] = { header, unit };
  };
  const setOption = (name, value) => {
    choices.options[name] = value;
    if (name !== "sheet" && name !== "encoding") return;
    Object.assign(choices, { columns: {}, only: [] });
    hasNewHeaders = true;
  };
  const setRule = (rule, holds) => {
    choices.only = [...choices.only.filter((other) => other !== rule), ...(holds ? [rule] : [])];
  };
  const forget = () => {
    choices = noChoices({ sheet: choices.options.sheet, encoding: choices.options.encoding });
    isRecalled = false;
  };
  return { read, choose, setOption, setRule, forget, choices: () => choices, isRecalled: () => isRecalled };
}

function noChoices(options) {
  return { columns: {}, defaults: {}, dropped: [], only: [], options };
}

function headersOf({ samples }) {
  return samples.map(([header]) => header);
}

function queryOf(kind, { columns, defaults, only, options }) {
  const query = new URLSearchParams({ as: kind });
  for (const [field, { header, unit }] of Object.entries(columns)) {
    query.append("column", `${nameInQuery(field, unit)}=${header}`);
  }
  for (const { name } of STAND_INS[kind]) {
    if (readable(defaults[name]) !== undefined) query.append("default", `${name}=${defaults[name]}`);
  }
  for (const rule of only) query.append("only", rule);
  for (const [name, value] of Object.entries(options)) if (value) query.append(name, value);
  return query;
}
