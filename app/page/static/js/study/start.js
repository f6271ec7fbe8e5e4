// The form that starts a what-if study of the day on show.

import { WHOLE, button, controls } from "voltwing/form/controls.js";
import { clearFaults, markInvalidInputs, markRefusal, showFirstFault } from "voltwing/form/faults.js";
import { redrawing } from "voltwing/form/redraw.js";
import { clockOf } from "voltwing/lib/clock.js";
import { fill, html } from "voltwing/lib/dom.js";
import { parseJson, toJson } from "voltwing/lib/json.js";
import { Problem, post } from "voltwing/service/api.js";
import { reporting } from "voltwing/service/problems.js";

const KINDS = {
  drones: "Do the drones pay?",
  "drone-charging": "Charge the drones, or swap batteries?",
  "van-thresholds": "Which battery thresholds for the vans?",
  "en-route": "What would launching on the move save?",
  "drone-thresholds": "Which battery thresholds for the drones?",
  "on-time": "What does punctuality cost?",
  algorithms: "Which algorithm?",
};
const ABOUT_DRONES = ["drones", "drone-charging", "en-route", "drone-thresholds"];
const OWN = "own";
const RUNS = { name: "runs", label: "Runs of each", required: true, min: 1, ...WHOLE };
const SECONDS = { name: "time_limit_s", label: "Seconds a run", required: true, min: 0.1 };
const SAMPLE = `[
  {"label": "as it is", "set": {}},
  {"label": "charge to 90%", "set": {"fleet[*].max_charge_soc": 0.9}}
]`;

export function questionOf(kind) {
  return KINDS[kind] ?? "Which variation is best?";
}

export function studyTab(day) {
  const draft = { runs: 5, options: { time_limit_s: day.options.time_limit_s ?? 10 } };
  const variations = html("textarea", { rows: 6, spellcheck: "false" }, SAMPLE);
  const [form, fields, problems] = [html("div.stack"), html("div.fields"), html("div")];
  const change = redrawing(form, draw, () => {});
  const hasDrones = day.fleet.some((van) => Object.values(van.drones).some(Boolean));
  const questions = Object.entries(KINDS).filter(([name]) => hasDrones || !ABOUT_DRONES.includes(name));
  const kind = html(
    "select",
    { onchange: () => change() },
    [...questions, [OWN, "My own variations"]].map(([value, text]) => html("option", { value }, text)),
  );

  function draw() {
    const keepPast = day.progress && {
      name: "keepsPast",
      label: `Keep what was done by ${clockOf(day).text(day.progress.now)}, and study only the rest of the day`,
      kind: "flag",
    };
    fill(
      fields,
      html("label", "Question", kind),
      controls([RUNS], draft, ""),
      controls([SECONDS], draft.options, "day.options"),
      keepPast && controls([keepPast], draft, ""),
      kind.value === OWN && html("label.wide", "Variations (JSON)", variations),
    );
  }

  async function start() {
    clearFaults(form);
    if (markInvalidInputs(form)) return showFirstFault(form);
    const question = kind.value === OWN ? { variations: parsed(variations.value) } : { kind: kind.value };
    // With no earlier plan to start from, no variation has a head start.
    const past = draft.keepsPast ? {} : { initial_plan: null, progress: null };
    const studied = { ...day, ...past, options: { ...day.options, ...draft.options } };
    const open = (study) => (location.hash = `#/studies/${study.id}`);
    await post("v1/studies", toJson({ day: studied, runs: draft.runs, ...question })).then(open, (problem) =>
      markRefusal(form, problem),
    );
  }

  const about = "A study plans the whole day several times under each variation, and compares the costs.";
  const send = button("Start the study", reporting(problems, start), ".primary");
  fill(form, html("p.muted", about, " Daily plans go first."), fields, html("div.actions", send), problems);
  change();
  return { name: "study", title: "What if…", panel: form };
}

function parsed(text) {
  try {
    return parseJson(text);
  } catch (error) {
    throw new Problem({ title: "The variations are not JSON", detail: error.message });
  }
}
