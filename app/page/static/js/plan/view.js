// A whole plan on the page. The live page and the offline report both show exactly this.

import { html } from "voltwing/lib/dom.js";
import { number } from "voltwing/lib/format.js";
import { warningBox } from "voltwing/lib/notices.js";
import { tabs } from "voltwing/lib/tabs.js";
import { changesTab, underWayNote } from "voltwing/plan/changes.js";
import { chargePlan } from "voltwing/plan/charge-plan.js";
import { costs } from "voltwing/plan/costs.js";
import { finder } from "voltwing/plan/finder.js";
import { planMap } from "voltwing/plan/map.js";
import { planModel } from "voltwing/plan/model.js";
import { pickCard } from "voltwing/plan/pick-card.js";
import { plugTimetables } from "voltwing/plan/plugs.js";
import { riskNote, riskTab } from "voltwing/plan/risk.js";
import { runSheets } from "voltwing/plan/run-sheets.js";
import { Marks, Selection } from "voltwing/plan/selection.js";
import { balanceNote, summary } from "voltwing/plan/summary.js";
import { timeline } from "voltwing/plan/timeline.js";
import { unassignedList } from "voltwing/plan/unassigned.js";

/** The live page adds what needs a service: `moreTabs`, `askForRisk()`, and buttons from `actionsFor(place)`. */
export function planView(day, plan, options = {}) {
  const { tiles = null, moreTabs = [], actionsFor = () => null, saveGpx = null, askForRisk = null } = options;
  const model = planModel(day, plan);
  const selection = new Selection();
  const view = { model, selection, marks: new Marks(selection) };
  const map = planMap(view, { tiles, tools: finder(view) });
  const panels = [
    plan.under_way && changesTab(view),
    { name: "costs", title: "Costs", panel: costs(view) },
    { name: "charging", title: "Charge plan", panel: chargePlan(view) },
    { name: "plugs", title: "Plugs", panel: plugTimetables(view) },
    { name: "sheets", title: "Run sheets", panel: runSheets(view, saveGpx) },
    { name: "unassigned", title: `Unassigned (${number(model.unassigned.length)})`, panel: unassignedList(view) },
    !plan.under_way && changesTab(view),
    riskTab(view, askForRisk),
    ...moreTabs,
  ].filter((tab) => tab?.panel);
  const element = html(
    "div.plan",
    { tabindex: -1, onkeydown: (event) => event.key === "Escape" && selection.clear() },
    summary(model),
    underWayNote(model),
    balanceNote(model),
    riskNote(model),
    warningBox(plan.warnings),
    html("div.views", map.element, pickCard(view, actionsFor), timeline(view)),
    tabs("Details of the plan", panels),
  );
  const isInUse = () => Boolean(selection.van ?? selection.place) || element.contains(document.activeElement);
  return { element, isInUse, destroy: map.destroy };
}
