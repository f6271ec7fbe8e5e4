// The plan's name and date, and how it is searched for.

import { controls, tuckedAway } from "voltwing/form/controls.js";
import { PLAN } from "voltwing/form/fields.js";
import { html } from "voltwing/lib/dom.js";

/** The day's date follows `dateOfOrders` until somebody types another, and is on show while the orders have dates. */
export function planFields(draft, upload, dateOfOrders) {
  const { today } = upload;
  if (today.date === upload.dateOfOrders) today.date = dateOfOrders;
  if (dateOfOrders) today.timezone ??= new Intl.DateTimeFormat().resolvedOptions().timeZone;
  upload.dateOfOrders = dateOfOrders;
  const calendar = controls(PLAN.calendar, today, "");
  return [
    html("div.fields", controls(PLAN.name, today, ""), dateOfOrders && calendar),
    tuckedAway(
      draft.options,
      dateOfOrders ? "Search time, even days and currency" : "Search time, even days, date and currency",
      html(
        "div.fields",
        controls(PLAN.options, draft.options, "options"),
        !dateOfOrders && calendar,
        controls(PLAN.currency, draft, ""),
      ),
    ),
    tuckedAway(
      draft.uncertainty,
      "Delays and punctuality",
      html(
        "div.fields",
        controls(PLAN.onTime, draft.options, "options"),
        controls(PLAN.uncertainty, draft.uncertainty, "uncertainty"),
      ),
    ),
  ];
}
