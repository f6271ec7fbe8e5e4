// What the driver does at a stop, and when each task begins. Shown on the run sheet and for the picked stop.

import { html, named } from "voltwing/lib/dom.js";
import { duration, kg, number, percent } from "voltwing/lib/format.js";

export function tasksAt(stop, clock) {
  const { van } = stop;
  const tasks = [
    stop.kind === "customer" && task(stop.start_s, ["Deliver ", kg(stop.place.weight_kg)]),
    stop.charge && chargeTask(stop.charge),
    ...van.sorties.filter((sortie) => sortie.recovery === stop).map(recoveryTask),
    ...van.sorties.filter((sortie) => sortie.launch === stop).map((sortie) => launchTask(sortie, clock)),
  ];
  const item = ({ time, text }) => html("li", html("time", clock.text(time)), html("span", text));
  return html(
    "ul.tasks",
    tasks
      .filter(Boolean)
      .sort((a, b) => a.time - b.time)
      .map(item),
  );
}

/** A stop as the run sheet and the map number it. */
export function stopLabel(stop) {
  return stop.kind === "depot" ? "the depot" : [`stop ${stop.position} (`, named(stop.place.name), ")"];
}

// The amount comes first. The plan books a drone's recharge before the van really gives it, so the gauge may read
// higher than planned, and a driver who only charged up to a level would leave short.
function chargeTask(charge) {
  const amount = `${number(Math.ceil(10 * charge.charge_kwh - 1e-6) / 10, 1)} kWh`;
  const detail = ` (${duration(charge.end_s - charge.start_s)}, to ${chargeTarget(charge)} or more)`;
  return task(charge.start_s - charge.call.place.setup_s, [html("strong", `Plug in and charge ${amount}`), detail]);
}

function launchTask(sortie, clock) {
  const parcel = ({ place, start_s }, index) => [
    index > 0 && ", ",
    named(place.name),
    ` (${kg(place.weight_kg)}, ${clock.text(start_s)})`,
  ];
  const meeting =
    sortie.recovery === sortie.launch ? "; it comes back here" : ["; meet it at ", stopLabel(sortie.recovery)];
  return task(sortie.takeoff_s - sortie.type.launch_s, [
    html("strong", "Launch ", named(sortie.drone)),
    " to ",
    sortie.visits.map(parcel),
    meeting,
  ]);
}

function recoveryTask(sortie) {
  const { type, recovery } = sortie;
  const fliesAgain = recovery.van.sorties.some(
    (later) => later.drone === sortie.drone && later.takeoff_s > sortie.takeoff_s,
  );
  const swap = type.recharge === "swap" && fliesAgain && " and swap its battery";
  const charge = sortie.charge && ` and charge it to ${chargeTarget(sortie.charge)}`;
  return task(sortie.aboard_s - type.recovery_s, [html("strong", "Recover ", named(sortie.drone)), swap, charge]);
}

// Rounded up: a driver who unplugs at the figure shown must never leave with less than planned.
function chargeTarget(charge) {
  return percent(Math.ceil(100 * charge.after_soc - 1e-6) / 100);
}

function task(time, text) {
  return { time, text };
}
