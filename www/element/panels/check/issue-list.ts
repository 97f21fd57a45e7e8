// The list of issues, in the order in which to deal with them. The code calls an issue a cause.

import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Cause, Section } from "../../../generated/core.js";
import { Component } from "../../component.js";
import { h, matchesSearch, plural, reveal, walkWithArrows } from "../../dom.js";
import { sectionOf } from "../../session/issue-browser.js";
import { labelOf, type Session } from "../../session.js";
import { searchInput, tick } from "../../templates.js";
import { IssueDetail } from "./issue-detail.js";
import { revisionNote, STATUSES } from "./revision.js";

const HEADINGS: Record<Section, string> = {
  line: "Geometry",
  design: "Design criteria",
  file: "IFC conformance",
  notes: "Notes",
};
/** A shorter list is read more quickly than it is searched. */
const FEWEST_TO_SEARCH = 4;

interface Row {
  cause: Cause;
  index: number;
}

/** All that a search looks in. */
function wordsOf(session: Session, cause: Cause): string {
  const findings = cause.findings.flatMap((index) => session.model.findings[index] ?? []);
  const words = findings.map(({ rule, message, entity, alignment }) => {
    const owner = session.alignment(alignment);
    return `${rule} ${message} #${entity} ${owner ? labelOf(owner) : ""}`;
  });
  return [cause.title, cause.location, cause.comment, ...words].join(" ");
}

export class IssueList extends Component {
  readonly detail: IssueDetail;
  #search = "";
  #isNarrowed = false;
  /** The selector of what to scroll to after the next rendering. */
  #toReveal = "";

  constructor(session: Session) {
    const element = h("section", { part: "findings", class: "findings", "aria-label": "Issues" });
    super(session, element, ["findings", "comments", "finding", "filter", "selection", "list"]);
    this.detail = new IssueDetail(session);
    walkWithArrows(element, ".group > summary, .finding", { activate: false });
    session.on(["finding", "list"], () => {
      const { cause, aspect } = session.issues;
      this.#toReveal = cause === null ? "" : "li:has(> [aria-expanded=true])";
      if (cause === null && aspect === "file") this.#toReveal = ".group.of-file[open]";
    });
  }

  focusFirst(): void {
    const rows = [...this.element.querySelectorAll<HTMLElement>(".finding, .group > summary")];
    (rows.find((row) => row.matches(".finding") && row.checkVisibility()) ?? rows[0])?.focus();
  }

  protected render(): TemplateResult {
    const { model } = this.session;
    const rows = model.causes.map((cause, index) => ({ cause, index })).filter((row) => this.#isListed(row));
    const sections = [...new Set(rows.map(({ cause }) => sectionOf(cause)))];
    const ignored = this.session.checkOptions().ignore?.length ?? 0;
    return html`${model.revision ? revisionNote(model.revision) : nothing}
      <p class="total">${model.summary().total}.</p>
      ${model.causes.length >= FEWEST_TO_SEARCH || this.#search || this.#isNarrowed ? this.#filters() : nothing}
      ${sections.map((section) =>
        this.#group(
          section,
          rows.filter(({ cause }) => sectionOf(cause) === section),
        ),
      )}
      ${rows.length === 0 && model.causes.length > 0 ? html`<p>No issue matches the search.</p>` : nothing}
      ${ignored > 0 ? html`<p>${plural(ignored, "rule")} switched off. See Settings.</p>` : nothing}`;
  }

  protected override rendered(): void {
    this.detail.flush();
    if (this.#toReveal) reveal(this.element.querySelector(this.#toReveal));
    this.#toReveal = "";
  }

  #isListed({ cause, index }: Row): boolean {
    const { session } = this;
    if (index === session.issues.cause) return true;
    const isFound = !this.#search || matchesSearch(wordsOf(session, cause), this.#search);
    const isOnSelected = cause.places.some(({ alignment }) => alignment === null || session.isInFamily(alignment));
    return isFound && (!this.#isNarrowed || isOnSelected);
  }

  #filters(): TemplateResult {
    const search = (text: string): void => {
      this.#search = text;
      this.update();
    };
    const narrow = (isNarrowed: boolean): void => {
      this.#isNarrowed = isNarrowed;
      this.update();
    };
    return html`<div class="filters">
      ${searchInput("Search the issues", this.#search, search)}
      ${this.session.model.alignments.length > 1 ? tick("Selected alignment", this.#isNarrowed, narrow) : nothing}
    </div>`;
  }

  /** What is unfolded is marked on the drawings. A search unfolds all that it finds. */
  #group(section: Section, rows: Row[]): TemplateResult {
    const { issues } = this.session;
    const toggle = (event: Event): void => {
      if (!this.#search) issues.mark(section, { isMarked: (event.target as HTMLDetailsElement).open });
    };
    const isOpen = issues.sections.has(section) || this.#search !== "";
    return html`<details class="group of-${section}" .open=${live(isOpen)} @toggle=${toggle}>
      <summary><span class="name">${HEADINGS[section]}</span> <span class="count">${rows.length}</span></summary>
      <ul>${rows.map((row) => this.#row(row))}</ul>
    </details>`;
  }

  #row({ cause, index }: Row): TemplateResult {
    const { issues } = this.session;
    const isOpen = issues.cause === index;
    const isAccepted = cause.comment !== null;
    const states = [cause.status && STATUSES[cause.status], isAccepted && "Accepted"].filter(Boolean);
    const tags = states.map((state) => html`<span class="tag">${state}</span>`);
    const { severity } = cause;
    return html`<li class=${isAccepted ? "is-accepted" : ""}>
      <button type="button" class="finding" aria-expanded=${isOpen} @click=${() => issues.showCause(isOpen ? null : index)}>
        <span class="number ${severity}" role="img" aria-label="${index + 1}, ${severity}" title=${severity}>${index + 1}</span>
        <span class="name">${cause.title} <small>${tags}${cause.location}</small></span>
      </button>
      ${isOpen ? this.detail.element : nothing}
    </li>`;
  }
}
