// The lists of jobs and studies, kept up to date.

import { fill, html, named } from "voltwing/lib/dom.js";
import { count, number } from "voltwing/lib/format.js";
import { questionOf } from "voltwing/study/start.js";
import { api, apiKey, hasEnded } from "voltwing/service/api.js";
import { moment, statusLabel } from "voltwing/service/status.js";
import { daysOf } from "voltwing/service/versions.js";

const PAGE = 20;
const BUSY_MS = 1500;
const IDLE_MS = 10_000;

/** Fills `element`, and returns a function that refreshes it at once. */
export function sidebar(element, config) {
  const lists = [
    liveList("jobs", "Jobs", "v1/jobs?studies=false&", (jobs) => daysOf(jobs).map(dayEntry)),
    liveList("studies", "Studies", "v1/studies?", (studies) => studies.map(studyEntry)),
  ];
  fill(
    element,
    html("a.button.new", { href: "#/" }, "New plan"),
    lists.map((list) => list.element),
  );
  let timer = null;
  const refresh = async () => {
    if (config.needs_key && !apiKey.get()) return lists.forEach((list) => list.clear());
    const busy = document.hidden ? [] : await Promise.all(lists.map((list) => list.refresh()));
    clearTimeout(timer);
    timer = setTimeout(refresh, busy.includes(true) ? BUSY_MS : IDLE_MS);
  };
  document.addEventListener("visibilitychange", refresh);
  return refresh;
}

// `refresh()` says whether anything listed is still under way.
function liveList(section, title, query, entriesOf) {
  const list = html("ul");
  const older = html("button", { hidden: true, onclick: () => refresh(++pages) }, "Show older");
  const element = html("section", { hidden: true }, html("h2", title), list, older);
  let [pages, latest] = [1, 0];

  async function refresh() {
    const turn = ++latest;
    const { items, more } = await fetchPages(section, query, pages).catch(whenRefused);
    if (!items || turn !== latest) return false;
    element.hidden = !items.length;
    older.hidden = !more;
    const fresh = html("ul", entriesOf(items));
    if (!fresh.isEqualNode(list)) redraw(list, [...fresh.children]);
    return !items.every(hasEnded);
  }

  function clear() {
    latest++; // an answer to the old key may still be on its way
    element.hidden = true;
    fill(list);
  }
  return { element, refresh, clear };
}

async function fetchPages(section, query, pages) {
  const items = [];
  let cursor = null;
  do {
    const page = await api(`${query}limit=${PAGE}${cursor === null ? "" : `&cursor=${cursor}`}`);
    items.push(...page[section]);
    cursor = page.next_cursor;
  } while (cursor !== null && items.length < pages * PAGE);
  return { items, more: cursor !== null };
}

// A wrong key empties the list; an outage leaves it as it was.
function whenRefused(error) {
  return error.status === 401 ? { items: [] } : {};
}

function redraw(list, entries) {
  const focused = list.contains(document.activeElement) && document.activeElement.hash;
  fill(list, entries);
  [...list.querySelectorAll("a")].find((link) => link.hash === focused)?.focus();
}

// The day leads to its latest version. The earlier ones show while any version is open.
function dayEntry([latest, ...earlier]) {
  const isOpen = [latest, ...earlier].some((job) => location.hash === `#/jobs/${job.id}`);
  const version = (job) => html("li", link("jobs", job, html("span", `Version ${job.version}`), jobFacts(job)));
  const facts = latest.version > 1 ? `Version ${latest.version} · ${jobFacts(latest)}` : jobFacts(latest);
  return html(
    "li",
    link("jobs", latest, nameOf(latest), facts),
    isOpen && earlier.length > 0 && html("ul.versions", { "aria-label": "Earlier versions" }, earlier.map(version)),
  );
}

function studyEntry(study) {
  return html("li", link("studies", study, nameOf(study), questionOf(study.kind)));
}

function link(section, item, title, facts) {
  const href = `#/${section}/${item.id}`;
  return html(
    "a.entry",
    { href, "aria-current": location.hash === href && "page" },
    title,
    html("small", statusLabel(item), moment(item.created_at)),
    html("small", facts),
  );
}

function nameOf({ name }) {
  return html("strong", named(name ?? "Unnamed day"));
}

function jobFacts({ customers, summary }) {
  if (!summary) return count(customers, "customer");
  const missed = summary.required_unassigned && `${number(summary.required_unassigned)} unassigned`;
  return [count(summary.vans, "van"), `cost ${number(summary.cost, 2)}`, missed].filter(Boolean).join(" · ");
}
