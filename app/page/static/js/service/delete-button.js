import { html } from "voltwing/lib/dom.js";
import { api } from "voltwing/service/api.js";
import { reporting } from "voltwing/service/problems.js";

export function deleteButton(path, question, problems) {
  const remove = async () => {
    if (!confirm(question)) return;
    await api(path, { method: "DELETE" });
    location.hash = "#/";
  };
  return html("button.bad", { onclick: reporting(problems, remove) }, "Delete");
}
