// Says in the top bar that the service does not answer, for exactly as long as it does not.

const RETRY_MS = 2000;

let outage = null;

/** No answer at all, or a proxy's word that it got none. */
export function isCutOff({ status }) {
  return [0, 502, 504].includes(status);
}

/** That, or the service's own word that it cannot work now. */
export function isOutage(error) {
  return isCutOff(error) || error.status === 503;
}

/** Resolves once `probe()` is answered. All who wait share one watch. */
export function watchOutage(probe) {
  outage ??= watch(probe).finally(() => (outage = null));
  return outage;
}

async function watch(probe) {
  const banner = document.getElementById("offline");
  banner.textContent = "The service is not answering. Trying again…";
  do await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  while (await probe().then(() => false, isOutage));
  banner.textContent = "";
}
