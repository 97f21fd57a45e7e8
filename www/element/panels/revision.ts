// What became of the issues of an earlier revision, whose review has been opened.

import type { EarlierIssue, IssueStatus, Revision } from "../../generated/core.js";
import { type Child, h } from "../dom.js";
import { decisionInWords } from "./review.js";

export const STATUSES: Record<IssueStatus, string> = { new: "New", remaining: "Remaining", grown: "Grown" };

export function growthInWords({ title, location }: EarlierIssue): string {
  return `It is now larger, longer or at more locations than in the review, where it was: ${title} (${location}).`;
}

function earlierIssues(heading: string, issues: EarlierIssue[]): Child {
  if (issues.length === 0) return null;
  const items = issues.map(({ title, location }) => h("li", {}, title, h("small", {}, location)));
  return h("details", {}, h("summary", {}, `${heading} (${issues.length})`), h("ul", {}, ...items));
}

export function revisionNote({ summary, earlierReviewer, resolved, notChecked }: Revision): HTMLElement {
  const decision = decisionInWords(earlierReviewer);
  return h(
    "div",
    { class: "revision" },
    summary,
    decision && h("small", {}, `Decision on that earlier file: ${decision}`),
    earlierIssues("Resolved", resolved),
    earlierIssues("Not checked again", notChecked),
  );
}
