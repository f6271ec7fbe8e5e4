// What a van or a drone is doing from when to when: `{kind, from, to, call}`. Later entries are drawn on top.

// The timeline's word for each kind of a stop's `activities`.
const BARS = { park: "parking", serve: "serving", load: "loading", launch: "handling", recover: "handling", break: "break" };

export function vanActivities(van) {
  const busyAt = (stop, position) => [
    position > 0 && activity("driving", van.stops[position - 1].departure_s, stop.arrival_s),
    stop.charge && activity("queueing", stop.arrival_s, stop.arrival_s + stop.charge.queue_s, stop),
    stop.charge && activity("charging", stop.charge.plugged_s, stop.charge.end_s, stop),
    ...stop.activities
      .filter(({ kind }) => kind !== "load" || stop.isReload) // the morning's load is aboard when the day begins
      .map(({ kind, start_s, end_s }) => activity(BARS[kind], start_s, end_s, stop)),
  ];
  const busy = van.stops.flatMap(busyAt).filter(isVisible);
  return [...van.stops.flatMap((stop) => waitsAt(stop, busy)).filter(isVisible), ...busy];
}

// The parts of a stay in which nothing else goes on.
function waitsAt(stop, busy) {
  const waits = [];
  let since = stop.arrival_s;
  for (const { from, to } of busy.filter(({ call }) => call === stop).sort((a, b) => a.from - b.from)) {
    waits.push(activity("waiting", since, from, stop));
    since = Math.max(since, to);
  }
  return [...waits, activity("waiting", since, stop.departure_s, stop)];
}

export function droneActivities(drone) {
  const activities = drone.sorties.flatMap((sortie) => [
    ...sortie.visits.flatMap((visit, position) => [
      activity("flying", sortie.visits[position - 1]?.departure_s ?? sortie.takeoff_s, visit.arrival_s, visit),
      activity("waiting", visit.arrival_s, visit.departure_s, visit),
      activity("serving", visit.start_s, visit.start_s + visit.place.drone_service_s, visit),
    ]),
    activity("flying", sortie.visits.at(-1).departure_s, sortie.arrival_s, sortie.recovery),
    activity("waiting", sortie.arrival_s, sortie.aboard_s, sortie.recovery),
    sortie.charge && activity("charging", sortie.charge.start_s, sortie.charge.end_s, sortie.recovery),
  ]);
  return activities.filter(isVisible);
}

function activity(kind, from, to, call = null) {
  return { kind, from, to, call };
}

// A delivery or a reload that takes no time still gets its mark.
function isVisible(candidate) {
  return candidate && (["serving", "loading"].includes(candidate.kind) || candidate.to - candidate.from >= 0.5);
}
