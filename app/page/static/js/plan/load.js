// How full a van is over time, by weight and by volume, in the form that battery.js gives a state of charge.

import { kg, m3 } from "voltwing/lib/format.js";

const MEASURES = [
  { name: "weight", aboard: "load_kg", capacity: "capacity_kg", text: kg },
  { name: "volume", aboard: "load_m3", capacity: "capacity_m3", text: m3 },
];

export function vanLoads({ stops, type }, from, to) {
  const limited = MEASURES.filter(({ capacity }) => type[capacity] > 0);
  return limited.map(({ name, aboard, capacity, text }) => {
    const share = (stop) => (stop?.[aboard] ?? 0) / type[capacity];
    const points = stops.flatMap((stop, position) => [
      [stop.start_s, share(stops[position - 1])],
      [stop.start_s, share(stop)],
    ]);
    const most = Math.max(...stops.map((stop) => stop[aboard] ?? 0));
    const thresholds = [{ kind: "limit", level: 1, from, to, label: `capacity ${text(type[capacity])}` }];
    return { name, title: `Load by ${name}`, note: `most ${text(most)}`, points, thresholds };
  });
}
