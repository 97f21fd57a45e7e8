// The alignments, children under their parent. The list can be searched and sorted, and can hide lines.

import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { AlignmentInfo, Severity } from "../../../generated/core.js";
import { Component } from "../../component.js";
import { h, matchesSearch, walkWithArrows } from "../../dom.js";
import { labelOf, type Session } from "../../session.js";
import { badge, choice, link, searchInput } from "../../templates.js";

const ORDERS = [
  { value: "file", caption: "As in the file" },
  { value: "name", caption: "By name" },
  { value: "length", caption: "Longest first" },
  { value: "issues", caption: "Errors first" },
] as const;
type Order = (typeof ORDERS)[number]["value"];

/** A shorter list is read more quickly than it is searched. */
const FEWEST_TO_SEARCH = 6;
/** More would stall the page. The search finds the others. */
const MOST_LISTED = 500;

interface Family {
  parent: AlignmentInfo;
  children: AlignmentInfo[];
}

export class AlignmentList extends Component {
  readonly #onChosen: () => void;
  #search = "";
  #order: Order = "file";
  #worst = new Map<number, Severity>();

  constructor(session: Session, onChosen: () => void) {
    const element = h("section", { part: "alignments", class: "tree", "aria-label": "Alignments", hidden: true });
    super(session, element, ["selection", "findings", "comments", "display", "hidden"]);
    this.#onChosen = onChosen;
    walkWithArrows(element, "input[type=search], .choose", { activate: false });
    element.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.target as Element).matches("input[type=search]")) return;
      // Otherwise the key would go on to press the button that gets the focus.
      event.preventDefault();
      const found = [...element.querySelectorAll<HTMLElement>(".choose")];
      (found.find(({ title }) => matchesSearch(title, this.#search)) ?? found[0])?.click();
    });
    element.addEventListener("pointerleave", () => session.highlight(undefined));
  }

  protected render(): TemplateResult {
    const { model, viewer } = this.session;
    this.#worst = new Map(viewer.worst().map(({ alignment, severity }) => [alignment, severity]));
    const families = this.#families();
    const family = ({ parent, children }: Family): TemplateResult => html`<li>
      ${this.#row(parent)}
      ${children.length > 0 ? html`<ul>${children.map((child) => html`<li>${this.#row(child)}</li>`)}</ul>` : nothing}
    </li>`;
    return html`${model.alignments.length >= FEWEST_TO_SEARCH ? this.#filters() : nothing}
      <ul class="scroll">${families.slice(0, MOST_LISTED).map(family)}</ul>
      ${families.length > MOST_LISTED ? html`<p>Only the first ${MOST_LISTED} are listed. Search for the others.</p>` : nothing}
      ${families.length === 0 ? html`<p>No alignment matches the search.</p>` : nothing}
      ${
        model.alignments.length > 1
          ? html`<div class="controls">
        ${link("Show all", () => this.#hideOthers({ areHidden: false }))}
        ${link("Show only the selected", () => this.#hideOthers({ areHidden: true }))}
      </div>`
          : nothing
      }`;
  }

  #filters(): TemplateResult {
    const search = (text: string): void => {
      this.#search = text;
      this.update();
    };
    const sort = (order: Order): void => {
      this.#order = order;
      this.update();
    };
    return html`<div class="filters">
      ${searchInput("Search the alignments", this.#search, search)}
      <label><span class="unseen">Order</span>${choice(ORDERS, this.#order, sort)}</label>
    </div>`;
  }

  /** A child that matches brings its parent, and a parent that matches all its children. */
  #families(): Family[] {
    const isFound = (alignment: AlignmentInfo): boolean =>
      matchesSearch(`${labelOf(alignment)} ${alignment.globalId}`, this.#search);
    const all: Family[] = [];
    for (const alignment of this.session.model.alignments) {
      if (alignment.parent === null) all.push({ parent: alignment, children: [] });
      else all.at(-1)?.children.push(alignment);
    }
    const compare = this.#comparator();
    return all
      .map(({ parent, children }) => ({
        parent,
        children: (isFound(parent) ? children : children.filter(isFound)).sort(compare),
      }))
      .filter(({ parent, children }) => children.length > 0 || isFound(parent))
      .sort((first, second) => compare(first.parent, second.parent));
  }

  #comparator(): (first: AlignmentInfo, second: AlignmentInfo) => number {
    const ranks = new Map<number, number>();
    for (const [id, severity] of this.#worst) {
      for (const member of [id, this.session.alignment(id)?.parent ?? id])
        ranks.set(member, Math.max(ranks.get(member) ?? 0, severity === "error" ? 2 : 1));
    }
    switch (this.#order) {
      case "file":
        return () => 0;
      case "name":
        return (first, second) => labelOf(first).localeCompare(labelOf(second), "en", { numeric: true });
      case "length":
        return (first, second) => second.length - first.length;
      case "issues":
        return (first, second) => (ranks.get(second.id) ?? 0) - (ranks.get(first.id) ?? 0);
    }
  }

  #row(alignment: AlignmentInfo): TemplateResult {
    const { session } = this;
    const { id } = alignment;
    const label = labelOf(alignment);
    const severity = this.#worst.get(id);
    const isSelected = id === session.selected?.id;
    const choose = (): void => {
      session.select(id);
      this.#onChosen();
    };
    const setShown = (event: Event): void =>
      session.hide(id, { isHidden: !(event.target as HTMLInputElement).checked });
    return html`<div class="row" @pointerenter=${() => session.highlight(id)}>
      <button type="button" class="choose" title=${label} aria-current=${isSelected || nothing} @click=${choose}>
        <span class="mark">${badge(severity, `${severity === "error" ? "Errors" : "Warnings"} in geometry or design`)}</span>
        <span class="name">${label}</span> <small>${session.lengthInWords(alignment)}</small>
      </button>
      <label title="Show on the drawings"><input
        type="checkbox" aria-label="Show ${label}" .checked=${live(!session.viewer.isHidden(id))}
        ?disabled=${isSelected} @change=${setShown}
      ></label>
    </div>`;
  }

  #hideOthers({ areHidden }: { areHidden: boolean }): void {
    const { session } = this;
    for (const { id } of session.model.alignments) session.viewer.hide(id, areHidden && !session.isInFamily(id));
    session.changed("hidden", "cursor");
    session.fit({ plan: "all" });
  }
}
