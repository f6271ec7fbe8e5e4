// The search box. Its answers open right under it, each with who comes and when.

import { fill, html, named } from "voltwing/lib/dom.js";
import { number } from "voltwing/lib/format.js";
import { addressOf } from "voltwing/plan/places.js";
import { placeSearch } from "voltwing/plan/search.js";
import { serviceOf } from "voltwing/plan/service-text.js";

const SHOWN = 5;

/** Enter picks the first match, and Enter again the next. */
export function finder({ model, selection }) {
  const find = placeSearch(model.places);
  const input = html("input", { type: "search", placeholder: "Find an id or address", "aria-label": "Find a place" });
  const outcome = html("span.muted", { role: "status" });
  const answers = html("ul.card.answers", { "aria-label": "Places found" });
  let matches = [];
  let current = -1;

  const answer = (place) =>
    html(
      "li",
      html(
        "button",
        { type: "button", onclick: () => pick(matches.indexOf(place)) },
        html("span", html("strong", named(place.name)), " ", named(addressOf(place))),
        html("small", serviceOf(place, model.clock)),
      ),
    );
  const show = () => {
    const shown = current < 0 ? matches.slice(0, SHOWN) : [matches[current]]; // so that the map shows the pick
    fill(answers, shown.map(answer));
    const found = current < 0 ? `${number(matches.length)} found` : `${number(current + 1)} of ${number(matches.length)}`;
    fill(outcome, input.value.trim() && (matches.length ? found : "no match"));
  };
  const pick = (index) => {
    current = index;
    selection.pickPlace(matches[index]);
    input.focus();
    show();
  };
  input.addEventListener("input", () => {
    [matches, current] = [find(input.value), -1];
    show();
  });
  // Safari gives no focus to a button that is pressed, and the answers would close before the click.
  answers.addEventListener("mousedown", (event) => event.preventDefault());
  const onsubmit = (event) => {
    event.preventDefault();
    if (matches.length) pick((current + 1) % matches.length);
  };
  return html("form.finder", { role: "search", onsubmit }, outcome, input, answers);
}
