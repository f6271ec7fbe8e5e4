import { html } from "voltwing/lib/dom.js";

export function statusLabel(status) {
  return html("span", { class: `status ${status}` }, status);
}

export function moment(isoTime) {
  return new Date(isoTime).toLocaleString(undefined, {
    month: "short",
    day: "numeric",
    hour: "2-digit",
    minute: "2-digit",
    hourCycle: "h23",
  });
}
