// A file of orders or stations. The service reads it again after each correction.

import { STAND_INS, nameInQuery } from "voltwing/form/column-fields.js";
import { api } from "voltwing/service/api.js";

/** `kept` outlasts the file: it holds the corrections to the last one, which fit any file with the same columns. */
export function listFile(kind, file, kept, signal) {
  let choices = { columns: {}, defaults: {}, options: {} };
  let isFirstRead = true;
  const ask = () => api(`v1/import/preview?${queryOf(kind, choices)}`, { method: "POST", body: file, signal });

  const read = async () => {
    let preview = await ask();
    const headers = preview.samples.map(([header]) => header).join("\n");
    if (isFirstRead && kept[kind]?.headers === headers) {
      const { columns, defaults, options } = structuredClone(kept[kind]);
      choices = { columns, defaults, options: { decimal: options.decimal, encoding: options.encoding } };
      preview = await ask();
    }
    isFirstRead = false;
    kept[kind] = { headers, ...choices };
    return preview;
  };

  /** A column is one field at a time: the field that had it, by choice or by its header, gives it up. */
  const choose = (preview, chosen) => {
    for (const { header } of chosen) {
      const former = Object.keys(preview.columns).find((field) => preview.columns[field] === header);
      if (former) choices.columns[former] = { header: "" };
    }
    for (const { field, header, unit } of chosen) choices.columns[field] = { header, unit };
  };
  const setOption = (name, value) => {
    if (name === "sheet" || name === "encoding") choices.columns = {}; // the headers change with them
    choices.options[name] = value;
  };
  return { name: file.name, read, choose, setOption, choices: () => choices };
}

function queryOf(kind, { columns, defaults, options }) {
  const query = new URLSearchParams({ as: kind });
  for (const [field, { header, unit }] of Object.entries(columns)) {
    query.append("column", `${nameInQuery(field, unit)}=${header}`);
  }
  for (const { name } of STAND_INS[kind]) if (name in defaults) query.append("default", `${name}=${defaults[name]}`);
  for (const [name, value] of Object.entries(options)) if (value) query.append(name, value);
  return query;
}
