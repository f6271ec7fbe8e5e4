import { fill, html, named } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";
import { noticeList } from "voltwing/lib/notices.js";
import { apiKey, untilBack } from "voltwing/service/api.js";
import { isCutOff } from "voltwing/service/connection.js";

const NEEDS_KEY = { title: "An API key is needed", detail: "Enter it in the box at the top of the page." };
const WRONG_KEY = { title: "The API key is not valid", detail: "Enter another in the box at the top of the page." };

export function problemBox(error) {
  const ofKey = apiKey.get() ? WRONG_KEY : NEEDS_KEY;
  const { title, detail, errors = [] } = error.status === 401 ? ofKey : error;
  const content = errors.length
    ? [html("strong", `${count(errors.length, "fault")} to correct`), noticeList(errors)]
    : [html("strong", named(title ?? "Something went wrong")), html("p", named(detail ?? error.message))];
  const box = html("div.callout.error", { role: "alert" }, content);
  if (isCutOff(error)) {
    const back = html("div.callout.warning", { role: "status" }, "The connection was cut and is back. Try again.");
    untilBack().then(() => box.replaceWith(back));
  }
  return box;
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
