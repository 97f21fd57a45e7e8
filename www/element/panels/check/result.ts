// The result of the check: one headline, and a row each for geometry, IFC conformance and design criteria.

import { html, nothing, type TemplateResult } from "lit-html";
import type { Summary, SummaryRow } from "../../../generated/core.js";
import { Component } from "../../component.js";
import { h } from "../../dom.js";
import type { Host } from "../../host.js";
import type { Session } from "../../session.js";
import { decisionInWords, ReviewMenu } from "./review-menu.js";

function headline({ result, title, detail }: Summary): TemplateResult {
  return html`<p class="result is-${result}"><b>${title}</b> ${detail}</p>`;
}

/** With `click` it is a button. */
function resultRow({ aspect, standing, title, text, detail }: SummaryRow, click?: () => void): TemplateResult {
  const content = html`<span>${title}</span> <b>${text}</b> ${detail ? html`<small>${detail}</small>` : nothing}`;
  const kind = `statement of-${aspect} is-${standing}`;
  return click
    ? html`<button type="button" class=${kind} @click=${click}>${content}</button>`
    : html`<p class=${kind}>${content}</p>`;
}

/** For a file whose issues are not listed, such as a repaired copy. */
export function resultInBrief(summary: Summary): TemplateResult {
  const rows = summary.rows.map((row) => resultRow({ ...row, detail: "" }));
  return html`<div class="verdict">${headline({ ...summary, detail: "" })}${rows}</div>`;
}

export class ResultPanel extends Component {
  /** Whether the row of the design may lead to the Design task. */
  offersDesign = true;
  readonly #review: ReviewMenu;

  constructor(session: Session, host: Host) {
    const element = h("section", { part: "verdict", class: "verdict", "aria-label": "Result" });
    super(session, element, ["findings", "comments", "review"]);
    this.#review = new ReviewMenu(session, host);
  }

  protected render(): TemplateResult {
    const { model } = this.session;
    const summary = model.summary();
    const decision = model.reviewer && decisionInWords({ ...model.reviewer, date: "" });
    return html`<div class="head">
        <div role="status">${headline(summary)}</div>
        ${this.#review.elements}${decision ? html`<small class="decision">Decision: ${decision}</small>` : nothing}
      </div>
      ${summary.rows.map((row) => this.#row(row))}`;
  }

  #row(row: SummaryRow): TemplateResult {
    const { session } = this;
    const { errors, warnings, accepted } = row.counts;
    if (errors + warnings + accepted > 0) return resultRow(row, () => session.issues.showAspect(row.aspect));
    if (row.aspect !== "design" || !this.offersDesign) return resultRow(row);
    const text = session.hasDesign ? row.text : "Choose a standard";
    return resultRow({ ...row, text }, () => session.tasks.choose("design"));
  }
}
