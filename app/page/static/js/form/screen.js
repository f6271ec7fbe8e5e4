// From a file of orders to a job: the columns, the depot, the fleet, and the button that plans.

import { airFields } from "voltwing/form/air.js";
import { button, controls, refreshLiveTexts, tuckedAway } from "voltwing/form/controls.js";
import { dayOf, freshDraft, remember, rememberedDraft } from "voltwing/form/draft.js";
import { clearFaults, markErrors, markInvalidInputs, showFirstFault } from "voltwing/form/faults.js";
import { PLAN } from "voltwing/form/fields.js";
import { listCard } from "voltwing/form/list-card.js";
import { roadCheck } from "voltwing/form/off-road.js";
import { placeMap } from "voltwing/form/place-map.js";
import { depotFields, stationFields } from "voltwing/form/places.js";
import { isOnStreets, roadFields } from "voltwing/form/roads.js";
import { stationFile } from "voltwing/form/station-file.js";
import { vehicleCards } from "voltwing/form/vehicles.js";
import { fill, html } from "voltwing/lib/dom.js";
import { toJson } from "voltwing/lib/json.js";
import { Problem, api } from "voltwing/service/api.js";
import { filePicker } from "voltwing/service/files.js";
import { reporting } from "voltwing/service/problems.js";
import { startJob } from "voltwing/service/start-job.js";

/** `onFile(file)` starts again with another file, and `onCancel()` leaves the form. */
export async function orderForm({ root, config, signal }, file, { onFile, onCancel }) {
  const capabilities = await api("v1/capabilities", { signal });
  const draft = rememberedDraft();
  const today = { name: file.name.replace(/\.\w+$/, "").slice(0, 200) };
  const parts = { places: html("div.stack"), vehicles: html("div.stack"), plan: html("div.stack") };
  const [problems, memory] = [html("div"), html("span.muted")];
  const onStreets = () => isOnStreets(draft, capabilities, state.geographic);
  const state = {
    roads: roadCheck(onStreets, change),
    capabilities,
    orders: [],
    geographic: true,
    change,
    startPlacing: (place) => map.startPlacing(place),
  };

  const map = placeMap(draft, { tiles: config.tiles, bounds: capabilities.map_bounds, onMove: () => change(() => {}) });
  const orders = listCard("customers", file, { kept: draft.files, signal, onRead: showOrders });
  const moreStations = stationFile(draft, signal, change, map.revealPins);
  const air = airFields(draft, today, signal, change);
  signal.addEventListener("abort", map.destroy);

  function showOrders(items) {
    if (signal.aborted) return;
    Object.assign(state, { orders: items, geographic: !items.length || "lat" in items[0].location });
    Object.assign(today, { ...calendarOf(items), ...today });
    map.showOrders(items, state.geographic);
    change(() => {});
  }

  /** Applies an edit that adds, removes or moves something, and draws the form again. */
  function change(edit) {
    edit();
    keepingFocus(form, () => {
      fill(parts.places, depotFields(draft, state), stationFields(draft, state, moreStations));
      fill(parts.vehicles, vehicleCards(draft, change), air());
      fill(parts.plan, roadFields(draft, state), planFields(draft, today));
    });
    follow();
  }

  function follow() {
    memory.textContent = remember(draft) ? "This browser remembers the fleet." : "This browser cannot keep the fleet.";
    refreshLiveTexts(form);
    map.drawPins();
  }

  async function plan() {
    clearFaults(form);
    const customers = await orders.usable();
    const invalid = markInvalidInputs(form);
    if (!customers) {
      orders.element.append(html("p.fault", { role: "alert", tabindex: -1 }, "Correct the orders before you plan."));
    }
    if (customers && !invalid && !(await state.roads.anyOffRoad([draft.depot, ...draft.depots]))) {
      const day = dayOf(draft, { today, customers, geographic: state.geographic, onStreets: onStreets() });
      await startJob(toJson(day)).catch(showRefusal);
    }
    showFirstFault(form);
  }

  function showRefusal(problem) {
    if (!problem.errors?.length) throw problem;
    const elsewhere = markErrors(form, problem.errors);
    const ofOrders = elsewhere.filter(({ path }) => path.startsWith("customers["));
    orders.showErrors(ofOrders);
    if (ofOrders.length) orders.element.scrollIntoView({ block: "end" });
    const errors = elsewhere.filter((error) => !ofOrders.includes(error));
    if (errors.length) throw new Problem({ ...problem, errors });
  }

  const forget = () => {
    if (!confirm("Forget the depots, stations, vans, drones and zones, and start from the presets?")) return;
    change(() => Object.assign(draft, freshDraft(), { currency: undefined, no_fly_zones: undefined }));
  };
  const oninput = ({ target }) => {
    target.removeAttribute("aria-invalid");
    target.closest(".field")?.querySelector(".fault")?.remove();
    follow();
  };
  const onchange = ({ target }) => target.closest("[data-path*='.location.']") && map.revealPins();
  const planButton = button("Plan", reporting(problems, plan), ".primary");
  const form = html(
    "div.order-form",
    { oninput, onchange },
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
      html("div.actions", planButton, button("Cancel", onCancel), memory, button("Forget it", forget, ".link")),
    ),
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

function planFields(draft, today) {
  return [
    html("div.fields", controls(PLAN.name, today, "")),
    tuckedAway(
      draft.options,
      "Search time, even days, date and currency",
      html(
        "div.fields",
        controls(PLAN.options, draft.options, "options"),
        controls(PLAN.calendar, today, ""),
        controls(PLAN.currency, draft, ""),
      ),
    ),
    tuckedAway(
      (draft.uncertainty ??= {}),
      "Delays and punctuality",
      html(
        "div.fields",
        controls(PLAN.onTime, draft.options, "options"),
        controls(PLAN.uncertainty, draft.uncertainty, "uncertainty"),
      ),
    ),
  ];
}

/** Times with dates need the day to have one too: the earliest of them, here. */
function calendarOf(orders) {
  const times = orders.flatMap((order) => [order.time_window, order.time_windows].flat(2));
  const [date] = times.flatMap((time) => /^\d{4}-\d\d-\d\d/.exec(time) ?? []).toSorted();
  return date && { date, timezone: new Intl.DateTimeFormat().resolvedOptions().timeZone };
}

/** Drawing again replaces the elements, so the focus goes to the one that has taken its element's place. */
function keepingFocus(form, draw) {
  const focusable = () => [...form.querySelectorAll("input, select, button, summary")];
  const [focused, position] = [document.activeElement, focusable().indexOf(document.activeElement)];
  draw();
  if (!focused.isConnected) focusable()[position]?.focus({ preventScroll: true });
}
