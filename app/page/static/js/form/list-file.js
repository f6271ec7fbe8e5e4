// A file of orders or stations. The service reads it again after each correction.

import { STAND_INS, nameInQuery } from "voltwing/form/column-fields.js";
import { api } from "voltwing/service/api.js";

/** `kept` outlasts the file: it holds the corrections to the last one, which fit any file with the same columns. */
export function listFile(kind, file, kept, signal) {
  let choices = { columns: {}, defaults: {}, options: {}, dropped: [] };
  let isFirstRead = true;
  const ask = () => api(`v1/import/preview?${queryOf(kind, choices)}`, { method: "POST", body: file, signal });

  const read = async () => {
    let preview = await ask();
    const headers = preview.samples.map(([header]) => header).join("\n");
    if (isFirstRead && kept[kind]?.headers === headers) {
      // A sheet and a code page belong to one file.
      const { columns, defaults, options, dropped = [] } = structuredClone(kept[kind]);
      choices = { columns, defaults, options: { decimal: options.decimal }, dropped };
      preview = await ask();
    }
    isFirstRead = false;
    kept[kind] = { headers, ...choices };
    for (const { metadata = {} } of preview.items) for (const header of choices.dropped) delete metadata[header];
    return { ...preview, dropped: choices.dropped };
  };

  /** The field that had a column gives it up. With no `field` the column is a note, unless it `isDropped`. */
  const choose = (preview, chosen) => {
    for (const { header, isDropped } of chosen) {
      choices.dropped = [...choices.dropped.filter((other) => other !== header), ...(isDropped ? [header] : [])];
      const former = Object.keys(preview.columns).find((field) => preview.columns[field] === header);
      if (former) choices.columns[former] = { header: "" };
    }
    for (const { field, header, unit } of chosen) if (field) choices.columns[field] = { header, unit };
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
