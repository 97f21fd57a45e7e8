// A host page that has its own controls: it drives the viewer by its API and follows its events.

import type { ChainageViewer } from "../viewer.js";

function find<Found extends Element>(selector: string): Found {
  const element = document.querySelector<Found>(selector);
  if (!element) throw new Error(`The page has no ${selector}.`);
  return element;
}

const viewer = find<ChainageViewer>("chainage-viewer");
const delivery = find<HTMLSelectElement>("#delivery");
const alignments = find<HTMLSelectElement>("#alignment");
const status = find("#status");
const findings = find("#findings");
const position = find("#position");

delivery.addEventListener("change", () => viewer.setAttribute("src", delivery.value));
alignments.addEventListener("change", () => {
  viewer.alignment = Number(alignments.value);
});
find("#fit").addEventListener("click", () => viewer.fit());

function showModel(): void {
  const { model } = viewer;
  if (!model) return;
  alignments.replaceChildren(...model.alignments.map(({ id, name }) => new Option(name, String(id))));
  const { title, total } = model.summary();
  status.textContent = `${title}. ${total}.`;
  findings.replaceChildren();
  for (const issue of model.causes) {
    const button = Object.assign(document.createElement("button"), { textContent: issue.title });
    button.addEventListener("click", () => viewer.showFinding(issue.findings[0] ?? 0));
    findings.appendChild(document.createElement("li")).append(button);
  }
}

// The file may have arrived before this script.
showModel();
viewer.addEventListener("load", showModel);
viewer.addEventListener("error", ({ detail }) => {
  status.textContent = detail.message;
  for (const list of [alignments, findings]) list.replaceChildren();
});
viewer.addEventListener("select", ({ detail }) => {
  alignments.value = String(detail.alignment);
});
viewer.addEventListener("cursor", ({ detail: { station } }) => {
  position.textContent = station === null ? "" : `You are at ${viewer.model?.formatStation(station)}.`;
});
