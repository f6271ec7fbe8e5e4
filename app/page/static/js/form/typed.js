// The one reader of what people type: numbers, clock times and charging curves.

/** Its message says what is wrong, and follows the field's label. */
export class Unreadable extends Error {}

const DAY_S = 86400;
const LOCAL_MARK = (1.5).toLocaleString().includes(",") ? "," : ".";
const PLAIN = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;
const GROUPED = /^(?<whole>[-+]?\d{1,3}(?<group>[ '’.,])\d{3}(\k<group>\d{3})*)((?!\k<group>)[.,](?<part>\d+))?$/;
const EITHER = /^[-+]?[1-9]\d{0,2}(?<mark>[.,])\d{3}$/;
const DIGITS = /(?<hours>\d{1,2}|\d{3}(?=:))(?:[:.,h ]?(?<minutes>[0-5]\d)(?::(?<seconds>[0-5]\d))?)?/;
const ENDING = / ?(?:h|uhr|(?<half>[ap])\.?m?\.?)?(?: ?\+(?<days>\d))?/;
const TIME = new RegExp(`^${DIGITS.source}${ENDING.source}$`);
const CURVE_STEP = /(\d+(?:[.,]\d+)?) ?(?:kW)? (?:up )?to (\d+(?:[.,]\d+)?) ?%?(?: ?[,;] ?|$)/giy;

export const CURVE_EXAMPLE = "100 kW to 50%, 60 kW to 80%";

/** `2,5` and `2.5` are the same. `1,250` is refused where it can be two numbers, both no larger than `max`. */
export function readNumber(typed, max = Infinity) {
  const text = squeezed(typed).replace("−", "-");
  const decimal = Number(text.replace(",", "."));
  const mark = EITHER.exec(text)?.groups.mark;
  if (mark && mark !== LOCAL_MARK && Math.abs(1000 * decimal) <= max) {
    const clear = `${decimal}`.length < text.length ? `${decimal}` : `${decimal}0`;
    throw new Unreadable(`“${text}” can be two numbers: write ${text.replace(mark, "")} or ${clear}`);
  }
  if (PLAIN.test(text) && Number.isFinite(decimal)) return decimal;
  const { whole, group, part = 0 } = GROUPED.exec(text)?.groups ?? {};
  if (!whole) throw new Unreadable(`“${text}” is not a number`);
  return Number(`${whole.replaceAll(group, "")}.${part}`);
}

/** `1100`, `11.00`, `11h` and `11 am` are all "11:00". The hours count on past midnight: `01:30 +1` is "25:30". */
export function readTime(typed) {
  const { hours, minutes = 0, seconds = 0, half, days = 0 } = TIME.exec(squeezed(typed).toLowerCase())?.groups ?? {};
  const isOnTheDial = hours >= 1 && hours <= 12;
  if (hours === undefined || (half && !isOnTheDial) || (hours > 47 && !typed.includes(":"))) {
    throw new Unreadable(`“${typed}” is not a time: write it like 09:30 or 14:00`);
  }
  const afternoon = half === "p" ? 12 : 0;
  const hour = half ? (hours % 12) + afternoon : Number(hours);
  return timeText(DAY_S * days + 3600 * hour + 60 * minutes + Number(seconds));
}

/** Wall-clock seconds as `readTime` gives them. */
export function timeText(seconds) {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  if (seconds % 60) parts.push(seconds % 60);
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}

/** The other way round. */
export function secondsOf(time) {
  const [hours, minutes, seconds = 0] = time.split(":").map(Number);
  return 3600 * hours + 60 * minutes + seconds;
}

export function readCurve(typed) {
  const text = squeezed(typed);
  const found = [...text.matchAll(CURVE_STEP)];
  if (found.map(([step]) => step).join("") !== text) throw new Unreadable(`write it like ${CURVE_EXAMPLE}`);
  const steps = found.map(([, kw, level]) => ({ up_to_soc: tidy(readNumber(level, 100) / 100), kw: readNumber(kw) }));
  const levels = [0, ...steps.map((step) => step.up_to_soc)];
  if (steps.some(({ up_to_soc }, index) => up_to_soc <= levels[index] || up_to_soc > 1)) {
    throw new Unreadable("each level must be above the one before, and at most 100%");
  }
  return steps;
}

/** Without the stray digits that a change of unit leaves. */
export function tidy(amount) {
  return Number(amount.toPrecision(12));
}

function squeezed(text) {
  return text.trim().replaceAll(/\s+/g, " ");
}
