// From a file of orders to a job: the columns, the depot, the fleet, and the button that plans.

import { airDoubts, airFields } from "voltwing/form/air.js";
import { likeliestDate } from "voltwing/form/calendar.js";
import { button } from "voltwing/form/controls.js";
import { OPTIONAL_PARTS, dayOf, freshDraft } from "voltwing/form/draft.js";
import { askWhatItHolds } from "voltwing/form/dropped-file.js";
import {
  clearFaults,
  mark,
  markInvalidInputs,
  markNotices,
  markRefusal,
  sendButton,
  showFirstFault,
} from "voltwing/form/faults.js";
import { listCard } from "voltwing/form/list-card.js";
import { changedParts, dateToday, partsOf, rememberedDraft } from "voltwing/form/memory.js";
import { noteChargesPlanned, staleCharges } from "voltwing/form/named-vehicles.js";
import { roadCheck } from "voltwing/form/off-road.js";
import { placeMap } from "voltwing/form/place-map.js";
import { depotFields, stationFields } from "voltwing/form/places.js";
import { planFields } from "voltwing/form/plan-fields.js";
import { redrawing } from "voltwing/form/redraw.js";
import { isOnStreets, roadFields } from "voltwing/form/roads.js";
import { stationFile } from "voltwing/form/station-file.js";
import { vehicleCards } from "voltwing/form/vehicles.js";
import { inFormWords } from "voltwing/form/wording.js";
import { fill, html, named } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";
import { toJson } from "voltwing/lib/json.js";
import { warningBox } from "voltwing/lib/notices.js";
import { patiently, post } from "voltwing/service/api.js";
import { filePicker, takeDroppedFiles } from "voltwing/service/files.js";
import { reporting } from "voltwing/service/problems.js";
import { startJob } from "voltwing/service/start-job.js";

/**
 * `upload` has the orders' `file`, and keeps what holds for those orders alone, such as `today`: the day's name and
 * date. `onFile(file)` starts again with another file, and `onCancel()` leaves the form.
 */
