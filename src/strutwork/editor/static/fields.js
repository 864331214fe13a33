// One labelled field of a form, bound to a path in the member.

import { html } from "./dom.js";
import { edit, get, put, unitOf } from "./store.js";

const NUMERAL = /^[-+]?(\d+\.?\d*|\.\d+)$/;

// A bare number stays a number. Anything else, such as 5'-3", is for the server to read.
const parsed = (text) => (text === "" ? undefined : NUMERAL.test(text) ? Number(text) : text);
const shown = (
  value,
) => (value == null ? "" : typeof value === "object" ? JSON.stringify(value) : String(value));
const set = (path, value) => edit((member) => put(member, path, value), { source: "form" });

const row = (title, path, controls, unit = "") =>
  html(
    "div",
    { "data-path": JSON.stringify(path) },
    html("div", { class: "field" }, html("span", {}, title), controls, html("small", {}, unit)),
  );

const input = (name, path, value, onchange, more = {}) =>
  html("input", {
    value: shown(value),
    "aria-label": name,
    "data-key": JSON.stringify(path),
    onchange,
    ...more,
  });

export function text(title, path, placeholder = "") {
  const isTable = typeof get(path) === "object";
  return row(
    title,
    path,
    input(title, path, get(path), (event) => set(path, event.target.value.trim() || undefined), {
      placeholder,
      readonly: isTable,
    }),
  );
}

export const amount = (title, path, measure, placeholder = "") =>
  row(
    title,
    path,
    input(title, path, get(path), (event) => set(path, parsed(event.target.value.trim())), {
      placeholder,
    }),
    unitOf(measure),
  );

export function pair(title, path, measure, names = ["x", "y"], extra = null) {
  const inputs = names.map((name, i) =>
    input(`${title} ${name}`, [...path, i], get(path)?.[i], changed, { placeholder: name })
  );
  function changed() {
    const values = inputs.map((box) => parsed(box.value.trim()));
    const isCleared = values.every((value) => value === undefined) &&
      typeof path.at(-1) === "string";
    set(path, isCleared ? undefined : values.map((value) => value ?? ""));
  }
  return row(title, path, [inputs, extra], unitOf(measure));
}

const select = (name, key, choices, value, onchange) =>
  html(
    "select",
    { "aria-label": name, "data-key": JSON.stringify(key), onchange },
    value === null && html("option", { selected: true, disabled: true }, "choose"),
    choices.map((choice) =>
      html("option", { selected: choice === String(value).toLowerCase() }, choice)
    ),
  );

export const choice = (title, path, choices) =>
  row(
    title,
    path,
    select(title, path, choices, get(path) ?? null, (event) => set(path, event.target.value)),
  );

export function twoChoices(title, path, choices) {
  const boxes = [0, 1].map((i) =>
    select(
      `${title} ${i + 1}`,
      [...path, i],
      choices,
      get(path)?.[i],
      () => set(path, boxes.map((box) => box.value)),
    )
  );
  return row(title, path, boxes);
}

export const flag = (title, path) =>
  row(
    title,
    path,
    input(title, path, null, (event) => set(path, event.target.checked), {
      type: "checkbox",
      checked: get(path) === true,
    }),
  );

// Puts each complaint beside the field, or else the group, that is nearest to its key.
export function showProblems(root, complaints) {
  root.querySelectorAll(".problem").forEach((note) => note.remove());
  root.querySelectorAll("[aria-invalid]").forEach((box) => box.removeAttribute("aria-invalid"));
  const holders = new Map(
    [...root.querySelectorAll("[data-path]")].map((holder) => [holder.dataset.path, holder]),
  );
  for (const [path, message] of complaints) {
    const holder = path.map((_, i) => holders.get(JSON.stringify(path.slice(0, path.length - i))))
      .find(Boolean);
    if (!holder) continue;
    holder.append(html("p", { class: "problem", role: "alert" }, message));
    if (holder.matches("div")) {
      holder.querySelectorAll("input").forEach((box) => box.setAttribute("aria-invalid", "true"));
    }
    holder.closest("details").open = true;
  }
}
