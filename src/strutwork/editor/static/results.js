// The verdict and the checks; or the working of whichever node or member is chosen.

import { ask, Superseded } from "./api.js";
import { button, byId, fromServer, html, refill } from "./dom.js";
import { choose } from "./dragging.js";
import { rows } from "./geometry.js";
import { request, state, tell } from "./store.js";
import { divideMember, generateTruss, joinNodes, removeChosen } from "./truss-edits.js";
import { currentTruss } from "./truss-view.js";

const MOST_CHECKS = 60;

const notes = (title, texts) =>
  texts?.length > 0 &&
  [html("h2", {}, title), html("ul", {}, texts.map((text) => html("li", {}, text)))];

export function showResults() {
  const { result, chosen } = state;
  const panel = byId("results");
  panel.classList.toggle("stale", state.stale);
  if (!result) return refill(panel);
  const detail = chosen?.node ?? chosen?.link ?? chosen?.check;
  refill(
    panel,
    html(
      "p",
      { class: `verdict ${result.status}`, role: "status" },
      result.verdict ?? "NOT CHECKED",
    ),
    result.error
      ? problem(result)
      : html("p", { id: "governing" }, `Governing: ${result.governing}`),
    detail ? working(detail, chosen) : overview(result),
  );
}

const problem = (result) => [
  html("p", { class: "problem" }, result.error),
  result.cancelled
    ? button("Check again", () => tell("combination"))
    : !result.fields?.length && rows(state.member.trusses).length > 0 &&
      button("Generate a new truss", generateTruss),
];

function overview(result) {
  const checks = result.checks ?? [];
  return [
    notes(
      "To mend",
      checks.filter((check) => check.fails).slice(0, 8).map((check) =>
        `${check.sentence}. ${check.remedy}`
      ),
    ),
    notes("Not checked", result["not checked"]),
    notes("Warnings", result.warning),
    notes("Reactions", result.truss?.reactions),
    checks.length > 0 && html("h2", {}, "Utilisations"),
    checks.slice(0, MOST_CHECKS).map(checkRow),
    checks.length > MOST_CHECKS &&
    html("p", {}, `The report has ${checks.length - MOST_CHECKS} more.`),
    notes("Assumptions", result.assumption),
  ];
}

function checkRow(check) {
  function show() {
    const { nodes, links } = currentTruss();
    const kind = check.at in nodes
      ? "node"
      : links.some((link) => link.name === check.at)
      ? "link"
      : "check";
    if (check.combination !== state.result.shown) {
      state.combination = check.combination;
      tell("combination");
    }
    choose({ [kind]: check.at });
  }
  const cells = [
    html("span", {}, check.name),
    html("span", { class: "number" }, check.utilisation + (check.fails ? " !" : "")),
  ];
  return button(cells, show, {
    class: `check ${check.fails ? "fails" : ""}`,
    title: check.sentence,
  });
}

function working(name, chosen) {
  const holder = html("div", { id: "working" });
  if (!state.result.error && !state.stale) {
    ask("working", request({ name })).then(
      (answer) => refill(holder, fromServer(answer.html)),
      (error) =>
        error instanceof Superseded ||
        refill(holder, html("p", { class: "problem" }, error.message)),
    );
  }
  const others = Object.keys(currentTruss().nodes).filter((other) => other !== name);
  const joining = html(
    "select",
    {
      "aria-label": "Add a member to",
      "data-key": "join",
      onchange: (event) => joinNodes(name, event.target.value),
    },
    html("option", { selected: true, disabled: true }, "Add a member to…"),
    others.map((other) => html("option", {}, other)),
  );
  return [
    html("h2", {}, `${chosen.node ? "Node " : chosen.link ? "Member " : ""}${name}`),
    html(
      "div",
      { class: "actions" },
      button("All checks", () => choose(null), { "data-key": "all" }),
      chosen.node && joining,
      chosen.link && button("Add a node", () => divideMember(name)),
      !chosen.check && button("Remove", () => removeChosen(chosen)),
    ),
    holder,
  ];
}

export function showCombinations() {
  const combinations = state.result?.combinations ?? [];
  byId("combination").hidden = combinations.length < 2;
  refill(
    byId("combination"),
    html("option", { value: "" }, `Governing: ${state.result?.worst ?? ""}`),
    combinations.map(({ name, utilisation, status }) =>
      html(
        "option",
        { value: name, selected: name === state.combination },
        `${name} (${utilisation}, ${status})`,
      )
    ),
  );
}
