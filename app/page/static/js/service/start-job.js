import { post } from "voltwing/service/api.js";

/** `body` is sent as it is, so a file may have any encoding that the service reads. */
export async function startJob(body, path = "v1/jobs") {
  const job = await post(path, body);
  location.hash = `#/jobs/${job.id}`;
}
