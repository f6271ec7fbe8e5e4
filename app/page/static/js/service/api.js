// Calls to the service. Addresses are relative, so the page also works under a proxy's path prefix.

import { parseJson } from "voltwing/lib/json.js";
import { save } from "voltwing/lib/save.js";
import { isOutage, watchOutage } from "voltwing/service/connection.js";

const KEY_ITEM = "voltwing-api-key";

/** An RFC 9457 problem. `status` is 0 when the service gave no answer. */
export class Problem extends Error {
  constructor({ status = 0, title, detail, errors = [] }) {
    super(detail ?? title);
    Object.assign(this, { status, title, detail, errors });
  }
}

// Kept for this tab only, so that a key does not outlive a shift on a shared tablet.
export const apiKey = {
  get: () => sessionStorage.getItem(KEY_ITEM) ?? "",
  set: (key) => sessionStorage.setItem(KEY_ITEM, key),
};

export async function api(path, options) {
  const text = await (await request(path, options)).text();
  return text ? parseJson(text) : null;
}

export function post(path, body) {
  return api(path, { method: "POST", body });
}

/** A GET that outlasts a restart of the service. */
export async function patiently(path, signal) {
  for (;;) {
    try {
      return await api(path, { signal });
    } catch (error) {
      if (!isOutage(error)) throw error;
      await untilBack();
    }
  }
}

export function untilBack() {
  return watchOutage(probe);
}

/** The least that needs the service, its store and a valid key. */
export function probe() {
  return api("v1/jobs?limit=1");
}

// A plain link could not carry the key.
export async function download(path, filename) {
  save(await (await request(path)).blob(), filename);
}

export function hasEnded({ status }) {
  return status !== "queued" && status !== "running";
}

async function request(path, { method = "GET", body, signal } = {}) {
  const headers = new Headers(body === undefined ? {} : { "Content-Type": "application/json" });
  if (apiKey.get()) headers.set("Authorization", `Bearer ${apiKey.get()}`);
  const response = await fetch(path, { method, body, signal, headers }).catch(() => {
    signal?.throwIfAborted();
    throw new Problem({ title: "The service is not answering", detail: "Check the connection, then try again." });
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({ title: `The service answered ${response.status}` }));
  throw new Problem({ ...problem, status: response.status });
}
