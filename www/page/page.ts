// index.html: one viewer that fills the window, and an address that follows it.

import type {} from "../viewer.js";
import { addressOf, attributesOf } from "./address.js";
import { readSettings, writeSettings } from "./stored-settings.js";

/** Browsers refuse to change the address many times a second. */
const SETTLING_MILLISECONDS = 300;

const viewer = document.querySelector("chainage-viewer");
const copy = document.querySelector("button");
if (viewer) viewer.preferences = readSettings();
viewer?.addEventListener("preferences", () => writeSettings(viewer.preferences));
for (const [name, value] of attributesOf(location.search)) viewer?.setAttribute(name, value);

viewer?.addEventListener("load", ({ detail }) => {
  document.title = detail.model.name ? `${detail.model.name} – Chainage` : "Chainage";
});

function updateAddress(): void {
  if (viewer?.model) history.replaceState(null, "", addressOf(location.href, viewer.place));
}

let timer = 0;
viewer?.addEventListener("place", () => {
  // A link cannot lead to a file on the user's own disk.
  if (copy) Object.assign(copy, { hidden: !viewer.place, textContent: "Copy link" });
  clearTimeout(timer);
  timer = window.setTimeout(updateAddress, SETTLING_MILLISECONDS);
});

copy?.addEventListener("click", async () => {
  updateAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    copy.textContent = "Copied";
  } catch {
    prompt("Copy this link:", location.href);
  }
});

// A file that the viewer does not take must not make the browser leave the page.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());
