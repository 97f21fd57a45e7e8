// The result of the check: one headline, and a row each for geometry, IFC conformance and design criteria.

import type { Summary, SummaryRow } from "../../generated/core.js";
import { type Child, fill, h } from "../dom.js";
import type { Host } from "../host.js";
import type { Session } from "../session.js";
import { reviewMenu } from "./review.js";

function headline({ result, title, detail }: Summary): HTMLElement {
  return h("p", { class: `result is-${result}` }, h("b", {}, title), " ", detail);
}

/** With `showIssues`, a row that has issues is a button that leads to them. */
function resultRow(row: SummaryRow, showIssues?: () => void): HTMLElement {
  const { aspect, standing, title, text, detail, counts } = row;
  const content = [h("span", {}, title), " ", h("b", {}, text), " ", detail && h("small", {}, detail)];
  const attributes = { class: `statement of-${aspect} is-${standing}` };
  const hasIssues = counts.errors + counts.warnings + counts.accepted > 0;
  if (!showIssues || !hasIssues) return h("p", attributes, ...content);
  return h("button", { ...attributes, type: "button", click: showIssues }, ...content);
}

/** For a file whose issues are not listed, such as a repaired copy. */
export function resultInBrief(summary: Summary): HTMLElement {
  const rows = summary.rows.map((row) => resultRow({ ...row, detail: "" }));
  return h("div", { class: "verdict" }, headline({ ...summary, detail: "" }), ...rows);
}

function comparisonRow(session: Session, showChanges: () => void): Child {
  const comparison = session.model.compared?.result;
  if (!comparison) return null;
  const kind = `statement of-comparison is-${comparison.same ? "pass" : "changed"}`;
  const attributes = { type: "button", class: kind, click: showChanges };
  return h("button", attributes, h("b", {}, comparison.summary), " ", comparison.detail);
}

export function verdictPanel(session: Session, host: Host, showChanges: () => void): HTMLElement {
  const comparison = h("div");
  const title = h("div", { role: "status" });
  const rows = h("div");
  session.follow(["findings", "comments", "comparison"], () => {
    const summary = session.model.summary();
    fill(comparison, [comparisonRow(session, showChanges)]);
    // Beside a comparison, the result must say which of the two files it is of.
    const { compared, name } = session.model;
    fill(title, [
      headline(compared ? { ...summary, detail: `This is the result of ${name || "the open file"}.` } : summary),
    ]);
    fill(
      rows,
      summary.rows.map((row) => resultRow(row, () => session.issues.showAspect(row.aspect))),
    );
  });
  const head = h("div", { class: "head" }, title, ...reviewMenu(session, host));
  return h("section", { part: "verdict", class: "verdict", "aria-label": "Result" }, comparison, head, rows);
}
