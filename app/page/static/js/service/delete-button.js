import { html } from "../lib/dom.js";
import { api } from "./api.js";
import { reporting } from "./problems.js";

export function deleteButton(path, question, problems) {
  const remove = async () => {
    if (!confirm(question)) return;
    await api(path, { method: "DELETE" });
    location.hash = "#/";
  };
  return html("button.bad", { onclick: reporting(problems, remove) }, "Delete");
}
