// The start of a report: one file that carries its own day and plan.

import { fill, html, named } from "voltwing/lib/dom.js";
import { parseJson } from "voltwing/lib/json.js";
import { save } from "voltwing/lib/save.js";
import { planView } from "voltwing/plan/view.js";

const { day, plan, gpx } = parseJson(document.getElementById("data").textContent);
const heading = html(
  "div.heading",
  html("h1", named(day.name ?? "Plan")),
  html("span.muted", day.date, " Planned with Voltwing"),
);
fill(document.querySelector("main"), html("div.stack", heading, planView(day, plan, { saveGpx }).element));

async function saveGpx(van, filename) {
  const gzipped = new Blob([Uint8Array.from(atob(new Map(gpx).get(van)), (byte) => byte.charCodeAt(0))]);
  const file = gzipped.stream().pipeThrough(new DecompressionStream("gzip"));
  save(await new Response(file, { headers: { "Content-Type": "application/gpx+xml" } }).blob(), filename);
}
