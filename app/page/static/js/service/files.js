// Files that are picked or dropped.

import { html } from "voltwing/lib/dom.js";

const BEGINNING_BYTES = 65_536;

let screenTakingDrops = null;

/** Whether it is a whole day, as opposed to a list of orders. A broken day is still one, and gets a day's errors. */
export async function isDayFile(file) {
  const bytes = new Uint8Array(await file.slice(0, BEGINNING_BYTES).arrayBuffer());
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return !/\.(csv|tsv|txt|geojson)\.gz$/i.test(file.name);
  // Enough of any Unicode encoding to see JSON's punctuation.
  const text = new TextDecoder().decode(bytes.filter((byte) => byte > 0 && byte < 0x80)).trimStart();
  const isGeoJson =
    /"type"\s*:\s*"Feature(Collection)?"/.test(text) && !/"(depot|customers|fleet)"\s*:\s*[[{]/.test(text);
  return !isGeoJson && !text.startsWith("[") && (text.startsWith("{") || /\.json$/i.test(file.name));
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

/** A browser refuses to read a picked file again once it has been saved anew. */
export async function copyOf(file) {
  return new File([await file.arrayBuffer()], file.name);
}

/** Until its `signal` says that it was left, a screen gets the dropped files for itself. */
export function takeDroppedFiles(onFile, signal) {
  screenTakingDrops = { onFile, signal };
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
    if (screenTakingDrops?.signal.aborted === false) screenTakingDrops.onFile(file);
    else onFile(file);
  });
}
