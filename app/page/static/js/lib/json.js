// JSON that keeps every digit of a long order number, which a JavaScript number would round.

const LONG_INTEGER = /:\s*-?\d{16,}\s*[,}]/;

export function parseJson(text) {
  return JSON.parse(text, LONG_INTEGER.test(text) ? keepDigits : undefined);
}

export function toJson(value) {
  return JSON.stringify(value, (_, item) => (typeof item === "bigint" ? JSON.rawJSON(String(item)) : item));
}

function keepDigits(_, value, context) {
  const rounded = typeof value === "number" && !Number.isSafeInteger(value) && /^-?\d+$/.test(context?.source ?? "");
  return rounded ? BigInt(context.source) : value;
}
