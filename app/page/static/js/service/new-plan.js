// The first screen: drop or pick a list of orders or a whole day, or try an example.

import { orderForm } from "voltwing/form/screen.js";
import { fill, html, named } from "voltwing/lib/dom.js";
import { count } from "voltwing/lib/format.js";
import { filePicker, isDayFile } from "voltwing/service/files.js";
import { reporting } from "voltwing/service/problems.js";
import { startJob } from "voltwing/service/start-job.js";

let lastOrders = null; // so that a plan can be tried again with another fleet

export function newPlanScreen(context, droppedFile = null) {
  const { root, config } = context;
  const problems = html("div");
  const busy = html("span.muted", { role: "status" });
  const whileSending = reporting(problems, async (name, action) => {
    fill(busy, "Sending ", named(name), "…");
    await action().finally(() => fill(busy));
  });
  const sendFile = (file) =>
    whileSending(file.name, async () => ((await isDayFile(file)) ? startJob(file) : openForm(context, file)));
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
        lastOrders && html("button", { onclick: () => sendFile(lastOrders) }, "Go back to ", named(lastOrders.name)),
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

async function openForm(context, picked) {
  // A copy, since a browser refuses to read a picked file again once it has been saved anew.
  lastOrders = new File([await picked.arrayBuffer()], picked.name);
  const closing = new AbortController();
  const leave = (file) => {
    closing.abort();
    newPlanScreen(context, file);
  };
  const signal = AbortSignal.any([context.signal, closing.signal]);
  // The form has the address of the first screen, so a link to that changes nothing by itself.
  addEventListener("click", ({ target }) => target.closest('a[href="#/"]') && leave(null), { signal });
  await orderForm({ ...context, signal }, lastOrders, { onFile: leave, onCancel: () => leave(null) });
}
