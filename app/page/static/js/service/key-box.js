import { html } from "voltwing/lib/dom.js";
import { apiKey } from "voltwing/service/api.js";

export function keyBox(onChange) {
  const input = html("input", {
    type: "password",
    placeholder: "API key",
    "aria-label": "API key",
    autocomplete: "off",
    pattern: "[ -~]*",
    title: "A key has only ASCII letters, digits and signs.",
  });
  input.value = apiKey.get();
  const onsubmit = (event) => {
    event.preventDefault();
    apiKey.set(input.value.trim());
    onChange();
  };
  return html("form.actions", { onsubmit }, input, html("button", "Use key"));
}
