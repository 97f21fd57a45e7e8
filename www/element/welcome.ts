// The start page: what Chainage does, and the ways to a first file.

import { html, render } from "lit-html";
import { h } from "./dom.js";
import { SAMPLES } from "./sample-list.js";
import { button, primaryButton } from "./templates.js";

const TASKS = [
  {
    name: "Check",
    text: "See whether a delivery can be accepted, what is wrong and where. Sign it and print a report.",
  },
  { name: "Design", text: "Check the design against a standard, and find the curve that limits the speed." },
  { name: "Compare", text: "See what has changed between two revisions, or between IFC and LandXML." },
  { name: "Survey", text: "Make a stakeout table, and get the station and offset of measured points." },
  { name: "Repair", text: "Save a corrected copy of the file. Nothing moves unless you choose it." },
];

/** A curve in plan over its cant, whose first ramp starts too early. */
const PICTURE = html`<svg class="picture" viewBox="0 0 520 110" role="img" aria-label="An alignment with an error marked on it">
  <rect class="error" x="110" y="4" width="80" height="102" rx="4"/>
  <path class="straight" d="M10 44H130M400 12L510 6"/>
  <path class="transition" d="M130 44Q165 44 200 40M340 18Q370 14 400 12"/>
  <path class="arc" d="M200 40Q270 30 340 18"/>
  <path class="expected" d="M130 98L200 68"/>
  <path class="straight" d="M10 98H112L182 68H340L400 98H510"/>
</svg>`;

export function welcome(actions: { choose(): void; openSample(name: string): void }): HTMLElement {
  const element = h("div", { part: "welcome", class: "welcome" });
  const samples = Object.entries(SAMPLES).map(([name, { caption }]) => button(caption, () => actions.openSample(name)));
  const page = html`<strong>Chainage</strong>
    ${PICTURE}
    <h2>Drop an IFC or LandXML file here</h2>
    <p>Check its road and rail alignments, and see them in plan, profile and cant.</p>
    <div>${primaryButton("Choose a file…", actions.choose)}${samples}</div>
    <ul>${TASKS.map(({ name, text }) => html`<li><b>${name}</b>${text}</li>`)}</ul>
    <p>The file is read on this device and is never uploaded. Zipped files and files of several gigabytes can be opened.</p>`;
  render(page, element);
  return element;
}
