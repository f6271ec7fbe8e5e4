// The start of the live page: shows the screen that the address names.

import { fill, html } from "voltwing/lib/dom.js";
import { api } from "voltwing/service/api.js";
import { acceptDroppedFiles } from "voltwing/service/files.js";
import { jobScreen } from "voltwing/service/job.js";
import { keyBox } from "voltwing/service/key-box.js";
import { newPlanScreen } from "voltwing/service/new-plan.js";
import { problemBox } from "voltwing/service/problems.js";
import { sidebar } from "voltwing/service/sidebar.js";
import { studyScreen } from "voltwing/study/study.js";

const SCREENS = { jobs: jobScreen, studies: studyScreen };
const main = document.querySelector("main");
const menu = document.getElementById("menu");
const config = await api("page/config.json");
const refreshSidebar = sidebar(document.getElementById("sidebar"), config);
let leaving = new AbortController();

/** A screen fills its `root`, and stops its polling when `signal` says that it was left. */
async function show(screen, id) {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  const root = html("div.stack");
  fill(main, root);
  document.title = "Voltwing";
  menu.setAttribute("aria-expanded", false);
  refreshSidebar();
  try {
    await screen({ root, id, config, signal, refreshSidebar });
  } catch (error) {
    if (!signal.aborted) fill(root, problemBox(error));
  }
}

function followAddress() {
  const [, section, id] = /^#\/(jobs|studies)\/([\w-]+)$/.exec(location.hash) ?? [];
  show(SCREENS[section] ?? newPlanScreen, id);
}

addEventListener("hashchange", () => {
  followAddress();
  main.focus({ preventScroll: true });
  scrollTo(0, 0);
});
document.getElementById("skip").addEventListener("click", () => main.focus());
menu.addEventListener("click", () => menu.setAttribute("aria-expanded", menu.getAttribute("aria-expanded") !== "true"));
if (config.needs_key) document.getElementById("offline").after(keyBox(followAddress));
acceptDroppedFiles((file) => {
  if (location.hash.length > 2) history.pushState(null, "", "#/");
  show((context) => newPlanScreen(context, file));
});
followAddress();
