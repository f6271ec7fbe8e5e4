// A day's first plan and its re-plans are the versions of that day.

import { fill, html } from "voltwing/lib/dom.js";
import { api } from "voltwing/service/api.js";

/** Takes jobs, the newest first, and returns each day's in that order. */
export function daysOf(jobs) {
  return [...Map.groupBy(jobs, (job) => job.first_id).values()];
}

/** The day's name, and what tells this job from the others of that name. */
export function jobName({ name, label, version }) {
  return [name ?? "Unnamed day", label, version > 1 && `version ${version}`].filter(Boolean).join(" · ");
}

/** Fills in if the day has been planned again, so that nobody prints an old plan or goes on from it unawares. */
export function newerVersionNote(job, signal) {
  const element = html("div");
  const show = (newer) => {
    const link = newer && html("a", { href: `#/jobs/${newer.id}` }, `Open version ${newer.version}`);
    fill(element, link && html("p.callout.warning.newer-version", "This day has a newer plan. ", link));
  };
  newerVersion(job, signal).then(show, () => {}); // the list shows it too
  return element;
}

/** The latest job of this one's day that has a plan, if that is a later one. */
export async function newerVersion(job, signal) {
  const { jobs } = await api(`v1/jobs?first_id=${job.first_id}&limit=10`, { signal });
  return jobs.find(({ version, has_plan }) => has_plan && version > job.version);
}
