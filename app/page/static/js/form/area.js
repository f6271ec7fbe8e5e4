// The day's area, to which a national file of stations or zones is cut as it is read.

import { isPlaced } from "voltwing/form/draft.js";

const SAMPLED_ORDERS = 60;
const COVERED_KM = 25; // a file is cut 30 km from the area, and a drone does not fly in a straight line only
const KM_A_DEGREE = 111.2;

/** The depots, the outermost orders and a sample of the others, as `near=` takes them. */
export function nearQuery(draft, orders) {
  const points = pointsOf(orders);
  const step = Math.ceil(points.length / SAMPLED_ORDERS);
  const outermost = ["lat", "lon"].flatMap((axis) => {
    const inOrder = points.toSorted((one, other) => one[axis] - other[axis]);
    return [...inOrder.slice(0, 1), ...inOrder.slice(-1)];
  });
  const depots = pointsOf([draft.depot, ...draft.depots]).slice(0, 20);
  const chosen = new Set([...depots, ...outermost, ...points.filter((_, index) => index % step === 0)]);
  return [...chosen].map(({ lat, lon }) => ["near", `${lat},${lon}`]);
}

/** Null if nothing has a latitude yet. */
export function areaOf(draft, orders) {
  const points = pointsOf([draft.depot, ...draft.depots, ...orders]);
  const range = (axis) => [Math.min, Math.max].map((end) => end(...points.map((point) => point[axis])));
  return points.length ? { lat: range("lat"), lon: range("lon") } : null;
}

/** Whether a file that was cut to the `earlier` area has all that matters in this one. */
export function isCovered(area, earlier) {
  const beyond = (axis) => Math.max(0, earlier[axis][0] - area[axis][0], area[axis][1] - earlier[axis][1]);
  const narrowing = Math.cos((area.lat[0] * Math.PI) / 180);
  return KM_A_DEGREE * Math.hypot(beyond("lat"), narrowing * beyond("lon")) <= COVERED_KM;
}

function pointsOf(places) {
  return places.filter((place) => isPlaced(place, true)).map((place) => place.location);
}
