// One driver's sheet: the day in a line, what is new or wrong, each stop with its tasks, and the parcels that go by drone.

import { html, named } from "voltwing/lib/dom.js";
import { count, duration, km, percent } from "voltwing/lib/format.js";
import { table } from "voltwing/lib/table.js";
import { alertBox } from "voltwing/plan/alerts.js";
import { parcelSize, parcelsOf, pickupsOf } from "voltwing/plan/cargo.js";
import { lateFlag, strandedFlag } from "voltwing/plan/chances.js";
import { lateBy, sheetNews } from "voltwing/plan/changes.js";
import { turningPoints } from "voltwing/plan/detours.js";
import { isGeographic, kmBetween, locationText } from "voltwing/plan/geometry.js";
import { linksToStages, linksToStop } from "voltwing/plan/navigation.js";
import { vanBadge } from "voltwing/plan/palette.js";
import { callLink } from "voltwing/plan/pick-links.js";
import { notesOf, windowOf } from "voltwing/plan/places.js";
import { tasksAt } from "voltwing/plan/tasks.js";

const WORTH_A_WALK_KM = 0.05;

export function runSheet(van, view) {
  const { clock, day, plan } = view.model;
  const dayName = [day.name, day.date].filter(Boolean).join(" · ");
  const facts = factsOf(van, clock).map((fact, index) => [index > 0 && " · ", named(fact)]);
  return html(
    "article.run-sheet",
    html("h3", vanBadge(van), named(van.name), html("span.muted", named(dayName))),
    !plan.final && html("p.bad", "Draft: this is the best plan so far, not the search's result."),
    alertBox(van),
    html("p", facts),
    sheetNews(van.name, view.model),
    isGeographic(day) && linksToStages(van),
    stopTable(van, view),
    droneParcels(van, view),
  );
}

function factsOf(van, clock) {
  const [first, last] = [van.stops[0], van.stops.at(-1)];
  const minuteOf = (time) => Math.floor(Math.round(time) / 60); // as the clock shows it, so that the figures add up
  return [
    ...notesOf(van.route).map(([name, text]) => `${name}: ${text}`),
    `${clock.range(van.from, van.to)} (${duration(60 * (minuteOf(van.to) - minuteOf(van.from)))})`,
    minuteOf(first.departure_s) > minuteOf(van.from) && `leave at ${clock.text(first.departure_s)}`,
    van.route.overtime_s >= 1 && `${duration(van.route.overtime_s)} of overtime`,
    first.place !== last.place && `from ${first.place.name}, ends at ${last.place.name}`,
    km(van.route.distance_km),
    van.trips.length > 1 && count(van.trips.length, "trip"),
    parcelsOf(van.deliveries),
    van.route.returns?.length > 0 && `${count(van.route.returns.length, "parcel stays", "parcels stay")} aboard`,
    pickupsOf(van.deliveries),
    ...van.breaks.map(({ start_s, end_s }) => `break ${clock.range(start_s, end_s)}`),
    van.skillsUsed.length > 0 && `needs ${van.skillsUsed.join(", ")}`,
    `start with ${percent(first.arrival_kwh / van.type.battery_kwh)} battery`,
    ...van.drones.map((drone) => `drone ${drone.name} at ${percent(drone.type.start_soc)}`),
  ].filter(Boolean);
}

