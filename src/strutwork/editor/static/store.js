// The member being edited, its history, and who is told when either changes.

const HISTORY = 200;
const listeners = [];

export const state = {
  setup: null,
  text: "",
  member: null,
  saved: "",
  stamp: "",
  past: [],
  future: [],
  result: null,
  stale: false,
  lengths: {},
  combination: "",
  chosen: null,
  overlay: null,
};

export const listen = (listener) => listeners.push(listener);
export const tell = (what) => listeners.forEach((listener) => listener(what));
export const isUnsaved = () =>
  Boolean(state.member) && JSON.stringify(state.member) !== state.saved;
export const unitOf = (measure) => state.setup.units[unitsName()]?.[measure] ?? "";
export const unitsName = () => String(state.member?.units).trim().toLowerCase();
export const request = (more = {}) => ({
  document: state.member,
  combination: state.combination,
  ...more,
});

export const get = (path, from = state.member) => path.reduce((part, step) => part?.[step], from);

// An undefined value removes the key, or the row of a list.
export function put(member, path, value) {
  const parent = path.slice(0, -1).reduce((part, step) => (part[step] ??= {}), member);
  const last = path.at(-1);
  if (value !== undefined) parent[last] = value;
  else if (Array.isArray(parent)) parent.splice(last, 1);
  else delete parent[last];
}

// With `continues`, the change joins the last one in the history, as the steps of one drag do.
export function edit(change, { continues = false, source = "edit", text = state.text } = {}) {
  const copy = structuredClone(state.member);
  const member = change(copy) ?? copy;
  if (JSON.stringify(member) === JSON.stringify(state.member) && text === state.text) return false;
  if (state.member && !continues) state.past = [...state.past.slice(-HISTORY), snapshot()];
  Object.assign(state, { member, text, future: [] });
  changed(source);
  return true;
}

export const undo = () => travel(state.past, state.future);
export const redo = () => travel(state.future, state.past);

function travel(from, to) {
  if (!from.length) return;
  to.push(snapshot());
  const units = unitsName();
  Object.assign(state, from.pop());
  changed(units === unitsName() ? "edit" : "open");
}

const snapshot = () => ({ member: state.member, text: state.text });
const storageKey = () => `strutwork:${state.setup.file ?? ""}`;

function changed(source) {
  state.stale = true;
  remember();
  tell(source);
}

export function remember() {
  const { member, text, saved, stamp } = state;
  for (const kept of [20, 0]) {
    const [past, future] = [state.past, state.future].map((steps) =>
      steps.slice(steps.length - Math.min(kept, steps.length))
    );
    try {
      // Each tab reloads its own work; the shared copy outlives the tab.
      const work = JSON.stringify({ member, text, saved, stamp, past, future });
      return [sessionStorage, localStorage].forEach((store) => store.setItem(storageKey(), work));
    } catch {
      // Storage is full or forbidden: try without the history.
    }
  }
}

// Unsaved work comes back after a reload. Otherwise the file on disk is the truth.
export function restore(setup) {
  state.setup = setup;
  try {
    Object.assign(
      state,
      JSON.parse(sessionStorage.getItem(storageKey()) ?? localStorage.getItem(storageKey())),
    );
  } catch {
    // Nothing usable was kept.
  }
  if (!isUnsaved() && setup.file && (state.stamp !== setup.stamp || !state.member)) {
    const member = setup.member?.document ?? null;
    Object.assign(state, {
      member,
      text: setup.member?.text ?? "",
      stamp: setup.stamp,
      past: [],
      future: [],
    });
    state.saved = JSON.stringify(member);
  }
}
