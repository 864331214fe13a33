// Opening, saving and downloading.

import { ask } from "./api.js";
import { closeDialog, showDialog, tellUser } from "./dialog.js";
import { button, html } from "./dom.js";
import { edit, remember, request, state, tell } from "./store.js";
import { perform } from "./tasks.js";

// Without the stamp of the file on disk, saving asks before it replaces that file.
function adopt(opened, stamp = "") {
  closeDialog();
  if (opened.notes) {
    showDialog(
      "Check what was read",
      html("ul", {}, opened.notes.map((note) => html("li", {}, note))),
      { small: true },
    );
  }
  Object.assign(state, { result: null, chosen: null, combination: "", stamp });
  if (!edit(() => opened.document, { source: "open", text: opened.text })) tell("open");
}

export function chooseStart() {
  const problem = html("p", { class: "problem", role: "alert" });
  const open = (job, body) =>
    ask(job, body).then(adopt, (error) => (problem.textContent = error.message));
  const options = {
    units: html(
      "select",
      {},
      ["", "in", "ft", "mm", "cm", "m"].map((unit) =>
        html("option", { value: unit }, unit || "as drawn")
      ),
    ),
    layer: html("input", { size: 8, placeholder: "any" }),
    shape: html("input", { size: 2, inputmode: "numeric" }),
  };
  const picker = html("input", {
    type: "file",
    accept: ".toml,.json,.dxf",
    "aria-label": "Member file or DXF",
  });
  async function upload() {
    const [file] = picker.files;
    if (!file) return;
    const given = Object.fromEntries(Object.entries(options).map(([key, box]) => [key, box.value]));
    await open("upload", { name: file.name, content: await base64(file), options: given });
  }
  [picker, ...Object.values(options)].forEach((box) => box.addEventListener("change", upload));
  const title = (name) => name[0].toUpperCase() + name.slice(1).replace("-", " ");
  showDialog("Start a member", [
    html(
      "div",
      { class: "choices" },
      state.setup.templates.map((name) => button(title(name), () => open("template", { name }))),
    ),
    html("p", {}, "Or open a member file or a DXF drawing:"),
    picker,
    html(
      "div",
      { class: "actions" },
      "For a DXF:",
      Object.entries(options).map(([key, box]) => html("label", {}, `${key} `, box)),
    ),
    problem,
  ], { small: true });
}

const base64 = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });

export async function save(overwrite = false) {
  const saved = JSON.stringify(state.member);
  if (state.setup.file) {
    let answer;
    try {
      answer = await ask(
        "save",
        request({ text: state.text, stamp: state.stamp, options: { overwrite } }),
        { channel: Symbol() },
      );
    } catch (error) {
      return tellUser("The member was not saved", error.message);
    }
    if (answer.changed) return askAboutConflict();
    state.stamp = answer.stamp;
  } else if (!(await download("toml"))) return;
  state.saved = saved;
  remember();
  tell("saved");
}

function askAboutConflict() {
  async function loadTheirs() {
    const setup = await perform("start", {}, "Reading the file");
    if (!setup?.member) return;
    state.saved = JSON.stringify(setup.member.document);
    adopt(setup.member, setup.stamp);
  }
  showDialog(
    `Overwrite ${state.setup.file}?`,
    html(
      "p",
      {},
      "It has changed on disk, or holds another member. If you load it, Undo brings your version back.",
    ),
    {
      small: true,
      dismiss: "Cancel",
      actions: [["Load the file", loadTheirs], ["Overwrite it", () => save(true)]],
    },
  );
}

export async function download(kind) {
  const answer = await perform(
    "download",
    request({ text: state.text, name: kind }),
    "Writing the file",
  );
  if (!answer) return false;
  const stem = state.setup.file?.split(/[\\/]/).at(-1).replace(/\.\w+$/, "") ?? "member";
  const href = URL.createObjectURL(
    new Blob([Uint8Array.from(atob(answer.content), (letter) => letter.charCodeAt(0))]),
  );
  html("a", { href, download: `${stem}.${kind}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  if (answer.warnings.length) tellUser("Look over the file", answer.warnings.join("\n"));
  return true;
}
