// Draws the latest result: the truss, its forces and any overlay.

import { svg } from "./dom.js";
import { along, middle, minus, onFace, plus, point, rows, size, times } from "./geometry.js";
import { arrow, grip, label, line, tag } from "./marks.js";
import { state } from "./store.js";
import { pathOf, toScreen } from "./viewport.js";

const shade = (usage) =>
  usage == null
    ? "none"
    : usage > 1 + 1e-9
    ? "over"
    : usage > 0.8
    ? "high"
    : usage > 0.5
    ? "middle"
    : "low";
const marked = (text, usage) => (shade(usage) === "over" ? `${text} !` : text);
const heading = ([x, y]) => along([x, -y]);

// The drawn truss's own nodes win over the result's, so that a dragged node follows the pointer.
export function currentTruss() {
  const solved = state.result?.truss;
  const drawn = solved?.generated ? [] : rows(state.member.trusses);
  const nodes = structuredClone(solved?.nodes ?? {});
  if (drawn.length === 1 || !solved) {
    for (const truss of drawn) {
      for (const [name, at] of Object.entries(truss.nodes ?? {})) {
        nodes[name] = { ...nodes[name], at: point(at) };
      }
    }
  }
  const unsolved = drawn.flatMap((truss) => rows(truss.members)).map((name) => ({
    name,
    ends: String(name).split("-"),
    kind: "idle",
  }));
  const links = (solved?.links ?? unsolved).filter((link) => link.ends.every((end) => nodes[end]));
  return { nodes, links, forces: solved?.forces ?? [] };
}

export function bands({ nodes, links }) {
  const band = (points, usage) =>
    points && svg("path", { class: `band ${shade(usage)}`, d: pathOf(points.map(toScreen), true) });
  return [
    links.map((link) => band(link.outline, link.utilisation)),
    Object.values(nodes).map((node) => band(node.zone, node.utilisation)),
  ];
}

export const overlay = () =>
  (state.overlay?.lines ?? []).map(({ points, style, width }) =>
    line(points.map(toScreen), style, { "stroke-width": width })
  );

export function members({ nodes, links, forces }) {
  const ends = (link) => link.ends.map((name) => toScreen(nodes[name].at));
  return [
    links.map((link) => [
      line(ends(link), `${link.kind} ${shade(link.utilisation)}`),
      link.kind === "tie" && line(ends(link), `core ${shade(link.utilisation)}`),
      svg("path", {
        d: pathOf(ends(link)),
        ...grip({ link: link.name }, `Member ${link.name}`, "reach"),
      }),
    ]),
    links.map((link) =>
      link.label && size(minus(...ends(link))) > 44 &&
      tag(middle(...ends(link)), marked(link.label, link.utilisation), shade(link.utilisation))
    ),
    forces.map(force),
  ];
}

function force({ at, force, label: text }) {
  const [out, way] = [heading(onFace(at).outward), heading(force)];
  const near = plus(toScreen(at), times(out, 8));
  const pulls = way[0] * out[0] + way[1] * out[1] > 0;
  const far = plus(near, times(way, pulls ? 32 : -32));
  const caption = plus(
    toScreen(at),
    plus(times(out, 52), [0, 13 * Math.sign(Math.round(out[1])) + 14 * Math.abs(out[0])]),
  );
  return [pulls ? arrow(near, far) : arrow(far, near), label(caption, text)];
}

export function joints({ nodes }) {
  const worst = Math.max(
    0,
    ...Object.values(nodes).map((node) => (node.unbalanced ? size(node.unbalanced.force) : 0)),
  );
  return Object.entries(nodes).map(([name, node]) => {
    const [x, y] = toScreen(node.at);
    const share = node.unbalanced ? size(node.unbalanced.force) / worst : 0;
    const tip = share > 0.1 && plus([x, y], times(heading(node.unbalanced.force), 20 + 32 * share));
    return [
      tip && [arrow([x, y], tip, "over"), label(plus(tip, [0, 13]), node.unbalanced.label, "over")],
      svg("circle", { cx: x, cy: y, r: 5, ...grip({ node: name }, `Node ${name}`, "handle node") }),
      label([x + 12, y - 11], marked(name, node.utilisation), `name ${shade(node.utilisation)}`),
    ];
  });
}
