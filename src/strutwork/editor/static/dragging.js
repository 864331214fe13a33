// The pointer and the keys in the drawing: choosing, moving, panning and zooming.

import { byId } from "./dom.js";
import { draw } from "./drawing.js";
import {
  bounds,
  minus,
  number,
  onFace,
  openingRing,
  outline,
  plateLength,
  plus,
  point,
  size,
  tidy,
} from "./geometry.js";
import { edit, get, put, state, tell } from "./store.js";
import { editableTruss, joinNodes, moveNode, removeChosen } from "./truss-edits.js";
import { currentTruss } from "./truss-view.js";
import { fit, pan, snapped, toMember, view, zoom } from "./viewport.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const targetOf = (event) => JSON.parse(event.target.dataset?.key ?? "null");

function placeOf(target) {
  if (target.node) return currentTruss().nodes[target.node]?.at;
  if (target.plate) return point(get(target.plate).at);
  if (target.radius) {
    return plus(point(get(target.radius).centre), [number(get(target.radius).diameter) / 2, 0]);
  }
  if (target.point) {
    return target.point[1] === "outline" ? outline()[target.point[2]] : point(get(target.point));
  }
  if ("opening" in target) {
    const opening = state.member.geometry.openings[target.opening];
    return opening.centre ? point(opening.centre) : bounds(openingRing(opening))[0];
  }
}

function move(member, target, to) {
  if (target.node) {
    moveNode(member, target.node, to);
  } else if (target.plate) {
    const item = get(target.plate, member);
    item.at = onFace(to, plateLength(item) / 2).at.map(tidy);
  } else if (target.radius) {
    const circle = get(target.radius, member);
    circle.diameter = tidy(2 * Math.abs(to[0] - point(circle.centre)[0]));
  } else if (target.point) {
    if (target.point[1] === "outline") withCorners(member);
    put(member, target.point, to);
  } else {
    const [shift, openings] = [minus(to, placeOf(target)), member.geometry.openings];
    const opening = openings[target.opening];
    openings[target.opening] = opening.centre
      ? { ...opening, centre: to }
      : openingRing(opening).map((p) => plus(p, shift).map(tidy));
  }
}

export function withCorners(member) {
  member.geometry.outline ??= outline(member);
  delete member.geometry.length;
  delete member.geometry.height;
}

export function choose(target) {
  state.chosen = target;
  tell("choice");
}

export function listenToDrawing() {
  const sheet = byId("drawing");
  const pixel = (event) =>
    minus([event.clientX, event.clientY], [
      sheet.getBoundingClientRect().x,
      sheet.getBoundingClientRect().y,
    ]);
  let drag = null;

  sheet.addEventListener("pointerdown", (event) => {
    const target = event.button === 0 ? targetOf(event) : null;
    if (event.shiftKey && target?.node && state.chosen?.node) {
      return joinNodes(state.chosen.node, target.node);
    }
    drag = {
      target,
      from: target && placeOf(target),
      start: pixel(event),
      last: pixel(event),
      moved: false,
      edited: false,
    };
    sheet.setPointerCapture(event.pointerId);
  });

  sheet.addEventListener("pointermove", async (event) => {
    const held = drag;
    if (!held || (!held.moved && size(minus(pixel(event), held.start)) < 4)) return;
    const step = minus(pixel(event), held.last);
    Object.assign(held, { moved: true, last: pixel(event) });
    if (!held.from) {
      pan(step);
      return draw();
    }
    if (held.target.node && !(await (held.ready ??= editableTruss()))) return;
    const to = snapped(plus(held.from, minus(toMember(held.last), toMember(held.start))));
    // A coordinate that the hand has hardly changed keeps its exact value.
    const kept = to.map((
      x,
      axis,
    ) => (Math.abs(held.last[axis] - held.start[axis]) < 4 ? held.from[axis] : x));
    held.edited = edit((member) => move(member, held.target, kept), { continues: held.edited }) ||
      held.edited;
  });

  sheet.addEventListener("pointerup", () => {
    if (drag && (!drag.moved || drag.from)) choose(drag.target);
    drag = null;
  });
  sheet.addEventListener("pointercancel", () => (drag = null));

  sheet.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoom(
      Math.exp(-Math.sign(event.deltaY) * Math.min(0.25, Math.abs(event.deltaY) / 300)),
      pixel(event),
    );
    draw();
  }, { passive: false });

  sheet.addEventListener("keydown", async (event) => {
    const [focused, way] = [targetOf(event), ARROWS[event.key]];
    const target = focused ?? state.chosen;
    if (event.ctrlKey || event.metaKey) return;
    if (way) event.preventDefault();
    if (way && target && placeOf(target)) {
      if (target.node && !(await editableTruss())) return;
      const step = (view.grid || 1) * (event.shiftKey ? 10 : 1);
      edit((member) =>
        move(member, target, plus(placeOf(target), way.map((x) => x * step)).map(tidy))
      );
    } else if (way) pan([-40 * way[0], 40 * way[1]]);
    else if (event.key === "Enter" || event.key === " ") choose(target);
    else if (event.key === "Escape") choose(null);
    else if (event.key === "Delete" || event.key === "Backspace") removeChosen(target);
    else if ("+=-".includes(event.key)) zoom(event.key === "-" ? 0.8 : 1.25);
    else if (event.key === "0") fit();
    if (event.key !== "Tab") draw();
  });

  new ResizeObserver(draw).observe(sheet);
}
