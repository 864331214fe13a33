// Puts the drawing together.

import { byId, html, refill, svg } from "./dom.js";
import * as member from "./member-view.js";
import { state, unitOf } from "./store.js";
import * as truss from "./truss-view.js";
import { gridLines } from "./viewport.js";

const hatch = () =>
  svg(
    "pattern",
    {
      id: "failing",
      width: 6,
      height: 6,
      patternUnits: "userSpaceOnUse",
      patternTransform: "rotate(45)",
    },
    svg("rect", { width: 6, height: 6, fill: "#a3121b" }),
    svg("rect", { width: 2, height: 6, fill: "#fff" }),
  );

export function draw() {
  if (!state.member) return;
  const current = truss.currentTruss();
  const inside = svg(
    "clipPath",
    { id: "inside" },
    svg("path", { d: member.concretePath(), "clip-rule": "evenodd" }),
  );
  refill(
    byId("drawing"),
    svg("defs", {}, hatch(), inside),
    gridLines(),
    member.concrete(),
    svg(
      "g",
      { "clip-path": "url(#inside)", class: state.overlay && "overlaid" },
      truss.bands(current),
      truss.overlay(),
    ),
    member.bars(),
    truss.members(current),
    member.handles(),
    truss.joints(current),
  );
  const shades = [["low", "≤ 0.5"], ["middle", "≤ 0.8"], ["high", "≤ 1"], ["over", "fails (!)"]];
  refill(
    byId("legend"),
    state.overlay?.caption ?? [
      "Utilisation",
      shades.map(([style, text]) => [html("i", { class: style }), text]),
      ` · Struts dashed, ties solid · ${unitOf("length")}, ${unitOf("force")}`,
    ],
  );
}
