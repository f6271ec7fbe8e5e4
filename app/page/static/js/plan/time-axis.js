// The timeline's horizontal scale. Everything is placed in percent, so resizing needs no redrawing.

import { fill, html } from "voltwing/lib/dom.js";

const STEPS_MIN = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880];
const LABEL_WIDTH_PX = 64;

export function timeScale(vans) {
  const first = Math.min(...vans.map((van) => van.from));
  const last = Math.max(...vans.map((van) => van.to), first + 60);
  const margin = (last - first) / 100;
  const [from, to] = [first - margin, last + margin];
  const share = (time) => Math.min(1, Math.max(0, (time - from) / (to - from)));
  const at = (time) => `${100 * share(time)}%`;
  const box = (start, end) => ({ left: at(start), width: `${100 * (share(end) - share(start))}%` });
  return { from, to, share, at, box };
}

/** The labels and the grid lines behind the lanes, which follow the width that they are given. */
export function timeAxis(scale, clock) {
  const labels = html("div.track");
  const grid = html("div.grid");
  new ResizeObserver(([{ contentRect }]) => {
    const times = tickTimes(scale, clock, contentRect.width);
    fill(
      labels,
      times.map((time) => html("span.tick", { style: { left: scale.at(time) } }, clock.text(time))),
    );
    fill(
      grid,
      times.map((time) => html("i", { style: { left: scale.at(time) } })),
    );
  }).observe(labels);
  return { row: html("div.row.axis", { "aria-hidden": "true" }, html("div.label"), labels), grid };
}

function tickTimes({ from, to }, clock, widthPx) {
  const wantedMin = ((to - from) / 60) * (LABEL_WIDTH_PX / widthPx);
  const step = 60 * (STEPS_MIN.find((minutes) => minutes >= wantedMin) ?? STEPS_MIN.at(-1));
  const times = [];
  for (let time = Math.ceil(from / 60) * 60; time <= to; time += 60)
    if (clock.wall(time) % step === 0) times.push(time);
  return times;
}
