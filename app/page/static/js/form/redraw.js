// A form is a picture of its draft. Typing edits the draft in place, and any other edit draws the form again.

import { refreshLiveTexts } from "voltwing/form/controls.js";
import { clearFaults, markWrongEntries } from "voltwing/form/faults.js";

/** Returns `change(edit)`, which applies an edit and calls `draw()`. `onEdit()` follows that, and each keystroke. */
export function redrawing(form, draw, onEdit) {
  const follow = () => {
    refreshLiveTexts(form);
    onEdit();
  };
  form.addEventListener("input", ({ target }) => {
    clearFaults(target.closest(".field") ?? target);
    follow();
  });
  form.addEventListener("change", ({ target }) => markWrongEntries(target.closest(".field") ?? target));
  return (edit = () => {}) => {
    edit();
    keepingFocus(form, draw);
    markWrongEntries(form);
    follow();
  };
}

/** Drawing again moves or replaces the elements, so the focus goes to the one that has taken its element's place. */
function keepingFocus(form, draw) {
  const focused = document.activeElement;
  const path = focused.closest(".field")?.dataset.path;
  const focusable = () => {
    const area = path ? form.querySelector(`.field[data-path="${CSS.escape(path)}"]`) : form;
    return [...(area?.querySelectorAll("input, select, button, summary") ?? [])];
  };
  const position = focusable().indexOf(focused);
  draw();
  const successor = focused.isConnected ? focused : focusable()[position];
  if (!successor || successor === document.activeElement) return;
  successor.focus({ preventScroll: true });
  if (!path || focused.type !== "text") return;
  successor.value = focused.value; // half of a number or a time must not be tidied under the typist's hands
  successor.setSelectionRange(focused.selectionStart, focused.selectionEnd);
}
