// The one table component. It scrolls without pages, since only the rows in view are elements.

import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from "@tanstack/virtual-core";
import { html, nothing, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import type { Cell } from "../../../generated/core.js";
import { Component } from "../../component.js";
import { h } from "../../dom.js";
import type { Session } from "../../session.js";
import { badge } from "../../templates.js";
import type { Rows } from "./rows.js";
import type { Arrangement } from "./source.js";

/** Pixels, as in table.css. */
const ROW_HEIGHT = 24;
const HEADING_HEIGHT = 26;

export interface TableActions {
  sortBy(column: number): void;
  /** `index` is that in the source. */
  choose(index: number): void;
}

export interface Shown {
  rows: Rows;
  name: string;
  arrangement: Arrangement;
  /** An index in the source. */
  current: number | undefined;
}

function cellContent({ text, remark, severity }: Cell): TemplateResult {
  return html`${badge(severity)}${text}${remark ? html` <small>${remark}</small>` : nothing}`;
}

export class DataTable extends Component {
  readonly #actions: TableActions;
  readonly #virtualizer: Virtualizer<HTMLElement, HTMLElement>;
  readonly #stopObserving: () => void;
  #shown: Shown | undefined;

  constructor(session: Session, actions: TableActions) {
    super(session, h("div", { class: "data", tabindex: "0", role: "group", "aria-label": "Rows" }), []);
    this.#actions = actions;
    this.#virtualizer = new Virtualizer({
      count: 0,
      overscan: 8,
      scrollPaddingEnd: HEADING_HEIGHT,
      getScrollElement: () => this.element,
      estimateSize: () => ROW_HEIGHT,
      scrollToFn: elementScroll,
      observeElementRect,
      observeElementOffset,
      onChange: () => this.update(),
    });
    this.#stopObserving = this.#virtualizer._didMount();
    this.element.addEventListener("keydown", (event) => this.#walk(event));
  }

  stop(): void {
    this.#stopObserving();
  }

  show(shown: Shown): void {
    const before = this.#shown;
    this.#shown = shown;
    this.#virtualizer.setOptions({ ...this.#virtualizer.options, count: shown.rows.count });
    this.#virtualizer._willUpdate();
    this.update();
    this.flush();
    const isOther = before?.name !== shown.name || before.arrangement !== shown.arrangement;
    if (isOther) this.element.scrollTop = 0;
    const position = shown.current === undefined ? -1 : shown.rows.positionOf(shown.current);
    const hasMoved = before?.name !== shown.name || before.current !== shown.current;
    if (position >= 0 && hasMoved) this.#virtualizer.scrollToIndex(position);
  }

  protected render(): unknown {
    if (!this.#shown) return nothing;
    const { rows, name, arrangement } = this.#shown;
    const items = this.#virtualizer.getVirtualItems();
    this.#keepRoom(items[0]?.start ?? 0, this.#virtualizer.getTotalSize() - (items.at(-1)?.end ?? 0));
    const heading = (text: string, column: number): TemplateResult => {
      const direction = arrangement.isDescending ? "descending" : "ascending";
      return html`<th scope="col" aria-sort=${column === arrangement.column ? direction : "none"}>
        <button type="button" @click=${() => this.#actions.sortBy(column)}>${text || "Row"}</button>
      </th>`;
    };
    return html`<table aria-label=${name} aria-rowcount=${rows.count + 1}>
      <thead><tr aria-rowindex="1">${rows.headings.map(heading)}</tr></thead>
      <tbody>${repeat(
        items,
        ({ index }) => index,
        ({ index }) => this.#row(index),
      )}</tbody>
    </table>`;
  }

  /** The room of the rows that are out of view. It is set as a property, which a Content Security Policy allows. */
  #keepRoom(above: number, below: number): void {
    this.element.style.setProperty("--_above", `${above}px`);
    this.element.style.setProperty("--_below", `${below}px`);
  }

  #row(position: number): unknown {
    const row = this.#shown?.rows.at(position);
    if (!this.#shown || !row) return nothing;
    const index = this.#shown.rows.indexAt(position);
    const [first, ...others] = row.cells;
    return html`<tr
      aria-rowindex=${position + 2} aria-current=${index === this.#shown.current || nothing}
      class=${row.choose ? "leads" : ""} @click=${() => this.#actions.choose(index)}
    ><th scope="row">${first && cellContent(first)}</th>${others.map(
      (cell) => html`<td class="is-${cell.severity}">${cellContent(cell)}</td>`,
    )}</tr>`;
  }

  #walk(event: KeyboardEvent): void {
    if (!this.#shown || event.target !== this.element) return;
    const { rows, current } = this.#shown;
    const position = current === undefined ? -1 : rows.positionOf(current);
    const next = { ArrowDown: position + 1, ArrowUp: position - 1, Home: 0, End: rows.count - 1 }[event.key];
    if (next === undefined || next < 0 || next >= rows.count) return;
    event.preventDefault();
    this.#actions.choose(rows.indexAt(next));
  }
}
