import { fill, html, named } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";
import { noticeList } from "voltwing/lib/notices.js";

const NEEDS_KEY = { title: "An API key is needed", detail: "Enter a valid one in the box at the top of the page." };

export function problemBox(error) {
  const { title, detail, errors = [] } = error.status === 401 ? NEEDS_KEY : error;
  const content = errors.length
    ? [html("strong", `${count(errors.length, "fault")} to correct`), noticeList(errors)]
    : [html("strong", named(title ?? "Something went wrong")), html("p", named(detail ?? error.message))];
  return html("div.callout.error", { role: "alert" }, content);
}

/** Makes a handler that runs one `action` at a time and shows what goes wrong in `box`. */
export function reporting(box, action) {
  let busy = false;
  return async (...values) => {
    values[0]?.preventDefault?.();
    if (busy) return;
    busy = true;
    fill(box);
    try {
      await action(...values);
    } catch (error) {
      fill(box, problemBox(error)).scrollIntoView({ block: "nearest" });
    } finally {
      busy = false;
    }
  };
}
