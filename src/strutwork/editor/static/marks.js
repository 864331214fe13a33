// The small parts of the drawing. All take pixels.

import { svg } from "./dom.js";
import { along, minus, plus, times } from "./geometry.js";
import { state } from "./store.js";
import { pathOf } from "./viewport.js";

export const label = ([x, y], text, style = "") =>
  svg("text", { x, y, class: style }, String(text));
// A label on a white ground, so that a dashed line behind it is not read as a minus sign.
export function tag([x, y], text, style) {
  const width = 7 * text.length + 6;
  return [
    svg("rect", { class: "tag", x: x - width / 2, y: y - 7, width, height: 14, rx: 2 }),
    label([x, y], text, style),
  ];
}

export const line = (pixels, style, more = {}) =>
  svg("path", { d: pathOf(pixels), class: style, ...more });

export function arrow(tail, tip, style = "") {
  const back = along(minus(tail, tip));
  const barb = (side) => plus(tip, plus(times(back, 9), times([-back[1], back[0]], 4 * side)));
  return svg("path", {
    class: `arrow ${style}`,
    d: pathOf([tail, tip]) + pathOf([barb(1), tip, barb(-1)]),
  });
}

// What can be chosen, by pointer or by keyboard. Its target says what it is: see dragging.js.
export function grip(target, name, style) {
  const key = JSON.stringify(target);
  const chosen = key === JSON.stringify(state.chosen) ? "chosen" : "";
  return {
    "data-key": key,
    tabindex: 0,
    role: "button",
    "aria-label": name,
    class: `${style} ${chosen}`,
  };
}

export const square = ([x, y], target, name, style = "") =>
  svg("rect", {
    x: x - 4,
    y: y - 4,
    width: 8,
    height: 8,
    ...grip(target, name, `handle ${style}`),
  });
