// One wrong coordinate among the orders must not shrink all the others to a dot.

const FAR_M = 100_000;
const FAR_TIMES_USUAL = 10;

/** The points that `map` should open on: all but those far from the rest, of which the day's warnings tell. */
export function withoutStrays(points, map) {
  if (points.length < 3) return points;
  const spots = points.map((point) => L.latLng(point));
  const middle = [median(spots.map(({ lat }) => lat)), median(spots.map(({ lng }) => lng))];
  const away = spots.map((spot) => map.distance(spot, middle));
  const far = Math.max(FAR_M, FAR_TIMES_USUAL * median(away));
  return points.filter((_, index) => away[index] <= far);
}

function median(values) {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1];
}
