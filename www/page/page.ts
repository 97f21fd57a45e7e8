// index.html: one viewer that fills the window, set up from the page's address.

import type {} from "../viewer.js";

const FROM_ADDRESS = [
  "alignment",
  "station",
  "finding",
  "views",
  "panels",
  "theme",
  "units",
  "tolerance",
  "angle-tolerance",
  "ignore",
  "encoding",
  "no-drop",
  "src",
];

const viewer = document.querySelector("chainage-viewer");
// A station has a plus in it, which a query would otherwise read as a space.
const query = new URLSearchParams(location.search.replace(/(?<=[?&]station=[^&]*)\+/g, "%2B"));
for (const name of FROM_ADDRESS) {
  const value = query.get(name);
  if (value !== null) viewer?.setAttribute(name, value);
}

viewer?.addEventListener("load", ({ detail }) => {
  document.title = detail.model.name ? `${detail.model.name} – Chainage` : "Chainage";
});

// A file that the viewer does not take must not make the browser leave the page.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());
