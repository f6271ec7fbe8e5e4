// State of charge over time, as `[seconds, fraction]` points, with the thresholds that bind it.

import { percent } from "voltwing/lib/format.js";

export function vanBattery(van, from, to) {
  const { type } = van;
  const levels = van.stops.flatMap((stop) => {
    const charged = stop.arrival_kwh + stop.charge_kwh;
    const [start, end] = stop.charge ? [stop.charge.start_s, stop.charge.end_s] : [stop.arrival_s, stop.arrival_s];
    return [
      [stop.arrival_s, stop.arrival_kwh],
      [start, stop.arrival_kwh],
      ...(stop.charge?.stages ?? []).map((stage) => [stage.end_s, stage.after_soc * type.battery_kwh]),
      [end, charged],
      [stop.departure_s, stop.departure_kwh],
    ];
  });
  const peaks = type.peak_hours
    .map(({ time_window, min_departure_soc }) =>
      threshold(
        "peak",
        "peak-hour floor",
        min_departure_soc,
        Math.max(from, time_window[0]),
        Math.min(to, time_window[1]),
      ),
    )
    .filter((peak) => peak.from < peak.to);
  const thresholds = [
    threshold("limit", "charge limit", type.max_charge_soc, from, to),
    threshold("floor", "departure floor", type.min_departure_soc, from, to),
    threshold("reserve", "arrival floor", type.min_arrival_soc, from, to),
    ...peaks,
  ];
  const queues = van.stops
    .filter((stop) => stop.charge?.queue_s > 0)
    .map(({ arrival_s, charge }) => [arrival_s, arrival_s + charge.queue_s]);
  return { ...chart(levels, type, thresholds), queues };
}

export function droneBattery({ type, van, sorties }, from, to) {
  const levels = [[van.from, type.start_soc * type.battery_kwh]];
  for (const sortie of sorties) {
    levels.push([sortie.takeoff_s, levels.at(-1)[1]], ...sortieLevels(sortie));
    if (sortie.charge) levels.push([sortie.charge.end_s, sortie.landing_kwh + sortie.recharge_kwh]);
  }
  levels.push([van.to, levels.at(-1)[1]]);
  const thresholds = [
    type.recharge === "charge" && threshold("limit", "charge limit", type.max_charge_soc, from, to),
    threshold("floor", "launch floor", type.min_launch_soc, from, to),
    threshold("reserve", "landing floor", type.min_landing_soc, from, to),
  ];
  return chart(levels, type, thresholds.filter(Boolean));
}

// The plan gives the levels at take-off and landing; the legs between follow from the drone's power.
function sortieLevels(sortie) {
  const { type, visits } = sortie;
  const levels = [[sortie.takeoff_s, sortie.takeoff_kwh]];
  const drawUntil = (time, watts) => {
    const [since, level] = levels.at(-1);
    levels.push([time, Math.max(sortie.landing_kwh, level - (watts * (time - since)) / 3.6e6)]);
  };
  const emptyWatts = type.self_w_per_kg * type.self_weight_kg;
  let aboardKg = visits.reduce((total, visit) => total + visit.place.weight_kg, 0);
  for (const visit of visits) {
    drawUntil(visit.arrival_s, emptyWatts + type.payload_w_per_kg * aboardKg);
    drawUntil(visit.departure_s, type.idle_power_w);
    aboardKg -= visit.place.weight_kg;
  }
  drawUntil(sortie.arrival_s, emptyWatts);
  return [...levels, [sortie.aboard_s, sortie.landing_kwh]];
}

function threshold(kind, name, soc, from, to) {
  return { kind, level: soc, from, to, label: `${name} ${percent(soc)}` };
}

function chart(levels, type, thresholds) {
  // A re-plan states by how much a battery falls short, but a battery goes no lower than empty.
  const points = levels.map(([time, level]) => [time, Math.max(0, level) / type.battery_kwh]);
  const lowest = points.reduce((low, [, soc]) => Math.min(low, soc), 1);
  return { name: "battery", title: "State of charge", note: `lowest ${percent(lowest)}`, points, thresholds };
}
