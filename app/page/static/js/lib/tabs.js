import { html } from "voltwing/lib/dom.js";

/** A tab is `{name, title, panel}`. Arrow keys, Home and End move between them. */
export function tabs(label, entries) {
  const buttons = entries.map(({ name, title }, index) =>
    html(
      "button",
      { role: "tab", id: `tab-${name}`, "aria-controls": `panel-${name}`, onclick: () => open(index) },
      title,
    ),
  );
  const panels = entries.map(({ name, panel }) =>
    html("div.panel", { role: "tabpanel", id: `panel-${name}`, "aria-labelledby": `tab-${name}` }, panel),
  );

  function open(chosen) {
    buttons.forEach((button, index) => {
      button.setAttribute("aria-selected", index === chosen);
      button.tabIndex = index === chosen ? 0 : -1;
      panels[index].classList.toggle("open", index === chosen);
    });
  }

  function onkeydown(event) {
    const current = buttons.indexOf(event.target);
    const wanted = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: -1 }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    const next = (wanted + buttons.length) % buttons.length;
    open(next);
    buttons[next].focus();
  }

  open(0);
  return html("section.card.tabs", html("div", { role: "tablist", "aria-label": label, onkeydown }, buttons), panels);
}
