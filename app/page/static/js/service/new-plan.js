// The first screen: drop or pick a list of orders or a whole day, or try an example.

import { orderForm } from "voltwing/form/screen.js";
import { fill, html, named } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";
import { copyOf, filePicker, isDayFile } from "voltwing/service/files.js";
import { reporting } from "voltwing/service/problems.js";
import { startJob } from "voltwing/service/start-job.js";

const UPLOADS_KEPT = 3;

let uploads = []; // the latest first, so that a plan can be tried again with another fleet

export function newPlanScreen(context, droppedFile = null) {
  const { root, config } = context;
  const problems = html("div");
  const busy = html("span.muted", { role: "status" });
  const whileSending = reporting(problems, async (name, action) => {
    fill(busy, "Sending ", named(name), "…");
    await action().finally(() => fill(busy));
  });
  const sendFile = (file) =>
    whileSending(file.name, async () =>
      (await isDayFile(file)) ? startJob(file) : openForm(context, uploadOf(await copyOf(file))),
    );
  const goBack = (upload) => whileSending(upload.file.name, () => openForm(context, upload));
  const sendExample = ({ file }) =>
    whileSending(file, async () => startJob(await (await fetch(`page/examples/${file}`)).blob()));

  const exampleButton = (example) =>
    html(
      "button",
      { onclick: () => sendExample(example) },
      html("strong", example.name),
      html("span.muted", `${count(example.customers, "customer")}, ${count(example.stations, "station")}`),
      html("small", example.travel),
    );
  root.classList.add("welcome");
  fill(
    root,
    html("h1", "Plan a day"),
    html(
      "div.drop-zone",
      html("strong", "Drop your orders here"),
      html("span.muted", "Excel, CSV or GeoJSON, with a latitude, a longitude and a weight for each order"),
      html(
        "div.actions",
        filePicker("Choose a file", sendFile),
        uploads.map((one) => html("button", { onclick: () => goBack(one) }, "Go back to ", named(one.file.name))),
      ),
      html("small", "A day file is planned at once."),
      busy,
    ),
    problems,
    html("h2", "Or try an example"),
    html("div.examples", config.examples.map(exampleButton)),
  );
  if (droppedFile) sendFile(droppedFile);
}

// A file that was mended and is chosen again keeps the name and the date that its day was given.
function uploadOf(file) {
  const earlier = uploads.find((upload) => upload.file.name === file.name);
  return { today: { name: file.name.replace(/\.\w+$/, "").slice(0, 200) }, ...earlier, file, rowsLeftOut: [] };
}

async function openForm(context, upload) {
  uploads = [upload, ...uploads.filter(({ file }) => file.name !== upload.file.name)].slice(0, UPLOADS_KEPT);
  const closing = new AbortController();
  const leave = (file) => {
    closing.abort();
    newPlanScreen(context, file);
  };
  const signal = AbortSignal.any([context.signal, closing.signal]);
  // The form has the address of the first screen, so a link to that changes nothing by itself.
  addEventListener("click", ({ target }) => target.closest('a[href="#/"]') && leave(null), { signal });
  await orderForm({ ...context, signal }, upload, { onFile: leave, onCancel: () => leave(null) });
}
