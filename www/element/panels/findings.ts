// The list of causes, in the order in which to deal with them.

import type { Cause, Section } from "../../generated/core.js";
import { fill, h, plural, walkWithArrows } from "../dom.js";
import { sectionOf } from "../session/issue-browser.js";
import { labelOf, type Session } from "../session.js";
import { causeDetail } from "./cause.js";
import { revisionNote, STATUSES } from "./revision.js";

const HEADINGS: Record<Section, string> = {
  line: "Geometry",
  design: "Design criteria",
  file: "IFC conformance",
  notes: "Notes",
};

/** All that a search looks in, in lower case. */
function wordsOf(session: Session, cause: Cause): string {
  const findings = cause.findings.flatMap((index) => session.model.findings[index] ?? []);
  const words = findings.map(({ rule, message, entity, alignment }) => {
    const owner = session.alignment(alignment);
    return `${rule} ${message} #${entity} ${owner ? labelOf(owner) : ""}`;
  });
  return [cause.title, cause.location, cause.comment, ...words].join(" ").toLowerCase();
}

/** A child has the issues of its parent's plan, and a parent those of its children. */
function concernsSelected(session: Session, { places }: Cause): boolean {
  const { id, parent } = session.selected ?? {};
  return places.some(
    ({ alignment }) =>
      alignment === null || [id, parent].includes(alignment) || session.alignment(alignment)?.parent === id,
  );
}

function row(session: Session, cause: Cause, index: number): HTMLElement {
  const states = [cause.status && STATUSES[cause.status], cause.comment !== null && "Accepted"];
  const tags = states.map((state) => state && h("span", { class: "tag" }, state));
  const toggle = (): void => session.issues.showCause(session.issues.cause === index ? null : index);
  const kind = `number ${cause.severity}`;
  return h(
    "li",
    { class: cause.comment !== null && "is-accepted" },
    h(
      "button",
      { type: "button", class: "finding", "aria-expanded": "false", click: toggle },
      h(
        "span",
        { class: kind, role: "img", "aria-label": `${index + 1}, ${cause.severity}`, title: cause.severity },
        String(index + 1),
      ),
      h("span", { class: "name" }, cause.title, " ", h("small", {}, ...tags, cause.location)),
    ),
  );
}

class CauseList {
  readonly element: HTMLElement = h("div", { class: "scroll" });
  readonly search: HTMLInputElement = h("input", {
    type: "search",
    placeholder: "Search",
    "aria-label": "Search the issues",
  });
  readonly narrow: HTMLInputElement = h("input", { type: "checkbox" });
  readonly #session: Session;
  readonly #nothing: HTMLElement = h("p", {}, "No issue matches the search.");
  #rows: HTMLElement[] = [];
  #groups = new Map<Section, HTMLDetailsElement>();

  constructor(session: Session) {
    this.#session = session;
    walkWithArrows(this.element, ".group > summary, .finding", { activate: false });
    this.search.addEventListener("input", () => this.#filter(true));
    this.narrow.addEventListener("change", () => this.#filter(false));
    session.follow(["findings", "comments"], () => this.#build());
    session.on(["list"], () => session.issues.cause === null && this.#bringUp(this.#groups.get(session.issues.aspect)));
    session.on(["selection"], () => this.narrow.checked && this.#filter(false));
    session.follow(["findings", "comments", "filter"], () => {
      for (const [section, group] of this.#groups) group.open = session.issues.sections.has(section);
    });
    session.follow(["findings", "comments", "finding", "display"], () => this.#open());
  }

  #build(): void {
    const session = this.#session;
    const { causes, revision } = session.model;
    this.#rows = causes.map((cause, index) => row(session, cause, index));
    this.#groups = new Map([...new Set(causes.map(sectionOf))].map((section) => [section, this.#group(section)]));
    const ignored = session.checkOptions().ignore?.length ?? 0;
    fill(this.element, [
      revision && revisionNote(revision),
      h("p", { class: "total" }, `${session.model.summary().total}.`),
      ...this.#groups.values(),
      this.#nothing,
      ignored > 0 && h("p", {}, `${plural(ignored, "rule")} switched off. See the Checks menu.`),
    ]);
    this.#filter(false);
  }

  /** What is open is marked on the drawings. */
  #group(section: Section): HTMLDetailsElement {
    const { causes } = this.#session.model;
    const rows = this.#rows.filter((_, index) => causes[index] && sectionOf(causes[index]) === section);
    const summary = h("summary", {}, h("span", { class: "name" }, HEADINGS[section]), h("span", { class: "count" }));
    const group: HTMLDetailsElement = h(
      "details",
      { class: "group", toggle: () => this.#session.issues.mark(section, { isMarked: group.open }) },
      summary,
      fill(h("ul"), rows),
    );
    return group;
  }

  #filter(opensMatches: boolean): void {
    const session = this.#session;
    const words = this.search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const matches = (cause: Cause): boolean => {
      const text = words.length > 0 ? wordsOf(session, cause) : "";
      return words.every((word) => text.includes(word)) && (!this.narrow.checked || concernsSelected(session, cause));
    };
    for (const [index, cause] of session.model.causes.entries())
      this.#rows[index]?.toggleAttribute("hidden", !matches(cause));
    for (const group of this.#groups.values()) {
      const count = group.querySelectorAll("li:not([hidden])").length;
      group.querySelector(".count")?.replaceChildren(String(count));
      group.hidden = count === 0;
      group.open ||= opensMatches && words.length > 0 && count > 0;
    }
    this.#nothing.hidden = this.#rows.length === 0 || this.#rows.some((item) => !item.hidden);
  }

  /** Unfolds the selected cause below its row, and brings that to the top. */
  #open(): void {
    const session = this.#session;
    const index = session.issues.cause ?? -1;
    const [item, cause, finding] = [
      this.#rows[index],
      session.model.causes[index],
      session.model.findings[session.issues.finding ?? -1],
    ];
    const before = this.element.querySelector(".detail");
    const focused = before?.querySelector(":focus")?.getAttribute("aria-label");
    before?.remove();
    this.element.querySelector("[aria-expanded=true]")?.setAttribute("aria-expanded", "false");
    if (!item || !cause || !finding) return;
    item.hidden = false;
    item.closest("details")?.removeAttribute("hidden");
    item.firstElementChild?.setAttribute("aria-expanded", "true");
    item.append(causeDetail(session, index, cause, finding));
    if (focused) item.querySelector<HTMLElement>(`[aria-label="${focused}"]`)?.focus({ preventScroll: true });
    this.#bringUp(item);
  }

  #bringUp(item: HTMLElement | undefined): void {
    // The panel may only now be shown.
    queueMicrotask(() => {
      if (!item) return;
      const [inner, outer] = [item.getBoundingClientRect(), this.element.getBoundingClientRect()];
      if (inner.top < outer.top || inner.bottom > outer.bottom) this.element.scrollTop += inner.top - outer.top;
    });
  }
}

export function findingsPanel(session: Session): HTMLElement {
  const list = new CauseList(session);
  const narrowing = session.model.alignments.length > 1 && h("label", {}, list.narrow, "Selected alignment");
  const filters = h("div", { class: "filters" }, list.search, narrowing);
  session.follow(["findings"], () => filters.toggleAttribute("hidden", session.model.causes.length === 0));
  return h("section", { part: "findings", class: "findings", "aria-label": "Issues" }, filters, list.element);
}
