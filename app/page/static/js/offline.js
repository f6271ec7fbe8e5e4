// The start of a report: one file that carries its own day and plan.

import { fill, html, named } from "voltwing/lib/dom.js";
import { parseJson } from "voltwing/lib/json.js";
import { planView } from "voltwing/plan/view.js";

const { day, plan } = parseJson(document.getElementById("data").textContent);
const heading = html(
  "div.heading",
  html("h1", named(day.name ?? "Plan")),
  html("span.muted", day.date, " Planned with Voltwing"),
);
fill(document.querySelector("main"), html("div.stack", heading, planView(day, plan).element));
