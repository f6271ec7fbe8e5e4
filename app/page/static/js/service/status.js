import { html } from "voltwing/lib/dom.js";

/** For a job or a study. A search that was stopped has a plan as good to drive as any. */
export function statusLabel({ status, has_plan }) {
  if (status === "cancelled" && has_plan) return html("span.status.succeeded", "stopped, plan kept");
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
