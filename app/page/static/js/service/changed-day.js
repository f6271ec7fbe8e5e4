// The day to post when orders change: the new list of customers, and the old plan to start from.

import { parseJson, toJson } from "voltwing/lib/json.js";
import { Problem } from "voltwing/service/api.js";

/** `cancelled` is a set of ids as text. A road matrix loses the rows and columns of those customers. */
export function changedDay(day, plan, cancelled, added) {
  const stays = (customer) => !cancelled.has(String(customer.id));
  const kept = [true, ...day.customers.map(stays), ...[...day.stations, ...(day.depots ?? [])].map(() => true)];
  const shrink = (matrix) => matrix?.filter((_, from) => kept[from]).map((row) => row.filter((_, to) => kept[to]));
  const travel = {
    ...day.travel,
    distance_km: shrink(day.travel.distance_km),
    duration_s: shrink(day.travel.duration_s),
  };
  return toJson({ ...day, customers: [...day.customers.filter(stays), ...added], travel, initial_plan: plan });
}

/** The plan is spliced into the file's own text, so that the service judges exactly what the file says. */
export async function dayFromFile(file, plan) {
  const text = await jsonText(file);
  const day = parseJson(text);
  if ("initial_plan" in day || !Object.keys(day).length) return toJson({ ...day, initial_plan: plan });
  return `${text.trimEnd().slice(0, -1)},"initial_plan":${toJson(plan)}}`;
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
