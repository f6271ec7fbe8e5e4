// A sheet for each driver. The screen shows the picked van's; paper gets one, or all with a page each.

import { html, named } from "voltwing/lib/dom.js";
import { count, kg, km, percent } from "voltwing/lib/format.js";
import { table } from "voltwing/lib/table.js";
import { locationText } from "voltwing/plan/geometry.js";
import { notesOf } from "voltwing/plan/model.js";
import { vanBadge } from "voltwing/plan/palette.js";
import { callLink } from "voltwing/plan/pick-links.js";
import { tasksAt } from "voltwing/plan/tasks.js";

export function runSheets(view) {
  const { model, selection } = view;
  if (!model.vans.length) return html("p.empty", "No van goes out in this plan.");
  const sheets = model.vans.map((van) => runSheet(van, view));
  const chooser = html(
    "select",
    { "aria-label": "Run sheet of", onchange: () => selection.pickVan(model.vans[chooser.selectedIndex]) },
    model.vans.map((van) => html("option", `${van.number}. ${van.name}`)),
  );
  const show = (van) => {
    chooser.selectedIndex = van.number - 1;
    sheets.forEach((sheet, index) => sheet.classList.toggle("shown", index === chooser.selectedIndex));
  };
  show(model.vans[0]);
  selection.onChange(({ van }) => van && show(van));

  const printOne = () => {
    element.classList.add("print-one");
    addEventListener("afterprint", () => element.classList.remove("print-one"), { once: true });
    print();
  };
  const tools = html(
    "div.actions",
    chooser,
    html("button", { onclick: printOne }, "Print this sheet"),
    html("button", { onclick: () => print() }, "Print all sheets"),
  );
  const element = html("div.run-sheets", tools, sheets);
  return element;
}

function runSheet(van, view) {
  const { model, selection, marks } = view;
  const { clock, day, plan } = model;
  const last = van.stops.at(-1);
  // The heads name the van, since they are all that repeats on a second sheet of paper.
  const columns = [
    { title: "Stop", cell: (stop) => (stop.kind === "depot" ? (stop === last ? "End" : "Start") : stop.position) },
    { title: "Arrive", cell: (stop) => stop.position > 0 && clock.text(stop.arrival_s) },
    { title: "Where", cell: (stop) => [callLink(stop, selection), whereabouts(stop.place)] },
    {
      title: "Window",
      cell: ({ kind, place }) => kind === "customer" && place.time_window && clock.range(...place.time_window),
    },
    { title: ["What to do with ", named(van.name)], cell: (stop) => tasksAt(stop, clock) },
    { title: "Leave", cell: (stop) => stop !== last && clock.text(stop.departure_s) },
    { title: "Battery", numeric: true, cell: (stop) => percent(stop.departure_kwh / van.type.battery_kwh) },
    { title: "Done", cell: () => html("i.tick-box") },
  ];
  const markRow = (row, stop) => {
    row.classList.add(`at-${stop.kind}`);
    const launched = van.sorties.filter((sortie) => sortie.launch === stop).flatMap((sortie) => sortie.visits);
    for (const call of [stop, ...launched]) marks.add(call, row);
  };
  const facts = [
    clock.range(van.from, van.to),
    km(van.route.distance_km),
    `${count(van.deliveries.length, "parcel")}, ${kg(van.route.load_kg)}`,
    `start with ${percent(van.type.start_soc)} battery`,
    ...van.drones.map((drone) => `drone ${drone.name} at ${percent(drone.type.start_soc)}`),
  ];
  return html(
    "article.run-sheet",
    html(
      "h3",
      vanBadge(van),
      named(van.name),
      html("span.muted", named([day.name, day.date].filter(Boolean).join(" · "))),
    ),
    !plan.final && html("p.bad", "Draft: this is the best plan so far, not the search's result."),
    html(
      "p",
      facts.map((fact, index) => [index > 0 && " · ", named(fact)]),
    ),
    table(`Run sheet of ${van.name}`, columns, van.stops, markRow),
    droneParcels(van, view),
  );
}

// The driver loads these and tells the drone where to go, so they need their addresses too.
function droneParcels(van, { model: { clock }, selection, marks }) {
  const visits = van.deliveries.filter((call) => call.sortie);
  const columns = [
    { title: ["Drone of ", named(van.name)], cell: ({ sortie }) => named(sortie.drone) },
    { title: "From stop", cell: ({ sortie }) => sortie.launch.position || "Start" },
    { title: "Where", cell: (visit) => [callLink(visit, selection), whereabouts(visit.place)] },
    { title: "Window", cell: ({ place }) => place.time_window && clock.range(...place.time_window) },
    { title: "Delivery", cell: (visit) => clock.text(visit.start_s) },
    { title: "Parcel", numeric: true, cell: ({ place }) => kg(place.weight_kg) },
  ];
  const markRow = (row, visit) => marks.add(visit, row);
  return (
    visits.length > 0 && [
      html("h4", "Parcels that go by drone"),
      table(`Drone parcels of ${van.name}`, columns, visits, markRow),
    ]
  );
}

function whereabouts(place) {
  const notes = notesOf(place).map(([name, text]) => html("small.note", named(name), ": ", named(text)));
  return [notes, html("small.location", locationText(place.location))];
}
