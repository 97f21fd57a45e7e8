// The notice of the geometry errors that affect what the user is about to save.

import { type Child, h } from "../dom.js";

/** The worst error is always in view, and the others unfold. Without warnings there is no notice. */
export function warningNotice(heading: string, warnings: string[]): Child {
  const [worst, ...others] = warnings;
  if (!worst) return null;
  const paragraphs = others.map((warning) => h("p", {}, warning));
  return h(
    "div",
    { class: "caveats", role: "note", "aria-label": "Geometry errors" },
    h("b", {}, heading),
    h("p", {}, worst),
    others.length > 0 && h("details", {}, h("summary", {}, "More errors"), ...paragraphs),
  );
}

/** The same on one line that unfolds, so that the rows of a table stay in view. */
export function warningLine(warnings: string[]): Child {
  const [worst, ...others] = warnings;
  if (!worst) return null;
  const summary = h("summary", {}, h("b", {}, "These values may be wrong."), " ", worst);
  const paragraphs = others.map((warning) => h("p", {}, warning));
  return h(
    "div",
    { class: "caveats one-line", role: "note", "aria-label": "Geometry errors" },
    h("details", {}, summary, ...paragraphs),
  );
}
