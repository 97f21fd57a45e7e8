// The pane of tables below the views: the task's tables as tabs, a filter, and the buttons that copy and save.

import { html, nothing, type TemplateResult } from "lit-html";
import { messageOf } from "../../../api/engine.js";
import { Component } from "../../component.js";
import { h, plural } from "../../dom.js";
import type { Host } from "../../host.js";
import type { TableName } from "../../session/tasks.js";
import type { Session } from "../../session.js";
import { button, facts, searchInput, warningNotice } from "../../templates.js";
import { DataTable } from "./data-table.js";
import { Rows } from "./rows.js";
import type { Arrangement, TableSource } from "./source.js";
import { tableSource } from "./sources.js";
import { asCsv, forClipboard } from "./spreadsheet.js";

const UNARRANGED: Arrangement = { filter: "", column: undefined, isDescending: false };

/** A table as it was last built. */
interface Built {
  name: TableName;
  source: TableSource;
  rows: Rows | undefined;
  /** Why it has no rows. */
  message: string;
  warnings: string[];
}

export class TablePane extends Component {
  readonly #host: Host;
  readonly #corner: HTMLElement;
  readonly #table: DataTable;
  readonly #arrangements = new Map<TableName, Arrangement>();
  #built: Built | undefined;
  #isOutdated = true;
  /** The row that was last clicked, in a table that the drawings do not follow. */
  #clicked: number | undefined;

  constructor(session: Session, host: Host, corner: HTMLElement) {
    const element = h("section", { part: "segments", class: "pane segments", "aria-label": "Tables", hidden: true });
    super(session, element, ["table", "task", "segment"]);
    this.#host = host;
    this.#corner = corner;
    this.#table = new DataTable(session, {
      sortBy: (column) => this.#sortBy(column),
      choose: (index) => this.#choose(index),
    });
    session.on(["selection", "display", "findings", "comments", "comparison", "survey"], () => this.#outdate());
    session.on(["segment"], () => {
      const { segment, tasks } = session;
      const showsSegments = this.#built?.source.current !== undefined;
      if (segment && showsSegments && tasks.setup.tables.includes(segment.view)) tasks.setup.table = segment.view;
    });
  }

  /** The tables of the current task that have something to show. */
  get offered(): TableName[] {
    return this.session.tasks.setup.tables.filter((name) => tableSource(this.session, name).isOffered);
  }

  stop(): void {
    this.#table.stop();
  }

  protected render(): unknown {
    const { tasks } = this.session;
    const { offered } = this;
    const name = offered.find((candidate) => candidate === tasks.setup.table) ?? offered[0];
    if (!name) return nothing;
    if (this.#isOutdated || name !== this.#built?.name) this.#build(name);
    const { rows, message = "", warnings = [] } = this.#built ?? {};
    const tab = (target: TableName): TemplateResult => html`<button
      type="button" aria-pressed=${target === name} @click=${() => tasks.openTable(target)}
    >${tableSource(this.session, target).title}</button>`;
    const caption = rows ? [rows.caption, plural(rows.count, "row")].filter(Boolean).join(", ") : "";
    return html`<div class="bar">
        <div class="view-tabs">${offered.map(tab)}</div>
        <small class="why" title=${caption}>${caption}</small>
        ${searchInput("Filter the rows", this.#arrangement.filter, (filter) => this.#arrange({ filter }))}
        ${button("Copy", () => this.#copy())} ${button("Save CSV", () => this.#save())} ${this.#corner}
      </div>
      ${warningNotice("These values may be wrong.", warnings)}
      <div class="beside">${rows?.count ? [this.#table.element, this.#properties(rows)] : html`<p>${message}</p>`}</div>`;
  }

  protected override rendered(): void {
    const { rows, source } = this.#built ?? {};
    if (!rows?.count || !source) return;
    this.#table.show({ rows, name: source.title, arrangement: this.#arrangement, current: this.#current });
  }

  get #arrangement(): Arrangement {
    return (this.#built && this.#arrangements.get(this.#built.name)) ?? UNARRANGED;
  }

  get #current(): number | undefined {
    const source = this.#built?.source;
    return source?.current ? source.current() : this.#clicked;
  }

  #properties(rows: Rows): unknown {
    const current = this.#current;
    const sets = current === undefined ? [] : (rows.inSource(current)?.properties?.() ?? []);
    if (sets.length === 0) return nothing;
    const lists = sets.map(({ name, properties }) => html`<h2>${name}</h2>${facts(properties)}`);
    return html`<div class="properties" tabindex="0">${lists}</div>`;
  }

  #outdate(): void {
    this.#isOutdated = true;
    this.update();
  }

  #build(name: TableName): void {
    const source = tableSource(this.session, name);
    const arrangement = this.#arrangements.get(name) ?? UNARRANGED;
    const message = arrangement.filter ? "No row matches the filter." : (source.whyEmpty ?? "This table has no rows.");
    const built: Built = { name, source, rows: undefined, message, warnings: [] };
    const earlierCaption = this.#built?.name === name && this.#built.rows?.caption;
    this.#built = built;
    this.#isOutdated = false;
    try {
      source.arrange?.(arrangement);
      built.rows = new Rows(source);
      built.warnings = source.warnings?.() ?? [];
      void built.rows.arrange(arrangement).then(() => this.update());
    } catch (error) {
      built.message = messageOf(error);
    }
    if (source.arrange || built.rows?.caption !== earlierCaption) this.#clicked = undefined;
  }

  #arrange(change: Partial<Arrangement>): void {
    if (this.#built) this.#arrangements.set(this.#built.name, { ...this.#arrangement, ...change });
    this.#outdate();
  }

  /** A second click reverses the order, and a third restores the table's own. */
  #sortBy(column: number): void {
    const { column: sorted, isDescending } = this.#arrangement;
    if (column !== sorted) this.#arrange({ column, isDescending: false });
    else this.#arrange({ column: isDescending ? undefined : column, isDescending: !isDescending });
  }

  #choose(index: number): void {
    this.#clicked = index;
    this.#built?.rows?.inSource(index)?.choose?.();
    this.update();
  }

  async #copy(): Promise<void> {
    const rows = this.#built?.rows;
    if (!rows) return;
    try {
      await navigator.clipboard.writeText(forClipboard(await rows.texts()));
      this.session.confirm(`${plural(rows.count, "row")} copied. Paste them into a spreadsheet.`);
    } catch {
      this.#host.notify("The browser does not let this page use the clipboard. Save the table as CSV instead.");
    }
  }

  async #save(): Promise<void> {
    const { rows, source, warnings = [] } = this.#built ?? {};
    if (!rows || !source) return;
    const ofCopy = this.session.issues.isPreviewing ? "repaired " : "";
    const name = this.session.nameForSelected(`${ofCopy}${source.title.toLowerCase()} table.csv`);
    this.session.save(asCsv(await rows.texts(), rows.caption, warnings), name);
  }
}
