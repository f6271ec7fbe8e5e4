import { html } from "voltwing/lib/dom.js";
import { notesOf } from "voltwing/plan/places.js";

/** Finds a place by id or by anything in its metadata. Enter again moves to the next match. */
export function finder({ model, selection }) {
  const input = html("input", { type: "search", placeholder: "Find an id or address", "aria-label": "Find a place" });
  const outcome = html("span.muted", { role: "status" });
  input.addEventListener("input", () => (outcome.textContent = ""));
  const onsubmit = (event) => {
    event.preventDefault();
    const wanted = input.value.trim().toLowerCase();
    if (!wanted) return;
    const matches = matchesOf(model.places, wanted);
    const next = outcome.textContent ? (matches.indexOf(selection.place) + 1) % matches.length : 0;
    outcome.textContent = matches.length ? `${next + 1} of ${matches.length}` : "no match";
    if (matches.length) selection.pickPlace(matches[next]);
  };
  return html("form.finder", { role: "search", onsubmit }, outcome, input);
}

function matchesOf(places, wanted) {
  const texts = (place) => [place.name, ...notesOf(place).map(([, text]) => text)];
  const exact = places.filter((place) => place.name.toLowerCase() === wanted);
  const partial = places.filter((place) => texts(place).some((text) => text.toLowerCase().includes(wanted)));
  return [...new Set([...exact, ...partial])];
}
