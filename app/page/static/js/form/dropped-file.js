// A file that is dropped on the form may list anything, and the orders on show must not go for it unasked.

import { button } from "voltwing/form/controls.js";
import { html, named } from "voltwing/lib/dom.js";

/** `uses` has a function of the file for each answer, by its title. */
export function askWhatItHolds(form, file, uses) {
  const answer = (title, use) =>
    button(title, () => {
      dialog.close();
      use(file);
    });
  const dialog = html(
    "dialog.card.padded",
    { "aria-label": "What is in this file?", onclose: () => dialog.remove() },
    html(
      "div.stack",
      html("h2", "What is in ", named(file.name), "?"),
      Object.entries(uses).map(([title, use]) => answer(title, use)),
      answer("Cancel", () => {}),
    ),
  );
  form.append(dialog);
  dialog.showModal();
}
