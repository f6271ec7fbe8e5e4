// Cancel and add orders, report trouble, then plan again from the plan on show. The old job stays as it is.

import { controls, locationControls, tuckedAway } from "voltwing/form/controls.js";
import { ORDER } from "voltwing/form/fields.js";
import { fill, html, named } from "voltwing/lib/dom.js";
import { count, kg } from "voltwing/lib/format.js";
import { toJson } from "voltwing/lib/json.js";
import { isGeographic } from "voltwing/plan/geometry.js";
import { dayFromFile } from "voltwing/service/changed-day.js";
import { filePicker } from "voltwing/service/files.js";
import { reporting } from "voltwing/service/problems.js";
import { startJob } from "voltwing/service/start-job.js";
import { troubleForm } from "voltwing/service/trouble-form.js";

/** Returns its `tab`, and `actionsFor(place)`: the button that cancels a picked customer's order. */
export function orderEditor(day, plan, jobPath) {
  const trouble = troubleForm(day, plan);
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
    title.textContent = changes ? `Change orders (${changes}), re-plan` : "Change orders, re-plan";
    toggle.textContent = cancelled.has(pickedName) ? "Keep order" : "Cancel order";
    shortcut.hidden = !changes;
    shortcut.title = count(changes, "change");
  };
  const replan = reporting(problems, () =>
    startJob(toJson({ ...trouble.read(), add: [...added], cancel: [...cancelled] }), `${jobPath}/replan`),
  );
  const replanFromFile = reporting(problems, async (file) =>
    startJob(await dayFromFile(file, plan, trouble.read().progress)),
  );
  const shortcut = html("button.primary", { onclick: openTab }, "Review");
  toggle.addEventListener("click", () => change(() => cancelled.delete(pickedName) || cancelled.add(pickedName)));
  change(() => {});

  const panel = html(
    "div.stack",
    html(
      "p.muted",
      "Planning again starts from this plan and makes a new job. Once vans have left, enter the time: what is done then stays.",
    ),
    trouble.element,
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
  const form = html("form.stack");
  let order;
  const clear = () => {
    order = {};
    const fieldsOf = (group) => controls(ORDER[group], order, "order");
    fill(
      form,
      html("div.fields", fieldsOf("name"), locationControls(order, "order", isGeographic(day)), fieldsOf("main")),
      tuckedAway(form, "Second window, pickup, skills and more", html("div.fields", fieldsOf("more"))),
      html("div.actions", html("button", "Add this order")),
    );
  };
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    onOrder(customerOf(order));
    clear();
    form.querySelector("input").focus();
  });
  clear();
  return form;
}

function customerOf({ time_window, second_window, note, ...order }) {
  const windows = [time_window, second_window].filter(Boolean);
  const when = windows.length > 1 ? { time_windows: windows } : { time_window: windows[0] };
  return { ...order, ...when, metadata: note && { note } };
}
