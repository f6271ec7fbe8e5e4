// One study's screen: its verdict, chart and table, which fill in as its runs end.

import { fill, html, named } from "voltwing/lib/dom.js";
import { count, number } from "voltwing/lib/format.js";
import { warningBox } from "voltwing/lib/notices.js";
import { hasEnded, patiently, post } from "voltwing/service/api.js";
import { deleteButton } from "voltwing/service/delete-button.js";
import { problemBox, reporting } from "voltwing/service/problems.js";
import { moment, statusLabel } from "voltwing/service/status.js";
import { studyChart } from "voltwing/study/chart.js";
import { studyTable } from "voltwing/study/rows.js";
import { questionOf } from "voltwing/study/start.js";

const POLL_S = 1;

export async function studyScreen({ root, id, signal, refreshSidebar }) {
  const path = `v1/studies/${id}`;
  let study = await patiently(path, signal);
  document.title = `${study.name ?? "Study"} · Voltwing`;

  const [heading, problems, body] = [html("div"), html("div"), html("div.stack")];
  const stop = html("button.primary", { onclick: reporting(problems, () => post(`${path}/cancel`)) }, "Stop the study");
  const remove = deleteButton(path, "Delete this study, with all its plans?", problems);
  fill(root, html("div.heading", heading, html("div.actions", stop, remove)), problems, body);

  const draw = () => {
    stop.hidden = hasEnded(study);
    fill(heading, title(study));
    fill(body, findings(study));
  };
  draw();
  while (!hasEnded(study)) {
    const before = study;
    study = await patiently(`${path}?wait=${POLL_S}`, signal);
    if (study.runs_done !== before.runs_done || study.status !== before.status) draw();
  }
  refreshSidebar();
}

function title(study) {
  const { name, kind, runs, created_at } = study;
  return [
    html("h1", named(name ?? "Unnamed day"), ": ", questionOf(kind)),
    html("p.muted", statusLabel(study), ` · ${moment(created_at)} · ${count(runs, "run")} of each variation`),
  ];
}

function findings(study) {
  const done = `${number(study.runs_done)} of ${count(study.runs_total, "run")} done`;
  const bar = html("progress", { max: study.runs_total, value: study.runs_done, "aria-label": done });
  return [
    study.error && problemBox({ title: "Some runs failed", detail: study.error }),
    hasEnded(study)
      ? html("p.callout.verdict", named(study.verdict))
      : html("section.card.padded", html("h2", done), bar),
    warningBox(study.warnings),
    studyChart(study.rows, study.currency),
    studyTable(study),
  ];
}
