// Plane arithmetic, and the member's points as numbers, for drawing and dragging alone.

import { state } from "./store.js";

export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
export const times = (a, factor) => [a[0] * factor, a[1] * factor];
export const size = (a) => Math.hypot(...a);
export const along = (a) => times(a, 1 / (size(a) || 1));
export const middle = (a, b) => times(plus(a, b), 0.5);
export const tidy = (x) => Number(x.toFixed(6));
export const rows = (list) => (Array.isArray(list) ? list : []);

export const number = (
  value,
) => (typeof value === "number" ? value : Number(state.lengths[value] ?? value) || 0);
export const point = (pair) => [number(pair?.[0]), number(pair?.[1])];

export function outline(member = state.member) {
  const geometry = member.geometry ?? {};
  if (geometry.outline) return rows(geometry.outline).map(point);
  const [length, height] = point([geometry.length, geometry.height]);
  return [[0, 0], [length, 0], [length, height], [0, height]];
}

export function openingRing(opening) {
  if (!opening?.centre) return rows(opening?.points ?? opening).map(point);
  const turn = (i) => [Math.cos((i * Math.PI) / 24), Math.sin((i * Math.PI) / 24)];
  return Array.from(
    { length: 48 },
    (_, i) => plus(point(opening.centre), times(turn(i), number(opening.diameter) / 2)),
  );
}

export const rings = () => [outline(), ...rows(state.member.geometry?.openings).map(openingRing)];

export function bounds(points) {
  const [xs, ys] = [0, 1].map((axis) => (points.length ? points : [[0, 0]]).map((p) => p[axis]));
  return [[Math.min(...xs), Math.min(...ys)], [Math.max(...xs), Math.max(...ys)]];
}

// The nearest place on any face that leaves `margin` to its ends, with the face's directions.
export function onFace(target, margin = 0) {
  const places = rings().flatMap((ring, index) => {
    const area = ring.reduce(
      (sum, p, i) => sum + p[0] * ring.at(i - 1)[1] - p[1] * ring.at(i - 1)[0],
      0,
    );
    const side = area < 0 === (index === 0) ? 1 : -1;
    return ring.map((end, i) => {
      const start = ring.at(i - 1);
      const [way, length] = [along(minus(end, start)), size(minus(end, start))];
      const reach = minus(target, start)[0] * way[0] + minus(target, start)[1] * way[1];
      const room = Math.min(margin, length / 2);
      const at = plus(start, times(way, Math.max(room, Math.min(length - room, reach))));
      return {
        at,
        way,
        length,
        outward: times([way[1], -way[0]], side),
        gap: length ? size(minus(target, at)) : Infinity,
      };
    });
  });
  return places.reduce((a, b) => (b.gap < a.gap ? b : a), {
    at: target,
    way: [1, 0],
    length: 0,
    outward: [0, 1],
    gap: Infinity,
  });
}

export const plateLength = (item) => number(item.plate?.[0] ?? item.diameter);
