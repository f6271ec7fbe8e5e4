// Report trouble, cancel and add orders, then plan again from the plan on show. The old job stays as it is.

import { button, controls, tuckedAway } from "voltwing/form/controls.js";
import {
  clearFaults,
  markInvalidInputs,
  markNotices,
  markRefusal,
  sendButton,
  showFirstFault,
} from "voltwing/form/faults.js";
import { redrawing } from "voltwing/form/redraw.js";
import { fill, html } from "voltwing/lib/dom.js";
import { toJson } from "voltwing/lib/json.js";
import { planModel } from "voltwing/plan/model.js";
import { withDayFile } from "voltwing/service/changed-day.js";
import { filePicker } from "voltwing/service/files.js";
import { freshOrders, orderChanges } from "voltwing/service/order-changes.js";
import { reporting } from "voltwing/service/problems.js";
import { startJob } from "voltwing/service/start-job.js";
import { freshProgress, troubleForm } from "voltwing/service/trouble-form.js";

const CHANGE_COST = { name: "change_cost", label: "Cost of moving an order to another van", placeholder: 0 };

const drafts = new Map(); // by job, so that a look at another screen loses nothing

/** Returns its `tab`, and `actionsFor(place)`: the button that cancels a picked customer's order. */
export function orderEditor(day, plan, jobPath) {
  const draft = drafts.get(jobPath) ?? freshDraft(day);
  drafts.set(jobPath, draft);
  const [title, fields, problems, panel] = [html("span"), html("div.stack"), html("div"), html("div.stack.replan")];
  const replan = reporting(problems, sendChanges);
  const send = sendButton("Plan again", () => replan(null));
  const change = redrawing(panel, draw, send.reset);
  const trouble = troubleForm(planModel(day, plan), draft.progress, change);
  const orders = orderChanges(day, draft.orders, change);
  const toggle = button("", () => orders.toggle(pickedName));
  const shortcut = button("Review", openTab, ".primary");
  let pickedName = null;

  function draw() {
    const more = [
      controls([CHANGE_COST], draft.options, "options"),
      filePicker("Plan again from a changed day file", replan),
    ];
    fill(
      fields,
      html("h3", "The day so far"),
      trouble.draw(),
      html("h3", "Orders"),
      orders.draw(),
      tuckedAway(draft, "A changed day file, and the cost of a change", html("div.fields", more)),
    );
    drawElsewhere();
  }

  function drawElsewhere() {
    const { add, cancel } = draft.orders;
    const changes = add.length + cancel.length;
    title.textContent = changes ? `Change orders (${changes}), re-plan` : "Change orders, re-plan";
    toggle.textContent = cancel.includes(pickedName) ? "Keep order" : "Cancel order";
    shortcut.hidden = !changes;
  }

  async function sendChanges(file) {
    clearFaults(panel);
    if (orders.takeTyped() && (await isSound(file))) {
      const changes = { progress: trouble.read(), ...orders.read(), options: { change_cost: 0, ...draft.options } };
      const body = file ? await withDayFile(changes, file) : toJson(changes);
      const forget = () => drafts.delete(jobPath);
      await startJob(body, `${jobPath}/replan`).then(forget, (problem) => markRefusal(panel, problem));
    }
    showFirstFault(panel);
  }

  async function isSound(file) {
    const filledIn = fields.querySelectorAll(":scope > :not(.new-order)");
    if ([...filledIn].filter(markInvalidInputs).length) return false;
    const faults = trouble.faults();
    markNotices(panel, faults, "fault");
    if (faults.length) return false;
    // A changed day file may have other hours and vans than the day on show.
    const doubts = [...trouble.doubts(), ...(file ? [] : await orders.doubts())];
    markNotices(panel, doubts, "doubt");
    return !send.asksFirst(doubts);
  }

  fill(panel, fields, html("div.actions", send.element, html("span.muted", "This plan is kept as it is.")), problems);
  change();
  const actionsFor = (place) => {
    pickedName = place.name;
    drawElsewhere();
    return place.kind === "customer" && [toggle, shortcut];
  };
  return { tab: { name: "change", title, panel }, actionsFor };
}

function freshDraft(day) {
  const options = day.options.change_cost ? { change_cost: day.options.change_cost } : {};
  return { progress: freshProgress(day), orders: freshOrders(), options };
}

function openTab() {
  const tab = document.getElementById("tab-change");
  tab.click();
  tab.focus();
  tab.scrollIntoView();
}
