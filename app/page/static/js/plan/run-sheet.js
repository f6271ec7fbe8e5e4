// One driver's sheet: the day in a line, each stop with its tasks, and the parcels that go by drone.

import { html, named } from "voltwing/lib/dom.js";
import { count, duration, km, percent } from "voltwing/lib/format.js";
import { table } from "voltwing/lib/table.js";
import { parcelSize, parcelsOf, pickupsOf } from "voltwing/plan/cargo.js";
import { lateFlag, strandedFlag } from "voltwing/plan/chances.js";
import { lateBy, sheetNews } from "voltwing/plan/changes.js";
import { isGeographic, locationText } from "voltwing/plan/geometry.js";
import { linksToStages, linksToStop } from "voltwing/plan/navigation.js";
import { vanBadge } from "voltwing/plan/palette.js";
import { callLink } from "voltwing/plan/pick-links.js";
import { notesOf, windowOf } from "voltwing/plan/places.js";
import { tasksAt } from "voltwing/plan/tasks.js";

export function runSheet(van, view) {
  const { clock, day, plan } = view.model;
  const dayName = [day.name, day.date].filter(Boolean).join(" · ");
  const facts = factsOf(van, clock).map((fact, index) => [index > 0 && " · ", named(fact)]);
  return html(
    "article.run-sheet",
    html("h3", vanBadge(van), named(van.name), html("span.muted", named(dayName))),
    !plan.final && html("p.bad", "Draft: this is the best plan so far, not the search's result."),
    html("p", facts),
    sheetNews(van, view.model),
    isGeographic(day) && linksToStages(van),
    stopTable(van, view),
    droneParcels(van, view),
  );
}

function factsOf(van, clock) {
  const [first, last] = [van.stops[0], van.stops.at(-1)];
  const minuteOf = (time) => Math.floor(Math.round(time) / 60); // as the clock shows it, so that the figures add up
  return [
    `${clock.range(van.from, van.to)} (${duration(60 * (minuteOf(van.to) - minuteOf(van.from)))})`,
    minuteOf(first.departure_s) > minuteOf(van.from) && `leave at ${clock.text(first.departure_s)}`,
    first.place !== last.place && `from ${first.place.name}, ends at ${last.place.name}`,
    km(van.route.distance_km),
    van.trips.length > 1 && count(van.trips.length, "trip"),
    parcelsOf(van.deliveries),
    pickupsOf(van.deliveries),
    ...van.breaks.map(({ start_s, end_s }) => `break ${clock.range(start_s, end_s)}`),
    van.skillsUsed.length > 0 && `needs ${van.skillsUsed.join(", ")}`,
    `start with ${percent(first.arrival_kwh / van.type.battery_kwh)} battery`,
    ...van.drones.map((drone) => `drone ${drone.name} at ${percent(drone.type.start_soc)}`),
  ].filter(Boolean);
}

function stopTable(van, { model: { clock, day, plan }, selection, marks }) {
  const isDone = (stop) => stop.fixed && stop.departure_s < plan.under_way.now_s;
  const last = van.stops.at(-1);
  const where = (stop) => [
    callLink(stop, selection),
    strandedFlag(stop),
    whereabouts(stop.place),
    isGeographic(day) && stop.position > 0 && linksToStop(stop),
  ];
  // The heads name the van, since they are all that repeats on a second sheet of paper.
  const columns = [
    { title: "Stop", cell: sheetNumber },
    { title: "Arrive", cell: (stop) => stop.position > 0 && clock.text(stop.arrival_s) },
    { title: "Where", cell: where },
    { title: "Window", cell: (stop) => [windows(stop, clock), lateBy(stop), lateFlag(stop, day)] },
    { title: ["What to do with ", named(van.name)], cell: (stop) => tasksAt(stop, clock) },
    { title: "Leave", cell: (stop) => stop !== last && clock.text(stop.departure_s) },
    { title: "Battery", numeric: true, cell: (stop) => percent(stop.departure_kwh / van.type.battery_kwh) },
    { title: "Done", cell: (stop) => html("i.tick-box", isDone(stop) && "✓") },
  ];
  const markRow = (row, stop) => {
    row.classList.add(stop.isReload ? "at-reload" : `at-${stop.kind}`);
    row.classList.toggle("done", Boolean(isDone(stop)));
    columns.forEach(({ title }, index) => {
      if (typeof title === "string") row.cells[index].dataset.title = title; // a phone shows no heads
    });
    const launched = van.sorties.filter((sortie) => sortie.launch === stop).flatMap((sortie) => sortie.visits);
    for (const call of [stop, ...launched]) marks.add(call, row);
  };
  return html("div.stops", table(`Run sheet of ${van.name}`, columns, van.stops, markRow));
}

// The driver loads these and tells the drone where to go, so they need their addresses too.
function droneParcels(van, { model: { clock, day }, selection, marks }) {
  const visits = van.deliveries.filter((call) => call.sortie);
  const columns = [
    { title: ["Drone of ", named(van.name)], cell: ({ sortie }) => named(sortie.drone) },
    { title: "From stop", cell: ({ sortie }) => sheetNumber(sortie.launch) },
    { title: "Where", cell: (visit) => [callLink(visit, selection), whereabouts(visit.place)] },
    { title: "Window", cell: (visit) => [windows(visit, clock), lateBy(visit), lateFlag(visit, day)] },
    { title: "Delivery", cell: (visit) => clock.text(visit.start_s) },
    { title: "Parcel", numeric: true, cell: ({ place }) => parcelSize(place) },
  ];
  const markRow = (row, visit) => marks.add(visit, row);
  return (
    visits.length > 0 && [
      html("h4", "Parcels that go by drone"),
      table(`Drone parcels of ${van.name}`, columns, visits, markRow),
    ]
  );
}

function sheetNumber({ position, van }) {
  return position === van.stops.length - 1 ? "End" : position || "Start";
}

// The planned window stands out. The others help a driver who runs late.
function windows(call, clock) {
  if (call.kind === "depot") return null;
  const planned = windowOf(call);
  return call.place.windows.map((window) => html(window === planned ? "div" : "small", clock.range(...window)));
}

function whereabouts(place) {
  const notes = notesOf(place).map(([name, text]) => html("small.note", named(name), ": ", named(text)));
  return [notes, html("small.location", locationText(place.location))];
}
