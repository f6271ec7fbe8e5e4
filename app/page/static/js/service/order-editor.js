// Cancel and add orders, then plan again from the plan on show. The old job stays as it is.

import { fill, html, named } from "../lib/dom.js";
import { count, kg } from "../lib/format.js";
import { isGeographic } from "../plan/geometry.js";
import { changedDay, dayFromFile } from "./changed-day.js";
import { filePicker, startJob } from "./new-plan.js";
import { reporting } from "./problems.js";

/** Returns its `tab`, and `actionsFor(place)`: the button that cancels a picked customer's order. */
export function orderEditor(day, plan) {
  const cancelled = new Set();
  const added = new Set();
  const [title, list, problems, toggle] = [html("span"), html("ul.changes"), html("div"), html("button")];
  let pickedName = null;

  const change = (edit) => {
    edit();
    const undo = (name, undoEdit) =>
      html("button", { "aria-label": `Undo ${name}`, onclick: () => change(undoEdit) }, "Undo");
    fill(
      list,
      [...cancelled].map((name) =>
        html(
          "li",
          undo(name, () => cancelled.delete(name)),
          "Cancel ",
          named(name),
        ),
      ),
      [...added].map((order) =>
        html(
          "li",
          undo(order.id, () => added.delete(order)),
          "Add ",
          named(order.id),
          kg(order.weight_kg),
        ),
      ),
    );
    const changes = cancelled.size + added.size;
    title.textContent = changes ? `Change orders (${changes})` : "Change orders";
    toggle.textContent = cancelled.has(pickedName) ? "Keep order" : "Cancel order";
    shortcut.hidden = !changes;
    shortcut.title = count(changes, "change");
  };
  const replan = reporting(problems, () => startJob(changedDay(day, plan, cancelled, [...added])));
  const replanFromFile = reporting(problems, async (file) => startJob(await dayFromFile(file, plan)));
  const shortcut = html("button.primary", { onclick: openTab }, "Review");
  toggle.addEventListener("click", () => change(() => cancelled.delete(pickedName) || cancelled.add(pickedName)));
  change(() => {});

  const panel = html(
    "div.stack",
    html(
      "p.muted",
      "Planning again starts from this plan and makes a new job. It plans the whole day, so do it before the vans leave.",
    ),
    cancelForm(day, (name) => change(() => cancelled.add(name))),
    day.travel.distance_km
      ? html("p.muted", "This day has a road matrix, so a new order needs its roads too: use a changed day file.")
      : orderForm(day, (order) => change(() => added.add(order))),
    list,
    html(
      "div.actions",
      html("button.primary", { onclick: replan }, "Plan again"),
      filePicker("Plan again from a changed day file", replanFromFile),
    ),
    problems,
  );
  const actionsFor = (place) => {
    change(() => (pickedName = place.name));
    return place.kind === "customer" && [toggle, shortcut];
  };
  return { tab: { name: "change", title, panel }, actionsFor };
}

function openTab() {
  const tab = document.getElementById("tab-change");
  tab.click();
  tab.focus();
  tab.scrollIntoView();
}

function cancelForm(day, onCancel) {
  const names = day.customers.map((customer) => String(customer.id));
  const select = html(
    "select",
    names.map((name) => html("option", name)),
  );
  const onsubmit = (event) => {
    event.preventDefault();
    onCancel(names[select.selectedIndex]);
  };
  return (
    names.length > 0 &&
    html("form.fields", { onsubmit }, html("label", "Order to cancel", select), html("button", "Cancel this order"))
  );
}

function orderForm(day, onOrder) {
  const axes = isGeographic(day) ? { lat: "Latitude", lon: "Longitude" } : { x: "x (km)", y: "y (km)" };
  const field = (label, name, properties) => html("label", label, html("input", { name, ...properties }));
  const numeric = { type: "number", step: "any", required: true };
  const onsubmit = (event) => {
    event.preventDefault();
    const values = Object.fromEntries(new FormData(event.target));
    const [opens, closes] = day.depot.time_window;
    onOrder({
      id: values.order,
      location: Object.fromEntries(Object.keys(axes).map((axis) => [axis, Number(values[axis])])),
      weight_kg: Number(values.weight),
      time_window: values.from || values.until ? [values.from || opens, values.until || closes] : null,
    });
    event.target.reset();
  };
  return html(
    "form.fields",
    { onsubmit },
    field("New order's id", "order", { required: true }),
    Object.entries(axes).map(([axis, label]) => field(label, axis, numeric)),
    field("Weight (kg)", "weight", { ...numeric, min: 0 }),
    field("Not before", "from", { type: "time" }),
    field("Not after", "until", { type: "time" }),
    html("button", "Add this order"),
  );
}
