// One job's screen: its progress and best plan while it runs, then its plan and what to do with it.

import { fill, html, named } from "voltwing/lib/dom.js";
import { warningBox } from "voltwing/lib/notices.js";
import { isGeographic } from "voltwing/plan/geometry.js";
import { planView } from "voltwing/plan/view.js";
import { studyTab } from "voltwing/study/start.js";
import { download, hasEnded, patiently, post } from "voltwing/service/api.js";
import { deleteButton } from "voltwing/service/delete-button.js";
import { orderEditor } from "voltwing/service/order-editor.js";
import { problemBox, reporting } from "voltwing/service/problems.js";
import { progressCard } from "voltwing/service/progress.js";
import { moment, statusLabel } from "voltwing/service/status.js";
import { jobName, newerVersionNote } from "voltwing/service/versions.js";

const POLL_S = 0.5;
const PREVIEW_EVERY_MS = 3000;

export async function jobScreen({ root, id, config, signal, refreshSidebar }) {
  const path = `v1/jobs/${id}`;
  fill(root, html("p.empty", "Loading…"));
  let [job, day] = await Promise.all([patiently(path, signal), patiently(`${path}/day`, signal)]);
  document.title = `${jobName(job)} · Voltwing`;

  const [heading, problems, body] = [html("div.heading"), html("div"), html("div.stack")];
  const progress = progressCard(reporting(problems, () => post(`${path}/cancel`)));
  const stage = planStage(body, day, { tiles: config.tiles, earlierDay: await earlierDayOf(job, signal) }, signal);
  fill(root, heading, newerVersionNote(job, signal), problems, !hasEnded(job) && progress.element, body);
  fill(body, warningBox(job.warnings, day));

  while (!hasEnded(job)) {
    fill(heading, title(job));
    progress.update(job, day.currency);
    if (job.progress && stage.wantsPreview(job.progress.best_cost)) stage.show(await planIfAny(path, signal));
    job = await patiently(`${path}?wait=${POLL_S}`, signal);
  }

  const plan = await planIfAny(path, signal);
  const remove = deleteButton(path, "Delete this job, with its day and its plan?", problems);
  progress.element.remove();
  fill(heading, title(job), html("div.actions", plan && downloads(job, day, problems), remove));
  if (job.error) fill(problems, problemBox({ title: "This job failed", detail: job.error }));
  if (plan) {
    const editor = orderEditor(day, plan, path);
    const saveGpx = reporting(problems, (van, filename) =>
      download(`${path}/plan.gpx?${new URLSearchParams({ van })}`, filename),
    );
    const sheetAddress = (van) => `sheet?${new URLSearchParams({ job: id, van })}`;
    const options = { actionsFor: editor.actionsFor, moreTabs: [editor.tab, studyTab(day)], saveGpx, sheetAddress };
    const askForRisk = reporting(problems, async () => {
      await post(`${path}/risk`);
      stage.show(await planIfAny(path, signal), options);
    });
    stage.show(plan, { ...options, askForRisk });
  } else if (!job.error) {
    fill(body, html("p.card.empty", "This job was cancelled before it had a plan."));
  }
  refreshSidebar();
}

// Holds the plan on show. A better one replaces it, but not while somebody is working in it.
function planStage(body, day, lasting, signal) {
  let shown = null;
  signal.addEventListener("abort", () => shown?.view.destroy());
  const show = (plan, options) => {
    if (!plan) return;
    const state = shown?.view.state();
    shown?.view.destroy();
    shown = { view: planView(day, plan, { ...lasting, ...options }), cost: plan.cost.total, since: Date.now() };
    fill(body, shown.view.element);
    if (state) shown.view.resume(state);
  };
  const wantsPreview = (bestCost) =>
    !shown || (bestCost !== shown.cost && Date.now() - shown.since > PREVIEW_EVERY_MS && !shown.view.isInUse());
  return { show, wantsPreview };
}

// The job that a re-plan came from may have been deleted since.
function earlierDayOf({ parent_id }, signal) {
  const unlessGone = (error) => (error.status === 404 ? null : Promise.reject(error));
  return parent_id && patiently(`v1/jobs/${parent_id}/day`, signal).catch(unlessGone);
}

// A plan that an earlier version stored has no activities. Asking for them costs more, so it is done only then.
async function planIfAny(path, signal) {
  const unlessNone = (error) => (error.status === 409 ? null : Promise.reject(error));
  const plan = await patiently(`${path}/plan`, signal).catch(unlessNone);
  const lacksActivities = plan?.routes.some((route) => !route.stops[0].activities?.length);
  return lacksActivities ? patiently(`${path}/plan?activities=true`, signal) : plan;
}

function title(job) {
  const study = job.study_id && [" · ", html("a", { href: `#/studies/${job.study_id}` }, "back to its study")];
  const parent = job.parent_id && [" · ", html("a", { href: `#/jobs/${job.parent_id}` }, "the plan before it")];
  return html(
    "div",
    html("h1", named(jobName(job))),
    html("p.muted", statusLabel(job), " · ", moment(job.created_at), study, parent),
  );
}

function downloads(job, day, problems) {
  const button = (label, part, file = part) => {
    const save = () => download(`v1/jobs/${job.id}/${part}`, `${job.name ?? job.id}-${file}`);
    return html("button", { onclick: reporting(problems, save) }, label);
  };
  return [
    html("button", { onclick: () => print() }, "Print run sheets"),
    button("Report", "report.html"),
    button("CSV", "stops.csv"),
    isGeographic(day) && button("GeoJSON", "plan.geojson"),
    button("JSON", "plan", "plan.json"),
  ];
}
