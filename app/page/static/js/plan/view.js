// A whole plan on the page. The live page and the offline report both show exactly this.

import { html } from "voltwing/lib/dom.js";
import { warningBox } from "voltwing/lib/notices.js";
import { tabs } from "voltwing/lib/tabs.js";
import { changesTab, replanNote } from "voltwing/plan/changes.js";
import { chargePlan } from "voltwing/plan/charge-plan.js";
import { costs } from "voltwing/plan/costs.js";
import { finder } from "voltwing/plan/finder.js";
import { planMap } from "voltwing/plan/map.js";
import { planModel } from "voltwing/plan/model.js";
import { orderChanges, withoutCancellations } from "voltwing/plan/order-changes.js";
import { pickCard } from "voltwing/plan/pick-card.js";
import { plugTimetables } from "voltwing/plan/plugs.js";
import { riskNote, riskTab } from "voltwing/plan/risk.js";
import { runSheets } from "voltwing/plan/run-sheets.js";
import { Marks, Selection } from "voltwing/plan/selection.js";
import { balanceNote, summary } from "voltwing/plan/summary.js";
import { timeline } from "voltwing/plan/timeline.js";
import { unassignedTab } from "voltwing/plan/unassigned.js";

/**
 * The live page adds what needs a service: `moreTabs`, `askForRisk()`, buttons from `actionsFor(place)`, a van's
 * `sheetAddress(name)` and a re-plan's `earlierDay`. A view that replaces another goes on from that one's `state()`.
 */
export function planView(day, plan, options = {}) {
  const { tiles = null, moreTabs = [], actionsFor = () => null, askForRisk = null, earlierDay = null } = options;
  const model = planModel(day, plan);
  const selection = new Selection();
  const view = { model, selection, marks: new Marks(selection) };
  const map = planMap(view, { tiles, tools: finder(view) });
  const orders = orderChanges(model, earlierDay);
  const panels = [
    changesTab(view, orders),
    { name: "costs", title: "Costs", panel: costs(view) },
    { name: "charging", title: "Charge plan", panel: chargePlan(view) },
    { name: "plugs", title: "Plugs", panel: plugTimetables(view) },
    { name: "sheets", title: "Run sheets", panel: runSheets(view, options) },
    unassignedTab(view),
    riskTab(view, askForRisk),
    ...moreTabs,
  ].filter((tab) => tab?.panel);
  const details = tabs("Details of the plan", panels);
  const openTab = (id) => details.querySelector(`#${id}`)?.click();
  const showChanges = () => {
    openTab("tab-changes");
    details.scrollIntoView();
  };
  const element = html(
    "div.plan",
    { tabindex: -1, onkeydown: (event) => event.key === "Escape" && selection.clear() },
    summary(model),
    replanNote(model, orders, showChanges),
    balanceNote(model),
    riskNote(model),
    warningBox(withoutCancellations(plan.warnings, day, orders).map(withoutRoutePath), day),
    html("div.views", map.element, pickCard(view, actionsFor), timeline(view)),
    details,
  );

  const isInUse = () => Boolean(selection.van ?? selection.place) || element.contains(document.activeElement);
  const state = () => ({
    tab: details.querySelector("[role=tab][aria-selected=true]").id,
    van: selection.van?.name,
    place: selection.place?.name,
  });
  const resume = ({ tab, van: vanName, place: placeName }) => {
    const van = model.vans.find(({ name }) => name === vanName);
    const place = model.places.find(({ name }) => name === placeName);
    openTab(tab);
    if (van) selection.pickVan(van);
    if (place) selection.pickPlace(place);
  };
  return { element, isInUse, state, resume, destroy: map.destroy };
}

// Such a warning names its van and its stop in words.
function withoutRoutePath(warning) {
  return warning.path.startsWith("routes") ? { ...warning, path: "" } : warning;
}
