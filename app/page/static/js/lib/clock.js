// A plan's times are seconds elapsed since local midnight; people read the wall clock.

const DAY_S = 86400;

/** `text(seconds)` is "09:30", "01:30 +1" a day later, or "18:00 the day before". `wall(seconds)` is the same in seconds. */
export function clockOf(day) {
  const wall = day.date && day.timezone ? wallSeconds(day.date, day.timezone) : (seconds) => seconds;
  const text = (seconds) => {
    const minutes = Math.floor(wall(Math.round(seconds)) / 60);
    const days = Math.floor(minutes / 1440);
    const ofTheDay = minutes - 1440 * days;
    const time = `${twoDigits(Math.floor(ofTheDay / 60))}:${twoDigits(ofTheDay % 60)}`;
    if (days < 0) return `${time} ${days === -1 ? "the day" : `${-days} days`} before`;
    return days ? `${time}\u00a0+${days}` : time;
  };
  const range = (from, to) => {
    if (from === -Infinity) return `until ${text(to)}`;
    if (to === Infinity) return `from ${text(from)}`;
    return `${text(from)}${from < 0 ? " until " : "–"}${text(to)}`;
  };
  return { wall, text, range, ranges: (windows) => windows.map((window) => range(...window)).join(" or ") };
}

function wallSeconds(date, timezone) {
  const offsetAt = offsetsOf(timezone);
  const utcMidnight = Date.parse(`${date}T00:00:00Z`) / 1000;
  // Where the clocks change near midnight, the day begins at the first instant that reads as this date.
  const candidates = [-DAY_S, DAY_S].map((shift) => utcMidnight - offsetAt(utcMidnight + shift));
  const midnight = Math.min(...candidates.filter((instant) => instant + offsetAt(instant) >= utcMidnight));
  return (seconds) => midnight + seconds + offsetAt(midnight + seconds) - utcMidnight;
}

function offsetsOf(timezone) {
  let format;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone: timezone, timeZoneName: "longOffset" });
  } catch {
    return () => 0; // a fixed offset that this browser cannot name: its clocks never change
  }
  const known = new Map();
  return (instant) => {
    const quarter = Math.floor(instant / 900); // clocks change only on a quarter of an hour
    if (!known.has(quarter)) {
      const [, sign, hours = 0, minutes = 0] = /GMT(?:([+-])(\d+):(\d+))?/.exec(format.format(quarter * 900e3));
      known.set(quarter, (sign === "-" ? -1 : 1) * (hours * 3600 + minutes * 60));
    }
    return known.get(quarter);
  };
}

function twoDigits(value) {
  return String(value).padStart(2, "0");
}