export async function orderForm({ root, config, signal }, upload, { onFile, onCancel }) {
  const capabilities = await patiently("v1/capabilities", signal);
  const { draft, keep } = rememberedDraft(signal, showOtherTab);
  const { today } = upload;
  const form = html("div.order-form");
  const parts = { places: html("div.stack"), vehicles: html("div.stack"), plan: html("div.stack") };
  const [problems, memory, news] = [html("div"), html("span"), html("span.news", { role: "status" })];
  const send = sendButton("Plan", reporting(problems, plan));
  const change = redrawing(form, draw, afterEdit);
  const onStreets = () => isOnStreets(draft, capabilities, setting.geographic);
  const setting = {
    roads: roadCheck(onStreets, change),
    capabilities,
    signal,
    orders: [],
    geographic: true,
    change,
    remove,
    startPlacing: (place) => map.startPlacing(place),
  };

  const map = placeMap(draft, { tiles: config.tiles, bounds: capabilities.map_bounds, onMove: () => change() });
  const orders = listCard("customers", upload, { draft, signal, onRead: showOrders, query: typedDate });
  const moreStations = stationFile(draft, setting, map.revealPins);
  const air = airFields(draft, setting);
  signal.addEventListener("abort", map.destroy);

  // It picks the weekday of a customer's opening hours.
  function typedDate() {
    return today.date && today.date !== upload.dateOfOrders ? [["date", today.date]] : [];
  }

  function showOrders(items) {
    Object.assign(setting, { orders: items, geographic: !items.length || "lat" in items[0].location });
    map.showOrders(items, setting.geographic);
    change();
  }

  function draw() {
    const dateOfOrders = likeliestDate(setting.orders, draft.depot);
    fill(parts.places, depotFields(draft, setting), stationFields(draft, setting, moreStations.element));
    fill(parts.vehicles, vehicleCards(draft, setting), air.draw());
    fill(parts.plan, roadFields(draft, setting), planFields(draft, upload, dateOfOrders));
  }

  function afterEdit() {
    fill(news);
    send.reset();
    memory.textContent = keep() ? "This browser remembers the fleet." : "This browser cannot keep the fleet.";
    map.drawPins();
  }

  function showOtherTab(changed) {
    if (changed.every((name) => name === "files" || name === "sheets")) return;
    change();
    fill(news, "The form shows what was changed in another tab.");
  }

  /** A `change` that can be undone until the next edit. */
  function remove(what, edit) {
    const before = structuredClone(draft);
    edit();
    const lost = Object.fromEntries(changedParts(partsOf(before), draft).map((name) => [name, before[name]]));
    change();
    const undo = button("Undo", () => change(() => Object.assign(draft, lost)));
    fill(news, "Removed ", named(what), ". ", undo);
    undo.focus({ preventScroll: true });
  }

  async function plan() {
    clearFaults(form);
    orders.showNotices([]);
    const customers = await orders.usable();
    const hasStations = await moreStations.take();
    const invalid = markInvalidInputs(form);
    if (!customers) mark(orders.refusal, "Correct the orders before you plan.");
    if (customers && hasStations && !invalid && !(await setting.roads.anyOffRoad([draft.depot, ...draft.depots]))) {
      const { geographic } = setting;
      const day = dayOf(draft, { today, customers, leftOut: orders.leftOut(), geographic, onStreets: onStreets() });
      const markFaults = (errors) => showNotices(errors, "fault");
      await sendDay(toJson(day)).catch((problem) => markRefusal(form, problem, markFaults));
    }
    showFirstFault(form);
  }

  async function sendDay(day) {
    const { warnings } = await post("v1/validate", day);
    const doubts = [...airDoubts(draft, setting.orders), ...staleCharges(draft), ...warnings];
    if (send.asksFirst(doubts)) {
      fill(problems, warningBox(showNotices(doubts, "doubt")));
      fill(news, `Read the ${count(doubts.length, "warning")} in yellow first.`);
      return;
    }
    if (draft.drones.length) draft.wind.date = dateToday();
    noteChargesPlanned(draft);
    keep();
    await startJob(day);
  }

  /** Returns those that are about no field and no order. */
  function showNotices(notices, look) {
    const elsewhere = markNotices(form, notices, look).map((notice) => ({ ...notice, ...inFormWords(notice, form) }));
    const ofOrders = elsewhere.filter(({ path }) => path.startsWith("customers["));
    orders.showNotices(ofOrders, look === "fault");
    return elsewhere.filter((notice) => !ofOrders.includes(notice));
  }

  const forget = () => {
    if (!confirm("Forget the depots, stations, vans, drones and zones, and start from the presets?")) return;
    change(() => Object.assign(draft, freshDraft(), OPTIONAL_PARTS));
  };
  const uses = { "Other orders": onFile, "Charging stations": moreStations.open, "No-fly zones": air.open };
  takeDroppedFiles((file) => askWhatItHolds(form, file, uses), signal);
  form.addEventListener("change", ({ target }) => target.closest("[data-path*='.location.']") && map.revealPins());
  form.addEventListener("focusout", ({ target }) => target.type === "date" && orders.followQuery());
  fill(
    form,
    html(
      "div.stack",
      step("1. Orders", orders.element, filePicker("Choose another file", onFile)),
      step("2. Depot and stations", parts.places),
    ),
    map.element,
    html(
      "div.stack",
      step("3. Vans and drones", parts.vehicles),
      step("4. Roads and plan", parts.plan),
      problems,
      html("p.muted", memory, " ", button("Forget it", forget, ".link")),
    ),
    html("div.actions.send-bar", send.element, button("Cancel", onCancel), news),
  );
  root.classList.remove("welcome");
  fill(root, html("h1", "Plan a day"), form);
  showOrders([]);
}

function step(title, content, tools = null) {
  return html(
    "section.card",
    { "aria-label": title },
    html("header", html("h2", title), tools),
    html("div.step", content),
  );
}
