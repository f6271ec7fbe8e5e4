// Choosing a file's rows by their values, such as only the open orders of an export.

import { button, tuckedAway } from "voltwing/form/controls.js";
import { html, named } from "voltwing/lib/dom.js";

const TESTS = { "=": "is", "!=": "is not" };

/** A rule as `only=` takes it, in words. */
export function ruleText(rule) {
  const [, header, test, values] = /^(.*?)(!?=)(.*)$/s.exec(rule);
  const shown = values.split("|").map((value) => (value ? `“${value}”` : "empty"));
  return `${header} ${TESTS[test]} ${shown.join(" or ")}`;
}

/** The rules in force stay on show, since they leave orders out. `actions` has `addRule` and `dropRule`. */
export function ruleList(rules, { dropRule }) {
  const item = (rule) => {
    const drop = button("Remove", () => dropRule(rule), ".link", { "aria-label": `Remove: ${ruleText(rule)}` });
    return html("li", "Only rows where ", named(ruleText(rule)), " ", drop);
  };
  return rules.length > 0 && html("ul.changes", rules.map(item));
}

/** `showHeaders(headers)` follows each reading, and keeps what is typed. */
export function ruleForm({ addRule }) {
  const header = html("select");
  const test = html(
    "select",
    Object.entries(TESTS).map(([value, title]) => html("option", { value }, title)),
  );
  const value = html("input", { maxlength: 200, placeholder: "empty", onkeydown: ({ key }) => key === "Enter" && add() });
  const add = () => {
    addRule(`${header.value}${test.value}${value.value.trim()}`);
    value.value = "";
  };
  const element = tuckedAway(
    header,
    "Read only some rows",
    html(
      "div.fields",
      html("label", "Column to look at", header),
      html("label", "Keep a row if it", test),
      html("label", "This value", value),
      button("Choose these rows", add),
    ),
    html("p.muted", "Write | between several values, and * for any text."),
  );
  const showHeaders = (headers) => {
    const option = (name) => html("option", { value: name, selected: name === header.value }, name);
    header.replaceChildren(...headers.map(option));
  };
  return { element, showHeaders, takeTyped: () => value.value.trim() && add() };
}
