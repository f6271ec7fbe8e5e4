// A changed day from a file, as a part of a re-plan's request.

import { toJson } from "voltwing/lib/json.js";
import { Problem } from "voltwing/service/api.js";

/** The file's own text is spliced in, so that the service judges exactly what the file says. */
export async function withDayFile(changes, file) {
  return `{"day":${await jsonText(file)},${toJson(changes).slice(1)}`;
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
