// A changed day from a file, with the old plan to start from and how far that has come.

import { parseJson, toJson } from "voltwing/lib/json.js";
import { Problem } from "voltwing/service/api.js";

/** They are spliced into the file's own text, so that the service judges exactly what the file says. */
export async function dayFromFile(file, plan, progress) {
  const text = await jsonText(file);
  const day = parseJson(text);
  const more = { initial_plan: plan, ...(progress && { progress }) };
  if (Object.keys(more).some((name) => name in day) || !Object.keys(day).length) return toJson({ ...day, ...more });
  return `${text.trimEnd().slice(0, -1)},${toJson(more).slice(1)}`;
}

async function jsonText(file) {
  try {
    let bytes = new Uint8Array(await file.arrayBuffer());
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
      bytes = new Uint8Array(
        await new Response(file.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer(),
      );
    }
    const text = new TextDecoder({ 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8", { fatal: true }).decode(
      bytes,
    );
    if (JSON.parse(text)?.constructor !== Object) throw new Error("It is not a JSON object.");
    return text;
  } catch (error) {
    throw new Problem({ title: `${file.name} is not a day in UTF-8 or UTF-16 JSON`, detail: error.message });
  }
}
