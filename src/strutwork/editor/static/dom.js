// Builds elements. Strings become text nodes, so a user's words are never read as markup.

export const byId = (id) => document.getElementById(id);

function filled(element, attributes, children) {
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (value !== false && value != null) {
      element.setAttribute(key, value === true ? "" : value);
    }
  }
  element.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

export const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (label, onclick, attributes = {}) =>
  html("button", { type: "button", onclick, ...attributes }, label);

// Only for the server's own tables and drawings, in which it has escaped every name.
export function fromServer(markup) {
  const holder = html("div");
  holder.innerHTML = markup;
  return holder;
}

// Replaces an element's children, and gives the focus back to whatever has the same key.
export function refill(element, ...children) {
  const key = element.contains(document.activeElement) && document.activeElement.dataset.key;
  element.replaceChildren(...children.flat(Infinity).filter(Boolean));
  if (key) {
    [...element.querySelectorAll("[data-key]")].find((e) => e.dataset.key === key)?.focus({
      preventScroll: true,
    });
  }
}
