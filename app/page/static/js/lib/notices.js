import { html, named } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";

/** Errors or warnings, each with the field that it is about and its hint. */
export function noticeList(notices) {
  const item = ({ path, message, hint }) =>
    html(
      "li",
      path ? html("code", named(path)) : null,
      " ",
      named(message),
      hint ? html("span.hint", named(hint)) : null,
    );
  return html("ul.notices", notices.map(item));
}

export function warningBox(warnings = []) {
  if (!warnings.length) return null;
  const title = html("summary", count(warnings.length, "warning"));
  return html("details.callout.warning", { open: warnings.length <= 3 }, title, noticeList(warnings));
}
