// The orders to cancel and to add in a re-plan.

import { button, controls, locationControls, tuckedAway } from "voltwing/form/controls.js";
import { markInvalidInputs, showFirstFault } from "voltwing/form/faults.js";
import { ORDER } from "voltwing/form/fields.js";
import { html, named } from "voltwing/lib/dom.js";
import { kg } from "voltwing/lib/format.js";
import { toJson } from "voltwing/lib/json.js";
import { isGeographic } from "voltwing/plan/geometry.js";
import { notesOf } from "voltwing/plan/places.js";
import { post } from "voltwing/service/api.js";

export function freshOrders() {
  return { cancel: [], add: [], typed: blankOrder() };
}

/** Edits `orders`. `takeTyped()` adds the order that is typed, if one is; it is false if that order has a fault. */
export function orderChanges(day, orders, change) {
  const which = html("select", day.customers.map(optionOf));
  let fields = null;

  function toggle(name) {
    const others = orders.cancel.filter((other) => other !== name);
    change(() => (orders.cancel = orders.cancel.includes(name) ? others : [...others, name]));
  }

  function takeTyped() {
    const { location, ...rest } = orders.typed;
    if (!Object.keys({ ...location, ...rest }).length) return true;
    if (markInvalidInputs(fields)) {
      showFirstFault(fields);
      return false;
    }
    change(() => Object.assign(orders, { add: [...orders.add, orders.typed], typed: blankOrder() }));
    return true;
  }

  function drawNewOrder() {
    if (day.travel.distance_km) {
      return html("p.muted", "This day has its own table of roads, so a new order needs a changed day file.");
    }
    const add = () => takeTyped() && fields.querySelector("input").focus();
    const onkeydown = ({ key, target }) => key === "Enter" && target.matches("input") && add();
    const fieldsOf = (group) => controls(ORDER[group], orders.typed, "order");
    const where = locationControls(orders.typed, "order", isGeographic(day));
    fields = html(
      "div.stack.new-order",
      { onkeydown },
      html("div.fields", fieldsOf("name"), where, fieldsOf("main"), button("Add this order", add)),
      tuckedAway(orders, "Second window, pickup, skills and more", html("div.fields", fieldsOf("more"))),
    );
    return fields;
  }

  function drawList() {
    const undo = (name, onUndo) => button("Undo", onUndo, "", { "aria-label": `Undo ${name}` });
    const cancelled = (name, index) =>
      html("li", { "data-path": `cancel[${index}]` }, undo(name, () => toggle(name)), "Cancel ", named(name));
    const added = (order, index) => {
      const drop = () => orders.add.splice(index, 1)[0];
      const retype = () => takeTyped() && change(() => (orders.typed = drop()));
      return html(
        "li",
        { "data-path": `add[${index}]` },
        undo(order.id, () => change(drop)),
        ["Add ", named(order.id), html("span.muted", kg(order.weight_kg))],
        button("Edit", retype, ".link", { "aria-label": `Edit ${order.id}` }),
      );
    };
    return html("ul.changes", orders.cancel.map(cancelled), orders.add.map(added));
  }

  function draw() {
    const cancel = () => orders.cancel.includes(which.value) || toggle(which.value);
    return [
      day.customers.length > 0 &&
        html("div.fields", html("label", "Order to cancel", which), button("Cancel this order", cancel)),
      drawNewOrder(),
      drawList(),
    ];
  }

  const read = () => ({ add: orders.add.map(customerOf), cancel: orders.cancel });

  // The new orders come first, so that their warnings are never cut off. The re-plan itself tells of any fault.
  async function doubts() {
    if (!orders.add.length) return [];
    const kept = day.customers.filter(({ id }) => !orders.cancel.includes(String(id)));
    const withOrders = { ...day, customers: [...read().add, ...kept], initial_plan: null, progress: null };
    const { warnings } = await post("v1/validate", toJson(withOrders)).catch((problem) => {
      if (problem.status !== 422) throw problem;
      return { warnings: [] };
    });
    return warnings
      .filter(({ path }) => /^customers\[(\d+)\]/.exec(path)?.[1] < orders.add.length)
      .map((warning) => ({ ...warning, path: warning.path.replace("customers", "add") }));
  }
  return { draw, read, doubts, toggle, takeTyped };
}

function blankOrder() {
  return { location: {} };
}

function optionOf(customer) {
  const title = [customer.id, ...notesOf(customer).map(([, text]) => text)].join(" · ");
  return html("option", { value: String(customer.id) }, title.slice(0, 80));
}

function customerOf({ time_window, second_window, note, ...order }) {
  const windows = [time_window, second_window].filter(Boolean);
  const when = windows.length > 1 ? { time_windows: windows } : { time_window: windows[0] };
  return { ...order, ...when, metadata: note && { note } };
}
