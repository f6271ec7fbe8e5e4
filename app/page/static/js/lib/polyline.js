const UNITS_PER_DEGREE = 1e6;

/** The locations of an encoded polyline of precision 6: steps from the point before, five bits to a character. */
export function decodePolyline(text) {
  let at = 0;
  const nextStep = () => {
    let [bits, shift, group] = [0, 0, 0];
    do {
      group = text.charCodeAt(at++) - 63;
      bits |= (group & 31) << shift;
      shift += 5;
    } while (group >= 32);
    return bits & 1 ? ~(bits >> 1) : bits >> 1;
  };
  const locations = [];
  for (let lat = 0, lon = 0; at < text.length; ) {
    lat += nextStep();
    lon += nextStep();
    locations.push({ lat: lat / UNITS_PER_DEGREE, lon: lon / UNITS_PER_DEGREE });
  }
  return locations;
}
