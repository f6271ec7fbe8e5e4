// The form that starts a what-if study of the day on show.

import { html } from "voltwing/lib/dom.js";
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
const OWN = "own";
const SAMPLE = `[
  {"label": "as it is", "set": {}},
  {"label": "charge to 90%", "set": {"fleet[*].max_charge_soc": 0.9}}
]`;

export function questionOf(kind) {
  return KINDS[kind] ?? "Which variation is best?";
}

export function studyTab(day) {
  const options = Object.entries({ ...KINDS, [OWN]: "My own variations" }).map(([value, text]) =>
    html("option", { value }, text),
  );
  const kind = html("select", { onchange: () => (own.hidden = kind.value !== OWN) }, options);
  const runs = html("input", { type: "number", min: 1, value: 5, required: true });
  const seconds = html("input", {
    type: "number",
    min: 0,
    step: "any",
    value: day.options.time_limit_s ?? 10,
    required: true,
  });
  const variations = html("textarea", { rows: 6, spellcheck: "false" }, SAMPLE);
  const own = html("label.wide", { hidden: true }, "Variations (JSON)", variations);
  const problems = html("div");

  const start = async () => {
    const question = kind.value === OWN ? { variations: parsed(variations.value) } : { kind: kind.value };
    // With no earlier plan to start from, no variation has a head start.
    const studied = { ...day, initial_plan: null, options: { ...day.options, time_limit_s: Number(seconds.value) } };
    const study = await post("v1/studies", toJson({ day: studied, runs: Number(runs.value), ...question }));
    location.hash = `#/studies/${study.id}`;
  };
  const form = html(
    "form.fields",
    { onsubmit: reporting(problems, start) },
    html("label", "Question", kind),
    html("label", "Runs of each", runs),
    html("label", "Seconds a run", seconds),
    own,
    html("button.primary", "Start the study"),
  );
  const about = html(
    "p.muted",
    "A study plans this day several times under each variation and compares the costs. Daily jobs go first.",
  );
  return { name: "study", title: "What if…", panel: html("div.stack", about, form, problems) };
}

function parsed(text) {
  try {
    return parseJson(text);
  } catch (error) {
    throw new Problem({ title: "The variations are not JSON", detail: error.message });
  }
}
