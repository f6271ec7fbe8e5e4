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
  if (value > 0 && value < 0.9995) return `${small(1000 * value)} g`;
  return `${number(value, 1)} kg`;
}

export function m3(value) {
  if (value > 0 && value < 0.01) return `${small(1000 * value)} litres`;
  return `${number(value, value < 0.1 ? 3 : 2)} m³`;
}

export function km(value) {
  if (value >= 0.001 && value < 0.9995) return `${number(1000 * value)} m`;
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

// With the digits that keep it from reading as nothing.
function small(value) {
  return value.toLocaleString(undefined, { maximumSignificantDigits: 3 });
}

export function sum(items, value) {
  return items.reduce((total, item) => total + value(item), 0);
}
