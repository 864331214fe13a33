// The one modal dialog.

import { button, byId, html, refill } from "./dom.js";

export const closeDialog = () => byId("dialog").close();

// Each action is a label and what it does; the dialog closes first.
export function showDialog(
  title,
  content,
  { actions = [], small = false, dismiss = "Close" } = {},
) {
  const dialog = byId("dialog");
  const buttons = [...actions, [dismiss, () => {}]].map(([label, act]) =>
    button(label, () => {
      closeDialog();
      act();
    })
  );
  dialog.className = small ? "small" : "";
  dialog.setAttribute("aria-label", title);
  refill(dialog, html("h2", {}, title), content, html("div", { class: "actions" }, buttons));
  if (!dialog.open) dialog.showModal();
}

export const tellUser = (title, text) =>
  showDialog(title, html("p", { class: "problem" }, text), { small: true });
