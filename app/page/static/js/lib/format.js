// Numbers as people read them, in the browser's locale.

const formats = new Map();

export function number(value, digits = 0) {
  if (!formats.has(digits)) {
    const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
    formats.set(digits, new Intl.NumberFormat(undefined, options));
  }
  return formats.get(digits).format(Math.abs(value) < 0.5 / 10 ** digits ? 0 : value);
}

export function money(value, currency) {
  return currency ? `${number(value, 2)} ${currency}` : number(value, 2);
}

export function percent(fraction, digits = 0) {
  return `${number(100 * fraction, digits)}%`;
}

export function kwh(value) {
  return `${number(value, value && value < 1 ? 3 : 1)} kWh`;
}

export function kg(value) {
  return `${number(value, 1)} kg`;
}

export function m3(value) {
  return `${number(value, value < 0.1 ? 3 : 2)} m³`;
}

export function km(value) {
  return `${number(value, value < 100 ? 1 : 0)} km`;
}

export function duration(seconds) {
  if (seconds < 59.5) return `${number(seconds, seconds < 0.95 ? 1 : 0)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function count(amount, noun, plural = `${noun}s`) {
  return `${number(amount)} ${amount === 1 ? noun : plural}`;
}

export function sum(items, value) {
  return items.reduce((total, item) => total + value(item), 0);
}
