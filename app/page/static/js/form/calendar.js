// Orders whose times have dates need the day to have a date too.

import { readable } from "voltwing/form/controls.js";
import { OPENING_HOURS } from "voltwing/form/presets.js";
import { secondsOf } from "voltwing/form/typed.js";

const DATE = /^\d{4}-\d\d-\d\d/;
const DAY_MS = 86_400_000;

/** The date on which the depot is open for the most orders, and the later of two such. Undefined if none has a date. */
export function likeliestDate(orders, depot) {
  const windows = orders.flatMap((order) => order.time_windows ?? [order.time_window ?? [order.ready_time]]);
  const dated = windows.map((window) => window.filter((time) => DATE.test(time))).filter((times) => times.length);
  const spans = dated.map((times) => [Date.parse(times[0]), Date.parse(times.at(-1))]);
  const [opens, closes] = OPENING_HOURS.map((usual, end) => secondsOf(readable(depot.time_window?.[end]) ?? usual));
  const served = (date) => {
    const midnight = Date.parse(`${date}T00:00`);
    const closing = midnight + 1000 * closes + (closes < opens ? DAY_MS : 0);
    return spans.filter(([from, to]) => from <= closing && to >= midnight + 1000 * opens).length;
  };
  const dates = [...new Set(dated.flat().map((time) => time.slice(0, 10)))].toSorted().toReversed();
  const counts = dates.map(served);
  return dates[counts.indexOf(Math.max(...counts))];
}
