// The corrections that were made to a file's columns. They fit any later file with nearly the same columns.

const LAYOUTS_KEPT = 20;
const LEAST_SHARED = 0.6; // of the headers that either file has

/** `files[kind]` lists `{headers, columns, defaults, dropped, only, options}`, the latest first. */
export function keepCorrections(files, kind, headers, { columns, defaults, dropped, only, options }) {
  const lasting = { decimal: options.decimal, merge: options.merge };
  const corrections = { columns, defaults, dropped, only, options: lasting };
  const layout = structuredClone({ headers: headers.join("\n"), ...corrections });
  const others = layoutsOf(files, kind).filter((other) => other.headers !== layout.headers);
  files[kind] = [layout, ...others].slice(0, LAYOUTS_KEPT);
}

/** Those of the most similar file, less any for a column that this file lacks. Null if there are none. */
export function earlierCorrections(files, kind, headers) {
  const shared = (layout) => {
    const theirs = layout.headers.split("\n");
    return headers.filter((header) => theirs.includes(header)).length / new Set([...headers, ...theirs]).size;
  };
  const [best] = layoutsOf(files, kind).toSorted((one, other) => shared(other) - shared(one));
  if (!best || shared(best) < LEAST_SHARED) return null;
  const { columns, defaults, dropped = [], only = [], options } = structuredClone(best);
  const fitting = Object.entries(columns).filter(([, { header, former }]) => {
    const column = header || former;
    return !column || headers.includes(column);
  });
  const rules = only.filter((rule) => headers.includes(rule.split(/!?=/)[0]));
  const all = [...fitting, ...dropped, ...rules, ...Object.keys(defaults), options.decimal, options.merge];
  return all.some(Boolean) ? { columns: Object.fromEntries(fitting), defaults, dropped, only: rules, options } : null;
}

// A browser that was last used with an older page has one layout, and no list.
function layoutsOf(files, kind) {
  return [files[kind] ?? []].flat();
}