function stopTable(van, view) {
  const { clock, day } = view.model;
  const last = van.stops.at(-1);
  const where = (stop) => [
    whereabouts(stop, view),
    parkingPlace(stop),
    strandedFlag(stop),
    isGeographic(day) && stop.position > 0 && linksToStop(stop),
  ];
  const time = (seconds) => clock.text(seconds).replace("\u00a0", " "); // "+1" may go below, in a narrow column
  const battery = (stop) => percent(stop.departure_kwh / van.type.battery_kwh);
  // The heads name the van, since they are all that repeats on a second sheet of paper.
  const columns = [
    { name: "number", title: "Stop", cell: sheetNumber },
    { name: "arrive", title: "Arrive", cell: (stop) => stop.position > 0 && time(stop.arrival_s) },
    { name: "where", title: "Where", cell: where },
    { name: "to-do", title: ["What to do with ", named(van.name)], cell: (stop) => tasksAt(stop, view.model) },
    { name: "leave", title: "Leave", cell: (stop) => stop !== last && time(stop.departure_s) },
    { name: "battery", title: "Battery", numeric: true, cell: battery },
  ];
  const markRow = (row, stop) => {
    row.classList.add(stop.isReload ? "at-reload" : `at-${stop.kind}`);
    const launched = van.sorties.filter((sortie) => sortie.launch === stop).flatMap((sortie) => sortie.visits);
    for (const call of [stop, ...launched]) view.marks.add(call, row);
  };
  return html("div.stops", checklist(`Run sheet of ${van.name}`, columns, van.stops, view.model.plan, markRow));
}

// The driver loads these and tells the drone where to go, so they need their addresses too.
function droneParcels(van, view) {
  const { clock, plan } = view.model;
  const visits = van.deliveries.filter((call) => call.sortie);
  if (!visits.length) return null;
  const columns = [
    { name: "from", title: "From stop", cell: ({ sortie }) => sheetNumber(sortie.launch) },
    { name: "drone", title: "Drone", cell: ({ sortie }) => named(sortie.drone) },
    {
      name: "where",
      title: ["Where the drones of ", named(van.name), " deliver"],
      cell: (visit) => [whereabouts(visit, view), turningPoints(visit)],
    },
    { name: "delivery", title: "Delivery", cell: (visit) => clock.text(visit.start_s) },
    { name: "parcel", title: "Parcel", numeric: true, cell: ({ place }) => parcelSize(place) },
  ];
  const markRow = (row, visit) => view.marks.add(visit, row);
  return html(
    "div.flights",
    html("h4", "Parcels that go by drone"),
    checklist(`Drone parcels of ${van.name}`, columns, visits, plan, markRow),
  );
}

// A table of calls, each with a box to tick. The style sheet places a cell by its column's name.
function checklist(caption, ownColumns, calls, plan, markRow) {
  const isDone = (call) => Boolean(call.fixed) && call.departure_s < plan.under_way.now_s;
  const columns = [...ownColumns, { name: "tick", title: "", cell: (call) => html("i.tick-box", isDone(call) && "✓") }];
  const box = table(caption, columns, calls, (row, call) => {
    row.classList.toggle("done", isDone(call));
    markRow(row, call);
  });
  for (const row of box.querySelectorAll("tr")) {
    columns.forEach(({ name }, index) => row.cells[index].classList.add(`cell-${name}`));
  }
  return box;
}

function sheetNumber({ position, van }) {
  return position === van.stops.length - 1 ? "End" : position || "Start";
}

function whereabouts(call, { model, selection }) {
  const note = ([name, text]) => [html("span.note", html("span.muted", named(name), ": "), named(text)), " "];
  return [
    html("div.who", callLink(call, selection), " ", windows(call, model.clock)),
    lateBy(call),
    lateFlag(call, model.day),
    html("div.notes", notesOf(call.place).map(note), html("span.location", locationText(call.place.location))),
  ];
}

// The planned window stands out. The others help a driver who runs late.
function windows(call, clock) {
  if (call.kind === "depot") return null;
  const planned = windowOf(call);
  const look = (window) => (window === planned ? "span.hours.planned" : "span.hours");
  const { windows: all, max_late_s } = call.place;
  return [
    all.map((window) => [html(look(window), clock.range(...window)), " "]),
    all.length > 0 && max_late_s > 0 && [html("span.muted", `accepts ${duration(max_late_s)} later`), " "],
  ];
}

function parkingPlace({ location, place }) {
  const walk_km = kmBetween(location, place.location);
  return walk_km >= WORTH_A_WALK_KM && html("div.notes", `The van stands ${km(walk_km)} away, at ${locationText(location)}.`);
}
