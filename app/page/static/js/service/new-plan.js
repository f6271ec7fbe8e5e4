// The first screen: drop or pick a day, or try an example.

import { fill, html, named } from "../lib/dom.js";
import { count } from "../lib/format.js";
import { post } from "./api.js";
import { reporting } from "./problems.js";

/** `day` is sent as it is, so a file may have any encoding that the service reads. */
export async function startJob(day) {
  const job = await post("v1/jobs", day);
  location.hash = `#/jobs/${job.id}`;
}

export function newPlanScreen({ root, config }, droppedFile = null) {
  const problems = html("div");
  const busy = html("span.muted", { role: "status" });
  const send = reporting(problems, async (name, read) => {
    fill(busy, "Sending ", named(name), "…");
    await startJob(await read()).finally(() => fill(busy));
  });
  const sendFile = (file) => send(file.name, () => file);
  const sendExample = ({ file }) => send(file, async () => (await fetch(`page/examples/${file}`)).blob());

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
      html("strong", "Drop a day file here"),
      html("span.muted", "JSON with the depot, customers, charging stations, vans and drones"),
      filePicker("Choose a file", sendFile),
      busy,
    ),
    problems,
    html("h2", "Or try an example"),
    html("div.examples", config.examples.map(exampleButton)),
  );
  if (droppedFile) sendFile(droppedFile);
}

export function filePicker(label, onFile) {
  const input = html("input", { type: "file", hidden: true });
  input.addEventListener("change", () => {
    const [file] = input.files;
    input.value = ""; // so that the same file can be picked again once it is corrected
    if (file) onFile(file);
  });
  return [html("button", { type: "button", onclick: () => input.click() }, label), input];
}

/** The whole window takes a drop: a file that missed the target would replace the page. */
export function acceptDroppedFiles(onFile) {
  const highlight = (isOn) => document.body.classList.toggle("dragging", isOn);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener("dragleave", () => highlight(false));
  addEventListener("drop", (event) => {
    const [file] = event.dataTransfer.files;
    highlight(false);
    if (!file) return;
    event.preventDefault();
    onFile(file);
  });
}
