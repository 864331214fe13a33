// Which part of the member is on the screen, and the grid that points snap to.

import { byId, svg } from "./dom.js";
import { bounds, middle, minus, outline, plus, tidy, times } from "./geometry.js";

export const view = { centre: [0, 0], scale: 1, grid: 1 };

const extent = () => [byId("drawing").clientWidth, byId("drawing").clientHeight];
const flipped = ([x, y]) => [x, -y];

export const toScreen = (point) =>
  plus(times(extent(), 0.5), flipped(times(minus(point, view.centre), view.scale)));
export const toMember = (pixel) =>
  plus(view.centre, times(flipped(minus(pixel, times(extent(), 0.5))), 1 / view.scale));
export const snapped = (point) =>
  point.map((x) => tidy(view.grid > 0 ? Math.round(x / view.grid) * view.grid : x));
export const pathOf = (pixels, closed = false) =>
  pixels.length
    ? `M${pixels.map((p) => p.map((x) => x.toFixed(1))).join("L")}${closed ? "Z" : ""}`
    : "";

export function fit() {
  const [low, high] = bounds(outline());
  const [span, room] = [minus(high, low), minus(extent(), [130, 260])];
  view.centre = middle(low, high);
  view.scale = Math.min(...span.map((length, axis) => Math.max(room[axis], 100) / (length || 100)));
}

export function zoom(factor, pixel = times(extent(), 0.5)) {
  const before = toMember(pixel);
  view.scale = Math.min(1e3, Math.max(1e-4, view.scale * factor));
  view.centre = plus(view.centre, minus(before, toMember(pixel)));
}

export function pan(pixels) {
  view.centre = minus(view.centre, times(flipped(pixels), 1 / view.scale));
}

export function gridLines() {
  let step = view.grid > 0 ? view.grid : 1;
  while (step * view.scale < 14) step *= 2;
  const [width, height] = extent();
  const [low, high] = bounds([toMember([0, 0]), toMember([width, height])]);
  const lines = [0, 1].flatMap((axis) => {
    const first = Math.ceil(low[axis] / step);
    return Array.from(
      { length: Math.min(400, Math.floor(high[axis] / step) - first + 1) },
      (_, i) => {
        const at = Math.round(toScreen([(first + i) * step, (first + i) * step])[axis]) + 0.5;
        return axis ? `M0,${at}H${width}` : `M${at},0V${height}`;
      },
    );
  });
  return svg("path", { class: "grid", d: lines.join("") });
}
