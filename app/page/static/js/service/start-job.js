import { post } from "voltwing/service/api.js";

/** `day` is sent as it is, so a file may have any encoding that the service reads. */
export async function startJob(day) {
  const job = await post("v1/jobs", day);
  location.hash = `#/jobs/${job.id}`;
}
