// The start of a driver's page: one van's run sheet, at `sheet?job=ID&van=NAME`. It loads only that van's part of the plan.

import { fill, html, named } from "voltwing/lib/dom.js";
import { sheetNews } from "voltwing/plan/changes.js";
import { isGeographic } from "voltwing/plan/geometry.js";
import { planModel } from "voltwing/plan/model.js";
import { runSheet } from "voltwing/plan/run-sheet.js";
import { Marks, Selection } from "voltwing/plan/selection.js";
import { api, download, hasEnded, patiently } from "voltwing/service/api.js";
import { keyBox } from "voltwing/service/key-box.js";
import { problemBox, reporting } from "voltwing/service/problems.js";
import { newerVersion } from "voltwing/service/versions.js";

const LOOK_EVERY_MS = 60_000;

const main = document.querySelector("main");
const address = new URLSearchParams(location.search);
const [job, van] = [address.get("job"), address.get("van")];
const outdated = html("div");
const jobPath = `v1/jobs/${encodeURIComponent(job)}`;
const part = (name) => `${jobPath}/${name}?${new URLSearchParams({ van })}`;

async function show() {
  fill(main, html("p.empty", "Loading…"));
  try {
    const [day, plan] = await Promise.all([patiently(part("day")), patiently(part("plan"))]);
    document.title = [van, day.name, "Voltwing"].filter(Boolean).join(" · ");
    fill(main, sheetOf(planModel(day, plan)));
    lookForNewerPlan();
  } catch (error) {
    fill(main, problemBox(error));
  }
}

// A driver must not go on by a plan that has been replaced. With no connection, the sheet stays as it is.
async function lookForNewerPlan() {
  const newer = await api(jobPath).then(newerVersion).catch(() => null);
  if (!newer || !hasEnded(newer)) return;
  const link = html("a", { href: `sheet?${new URLSearchParams({ job: newer.id, van })}` }, "Open the new sheet");
  fill(outdated, html("p.callout.error.outdated", { role: "alert" }, "This day has been planned again. ", link));
}

function sheetOf(model) {
  if (!model.vans.length) return html("div.stack", outdated, html("h1", named(van)), sheetNews(van, model));
  const problems = html("div");
  const selection = new Selection();
  const save = (label, name, ending) => {
    const filename = [model.day.name, van].filter(Boolean).join("-") + ending;
    return html("button", { onclick: reporting(problems, () => download(part(name), filename)) }, label);
  };
  const tools = html(
    "div.actions",
    html("button", { onclick: () => print() }, "Print"),
    isGeographic(model.day) && save("GPX file", "plan.gpx", ".gpx"),
    save("CSV", "stops.csv", ".csv"),
    save("Offline copy", "report.html", ".html"),
  );
  const sheet = runSheet(model.vans[0], { model, selection, marks: new Marks(selection) });
  sheet.classList.add("shown");
  return html("div.run-sheets", outdated, tools, problems, sheet);
}

if ((await api("page/config.json")).needs_key) document.getElementById("offline").after(keyBox(show));
if (job && van) {
  show();
  setInterval(lookForNewerPlan, LOOK_EVERY_MS);
  document.addEventListener("visibilitychange", () => document.hidden || lookForNewerPlan());
} else {
  fill(main, problemBox({ title: "This address names no job or no van", detail: "Ask for the sheet's link again." }));
}
