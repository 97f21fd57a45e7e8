// What the design comes to. Each figure names its alignment and station, and a click goes there.

import { html, nothing, type TemplateResult } from "lit-html";
import type { DesignFigure, Grid, Standing } from "../../../generated/core.js";
import type { Session } from "../../session.js";
import { badge, facts, link } from "../../templates.js";

const TITLES: Record<Standing, string> = {
  pass: "Passed",
  warning: "Passed with warnings",
  error: "Failed",
  na: "Not checked",
};

function placeLink(session: Session, { where, place }: DesignFigure): unknown {
  return place ? link(where, () => session.showRange(...place)) : where;
}

function permittedSpeed(session: Session, lead: string, figure: DesignFigure): TemplateResult {
  return html`<p class="permitted">${lead} <b>${figure.value}</b>, set by ${figure.name}: ${placeLink(session, figure)}</p>`;
}

function criterion(session: Session, figure: DesignFigure): TemplateResult {
  const { name, value, limit, severity } = figure;
  return html`<li>
    <span>${name}</span>
    <span class="value"><b class="is-${severity}">${badge(severity)}${value}</b> <small>${limit}</small></span>
    ${placeLink(session, figure)}
  </li>`;
}

/** The children of one parent, side by side. */
function alternatives({ headings, rows }: Grid): unknown {
  if (headings.length <= 2) return nothing;
  const body = rows.map(({ cells: [name, ...values] }) => {
    const cells = values.map(
      ({ text, remark, severity }) =>
        html`<td class="is-${severity}">${badge(severity)}${text} <small>${remark}</small></td>`,
    );
    return html`<tr><th scope="row">${name?.text}</th>${cells}</tr>`;
  });
  const head = headings.map((heading) => (heading ? html`<th scope="col">${heading}</th>` : html`<td></td>`));
  return html`<details>
    <summary>Compare the alternatives</summary>
    <div class="alternatives" tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>
  </details>`;
}

export function designResult(session: Session): unknown {
  const { model, viewer } = session;
  const overview = viewer.designOverview();
  const row = model.summary().rows.find(({ aspect }) => aspect === "design");
  if (!overview || !row) return nothing;
  const { permitted, ofSelected, criteria, caveat } = overview;
  const hasIssues = row.counts.errors + row.counts.warnings + row.counts.accepted > 0;
  const isElsewhere = ofSelected && ofSelected.where !== permitted?.where;
  return html`<div class="outcome is-${row.standing}" role="status">
      <b>${TITLES[row.standing]}</b> ${hasIssues ? link(row.text, () => session.issues.showAspect("design")) : nothing}
      <small>${row.detail}</small>
    </div>
    ${permitted ? permittedSpeed(session, "Permitted speed", permitted) : nothing}
    ${isElsewhere ? permittedSpeed(session, "On this alignment it is", ofSelected) : nothing}
    ${caveat ? html`<p><small>${caveat}</small></p>` : nothing}
    <h2>Criteria <small>worst value and limit</small></h2>
    <ul class="criteria">${criteria.map((figure) => criterion(session, figure))}</ul>
    ${alternatives(viewer.designComparison())}
    <details><summary>Assumptions, what is not checked, and the source</summary>${facts(viewer.designTerms())}</details>`;
}
