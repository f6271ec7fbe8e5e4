// Which places match what somebody typed, however they spell it and in whatever order.

import { notesOf } from "voltwing/plan/places.js";

// Letters that Unicode does not take apart into a plain letter and a mark.
const PLAIN = { ß: "ss", ø: "o", æ: "ae", œ: "oe", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i" };

/** Returns `find(text)`: the places in which each word of the text occurs, the best matches first. */
export function placeSearch(places) {
  let entries = null;
  return (text) => {
    entries ??= places.map(entryOf);
    const [typed, words] = [text.trim().toLowerCase(), wordsOf(text)];
    const score = ({ place, written, spaced }) => {
      if (place.name.toLowerCase() === typed) return Number.MAX_SAFE_INTEGER;
      if (!words.length) return typed && written.includes(typed) ? 1 : 0;
      if (!words.every((word) => spaced.includes(word))) return 0;
      const whole = words.filter((word) => spaced.includes(` ${word} `)); // so that house 3 comes before house 30
      return 1 + whole.length + (spaced.includes(` ${words.join(" ")} `) ? 1 : 0);
    };
    const scored = entries.map((entry) => [score(entry), entry.place]).filter(([points]) => points > 0);
    return scored.sort(([a], [b]) => b - a).map(([, place]) => place);
  };
}

// "Städtle" is found as "Stadtle" and as "Staedtle".
function entryOf(place) {
  const written = [place.name, ...notesOf(place).map(([, text]) => text)].join(" ").toLowerCase().normalize();
  const speltOut = written.replace(/[äöüø]/g, "$&e").replaceAll("å", "aa");
  return { place, written, spaced: ` ${wordsOf(`${written} ${speltOut}`).join(" ")} ` };
}

function wordsOf(text) {
  const plain = text.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "");
  return plain.replace(/\p{L}/gu, (letter) => PLAIN[letter] ?? letter).match(/[\p{L}\p{N}]+/gu) ?? [];
}
