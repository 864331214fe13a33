// The page that reads one crack.

import { ask, Superseded } from "./api.js";
import { byId, fromServer, html, refill } from "./dom.js";

const form = document.querySelector("form");

form.addEventListener("input", () => refill(byId("answer")));
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const { units, ...options } = Object.fromEntries(new FormData(form));
  try {
    refill(byId("answer"), fromServer((await ask("assess", { name: units, options })).html));
  } catch (error) {
    if (!(error instanceof Superseded)) {
      refill(byId("answer"), html("p", { class: "problem", role: "alert" }, error.message));
    }
  }
});
