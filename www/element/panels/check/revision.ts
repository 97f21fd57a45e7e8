// What became of the issues of an earlier revision, whose review has been opened.

import { html, nothing, type TemplateResult } from "lit-html";
import type { EarlierIssue, IssueStatus, Revision } from "../../../generated/core.js";
import { decisionInWords } from "./review-menu.js";

export const STATUSES: Record<IssueStatus, string> = { new: "New", remaining: "Remaining", grown: "Grown" };

export function growthInWords({ title, location }: EarlierIssue): string {
  return `It is now larger, longer or at more locations than in the review, where it was: ${title} (${location}).`;
}

function earlierIssues(heading: string, issues: EarlierIssue[]): unknown {
  if (issues.length === 0) return nothing;
  const items = issues.map(({ title, location }) => html`<li>${title}<small>${location}</small></li>`);
  return html`<details><summary>${heading} (${issues.length})</summary><ul>${items}</ul></details>`;
}

export function revisionNote({ summary, earlierReviewer, resolved, notChecked }: Revision): TemplateResult {
  const decision = decisionInWords(earlierReviewer);
  return html`<div class="revision">
    ${summary} ${decision ? html`<small>Decision on that earlier file: ${decision}</small>` : nothing}
    ${earlierIssues("Resolved", resolved)} ${earlierIssues("Not checked again", notChecked)}
  </div>`;
}
