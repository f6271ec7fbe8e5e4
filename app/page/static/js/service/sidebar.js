// The lists of jobs and studies, kept up to date.

import { fill, html, named } from "voltwing/lib/dom.js";
import { count, number } from "voltwing/lib/format.js";
import { toJson } from "voltwing/lib/json.js";
import { questionOf } from "voltwing/study/start.js";
import { api, apiKey, hasEnded } from "voltwing/service/api.js";
import { moment, statusLabel } from "voltwing/service/status.js";

const PAGE = 20;
const BUSY_MS = 1500;
const IDLE_MS = 10_000;

/** Fills `element`, and returns a function that refreshes it at once. */
export function sidebar(element, config) {
  const lists = [
    liveList("jobs", "Jobs", "v1/jobs?studies=false&", jobFacts),
    liveList("studies", "Studies", "v1/studies?", studyFacts),
  ];
  fill(
    element,
    html("a.button.new", { href: "#/" }, "New plan"),
    lists.map((list) => list.element),
  );
  let timer = null;
  const refresh = async () => {
    if (config.needs_key && !apiKey.get()) return;
    const busy = document.hidden ? [] : await Promise.all(lists.map((list) => list.refresh()));
    clearTimeout(timer);
    timer = setTimeout(refresh, busy.includes(true) ? BUSY_MS : IDLE_MS);
  };
  document.addEventListener("visibilitychange", refresh);
  return refresh;
}

// `refresh()` says whether anything listed is still under way.
function liveList(section, title, query, factsOf) {
  const list = html("ul");
  const older = html("button", { hidden: true, onclick: () => refresh(++pages) }, "Show older");
  const element = html("section", { hidden: true }, html("h2", title), list, older);
  let [pages, latest, shown] = [1, 0, null];

  async function refresh() {
    const turn = ++latest;
    const { items, more } = await fetchPages(section, query, pages).catch(whenRefused);
    if (!items || turn !== latest) return false;
    element.hidden = !items.length;
    older.hidden = !more;
    const content = toJson([location.hash, items.map((item) => [item.id, item.status, factsOf(item)])]);
    if (content !== shown)
      redraw(
        list,
        items.map((item) => entry(section, item, factsOf(item))),
      );
    shown = content;
    return !items.every(hasEnded);
  }
  return { element, refresh };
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

function entry(section, item, facts) {
  const href = `#/${section}/${item.id}`;
  const link = html(
    "a.entry",
    { href, "aria-current": location.hash === href && "page" },
    html("strong", named(item.name ?? "Unnamed day")),
    html("small", statusLabel(item.status), moment(item.created_at)),
    html("small", facts),
  );
  return html("li", link);
}

function jobFacts({ customers, summary }) {
  if (!summary) return count(customers, "customer");
  const missed = summary.required_unassigned && `${number(summary.required_unassigned)} unassigned`;
  return [count(summary.vans, "van"), `cost ${number(summary.cost, 2)}`, missed].filter(Boolean).join(" · ");
}

function studyFacts(study) {
  return questionOf(study.kind);
}
