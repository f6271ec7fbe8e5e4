// A file's columns, each with what it is read as and what is in doubt about it.

import { COLUMN_FIELDS, choiceOf } from "voltwing/form/column-fields.js";
import { button, tuckedAway } from "voltwing/form/controls.js";
import { ruleText } from "voltwing/form/row-choice.js";
import { html, named } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";
import { table } from "voltwing/lib/table.js";

const NO_FIELD = [
  ["", "A note for the driver"],
  ["dropped", "Not used"],
];
const COLUMNS_ON_SHOW = 12; // a wider file has its notes folded away
const MERGES = { sum: "Add up the rows of one id", once: "Count the rows of one id once" };

/** `actions` has `choose(...choices)`, each `{field, header, unit}`, `setOption(name, value)` and `addRule`. */
export function columnTable(kind, preview, remarks, actions) {
  const fields = COLUMN_FIELDS[kind];
  const fieldOf = (header) => Object.keys(preview.columns).find((field) => preview.columns[field] === header);
  const readAs = ([header]) => {
    const field = fieldOf(header);
    const onField = (chosen) =>
      actions.choose({ header, field: chosen in fields && chosen, isDropped: chosen === "dropped" });
    const onUnit = (unit) => actions.choose({ field, header, unit });
    const { units, isClock } = fields[field] ?? {};
    const unit = preview.units[field];
    const titles = Object.entries(fields).map(([name, { label }]) => [name, label]);
    return html(
      "div.actions",
      select(
        `Read ${header} as`,
        [...NO_FIELD, ...titles],
        field ?? (preview.dropped.includes(header) && "dropped"),
        onField,
      ),
      units &&
        (unit || !isClock) &&
        select(`Unit of ${header}`, [["", isClock ? "clock time" : "unit?"], ...Object.entries(units)], unit, onUnit),
    );
  };
  const columns = [
    { title: "Column", cell: ([header]) => html("strong", named(header)) },
    { title: "First values", cell: ([, ...values]) => html("span.muted.samples", named(values.join(" · "))) },
    {
      title: "Read as",
      cell: (column) => [
        readAs(column),
        remarkList(
          kind,
          remarks.filter(({ header }) => header === column[0]),
          actions,
        ),
      ],
    },
  ];
  const caption = `Columns of the ${kind === "customers" ? "orders" : kind}`;
  const isNote = ([header]) => !fieldOf(header) && !remarks.some((remark) => remark.header === header);
  const isWide = preview.samples.length > COLUMNS_ON_SHOW && preview.items.length > 0;
  const folded = isWide ? preview.samples.filter(isNote) : [];
  const shown = preview.samples.filter((column) => !folded.includes(column));
  const foldedTable = table("Other columns", columns, folded);
  return [
    table(caption, columns, shown),
    folded.length > 0 && tuckedAway(actions, count(folded.length, "other column"), foldedTable),
  ];
}

/** A remark is the service's, with `isError`. One that a choice would settle gets a button for each. */
export function remarkList(kind, remarks, actions, placeOf = () => null) {
  const item = (remark) =>
    html(
      `li.${remark.isError ? "is-error" : "is-doubt"}`,
      placeOf(remark),
      named(inLabels(kind, remark.message)),
      remark.hint && html("span.hint", named(remark.hint)),
      html(
        "div.actions",
        remark.fixes.map((fix) => fixButton(kind, fix, actions)),
      ),
    );
  return remarks.length > 0 && html("ul.notices.remarks", remarks.map(item));
}

function fixButton(kind, { option, values }, { choose, setOption, addRule }) {
  if (option === "only") return button(named(`Only rows where ${ruleText(values[0])}`), () => addRule(values[0]));
  if (option === "decimal") return button(`Decimal ${values[0]}`, () => setOption(option, values[0]));
  if (option === "merge") return button(MERGES[values[0]], () => setOption(option, values[0]));
  const choices = values.map((value) => choiceOf(kind, value));
  const title = ({ field, unit, header }) => {
    const { label, units } = COLUMN_FIELDS[kind][field];
    return header ? `${header} is ${label.toLowerCase()}${unit ? ` in ${units[unit]}` : ""}` : noColumnFor(kind, field);
  };
  return button(named(choices.map(title).join(", ")), () => choose(...choices));
}

function noColumnFor(kind, field) {
  return field === "id" ? "Number the rows" : `Use no column for “${COLUMN_FIELDS[kind][field].label}”`;
}

function inLabels(kind, message) {
  const label = (name) => COLUMN_FIELDS[kind][name]?.label.toLowerCase();
  return message.replace(/(?<=(?:found for|could be|taken for) )\w+/, (name) =>
    label(name) ? `the ${label(name)}` : name,
  );
}

function select(label, options, chosen, onChoice) {
  return html(
    "select",
    { "aria-label": label, onchange: ({ target }) => onChoice(target.value) },
    options.map(([value, title]) => html("option", { value, selected: value === chosen }, title)),
  );
}
