// A strip of the whole selected alignment, with its marked issues and the part of it that is in view.

import { html, nothing, svg, type TemplateResult } from "lit-html";
import type { Place } from "../../../generated/core.js";
import { Component } from "../../component.js";
import { h } from "../../dom.js";
import { sectionOf } from "../../session/issue-browser.js";
import type { Session } from "../../session.js";

/** The strip is divided into so many cells, which bounds its marks however many locations there are. */
const CELLS = 300;
/** A location that covers more of the alignment than this is drawn as a thin line, so that it hides no other. */
const WHOLE = 0.9;
/** A click so many cells beside a mark still means it. */
const REACH = 2;

interface Mark {
  kind: string;
  place: Place;
}

export class OverviewStrip extends Component {
  #cells: (Mark | undefined)[] = [];
  #ofWhole: Mark | undefined;
  #marks: unknown;

  constructor(session: Session) {
    super(session, h("div", { class: "overview" }), ["camera"]);
    session.on(["selection", "findings", "comments", "filter", "task", "display"], () => {
      this.#marks = undefined;
      this.update();
    });
  }

  protected render(): TemplateResult {
    const length = this.session.selected?.length || 1;
    const [from = 0, to = 0] = this.session.viewer.getZoom();
    const [start, end] = [from, to].map((distance) => Math.min(100, Math.max(0, (100 * distance) / length))) as [
      number,
      number,
    ];
    this.#marks ??= this.#drawMarks(length);
    const inView = svg`<rect class="in-view" x="${start}%" width="${Math.max(0.4, end - start)}%" y="1" height="14" rx="3"/>`;
    return html`<small>All</small><svg
      role="img" aria-label="The whole alignment, with the locations of its issues" @click=${(event: MouseEvent) => this.#go(event)}
    ><rect class="line" width="100%" y="4" height="8" rx="2"/>${this.#marks}${end - start < 99.9 ? inView : nothing}</svg>`;
  }

  /** The causes come worst first, and the first in a cell keeps it. */
  #collect(length: number): void {
    const { model, tasks, issues } = this.session;
    this.#cells = new Array(CELLS).fill(undefined);
    this.#ofWhole = undefined;
    const cellAt = (distance: number): number =>
      Math.min(CELLS - 1, Math.max(0, Math.floor((CELLS * distance) / length)));
    const marked = issues.isPreviewing
      ? []
      : model.causes.filter((cause) => tasks.markedSections.includes(sectionOf(cause)));
    for (const { places, severity, comment } of marked) {
      for (const place of places) {
        if (!place.range || !this.session.isInFamily(place.alignment)) continue;
        const mark = { kind: comment === null ? severity : "note", place };
        const [from, to] = place.range;
        if (to - from > WHOLE * length) this.#ofWhole ??= mark;
        else for (let cell = cellAt(from); cell <= cellAt(to); cell++) this.#cells[cell] ??= mark;
      }
    }
  }

  #drawMarks(length: number): unknown {
    this.#collect(length);
    const cells = this.#cells.flatMap((mark, cell) =>
      mark ? svg`<rect class=${mark.kind} x="${(100 * cell) / CELLS}%" width="${120 / CELLS}%" y="4" height="8"/>` : [],
    );
    return [cells, this.#ofWhole ? svg`<rect class=${this.#ofWhole.kind} width="100%" y="13" height="1.5"/>` : nothing];
  }

  #go({ currentTarget, clientX }: MouseEvent): void {
    const { session } = this;
    const { left, width } = (currentTarget as Element).getBoundingClientRect();
    const share = (clientX - left) / width;
    const cell = Math.floor(share * CELLS);
    const mark = this.#cells[cell] ?? this.#cells.slice(Math.max(0, cell - REACH), cell + REACH + 1).find(Boolean);
    if (mark && session.tasks.current === "check") session.issues.showFinding(mark.place.finding, mark.place);
    else session.goTo(share * (session.selected?.length ?? 0));
  }
}
