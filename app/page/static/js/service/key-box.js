import { html } from "voltwing/lib/dom.js";
import { apiKey, probe } from "voltwing/service/api.js";

/** `onChange()` follows each new key, and the removal of the key. */
export function keyBox(onChange) {
  const answer = html("span", { role: "status" });
  const input = html("input", {
    type: "password",
    placeholder: "API key",
    "aria-label": "API key",
    autocomplete: "off",
    pattern: "[ -~]*",
    title: "A key has only ASCII letters, digits and signs.",
  });
  input.value = apiKey.get();
  const use = async (key) => {
    apiKey.set(key);
    onChange();
    const verdict = key ? await probe().then(() => "Key accepted", refusalOf) : "No key";
    if (key === apiKey.get()) answer.textContent = verdict;
  };
  const onsubmit = (event) => {
    event.preventDefault();
    use(input.value.trim());
  };
  // Who empties the box and walks away has signed out.
  input.addEventListener("input", () => !input.value && apiKey.get() && use(""));
  return html("form.actions", { onsubmit }, answer, input, html("button", "Use key"));
}

function refusalOf({ status }) {
  return status === 401 ? "This key is not valid" : "The key could not be checked";
}
