// What a van or a drone is doing from when to when: `{kind, from, to, call}`. Later entries are drawn on top.

export function vanActivities(van) {
  const stays = van.stops.flatMap((stop, position) => [
    position > 0 && activity("driving", van.stops[position - 1].departure_s, stop.arrival_s),
    activity("parking", stop.arrival_s, stop.arrival_s + stop.parking_s, stop),
    stop.charge && activity("queueing", stop.arrival_s, stop.arrival_s + stop.charge.queue_s, stop),
    stop.charge && activity("charging", stop.charge.start_s, stop.charge.end_s, stop),
    stop.isReload && activity("loading", stop.start_s, stop.start_s + stop.reload_s, stop),
    stop.kind === "customer" && activity("serving", stop.start_s, stop.start_s + stop.place.service_s, stop),
  ]);
  const handling = van.sorties.flatMap((sortie) => [
    activity("handling", sortie.takeoff_s - sortie.type.launch_s, sortie.takeoff_s, sortie.launch),
    activity("handling", sortie.aboard_s - sortie.type.recovery_s, sortie.aboard_s, sortie.recovery),
  ]);
  const breaks = van.breaks.map(({ start_s, end_s, call }) => activity("break", start_s, end_s, call));
  const busy = [...stays, ...breaks, ...handling].filter(isVisible);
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
