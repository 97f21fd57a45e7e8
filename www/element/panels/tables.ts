// The pane of tables below the views: its tabs and its pages.

import type { ExportKind } from "../../api/exports.js";
import { button, type Child, fill, grouped, h, setText, walkWithArrows } from "../dom.js";
import type { Session } from "../session.js";
import { crossingsSource, objectsSource } from "./feature-sources.js";
import { designSource, differencesSource } from "./grid-sources.js";
import { PointsSource } from "./points.js";
import { segmentSources } from "./segments.js";
import { PAGE, type TableSource } from "./table-source.js";
import { warningLine } from "./warnings.js";

/** The export that has the same values as each table, and so the same warnings. */
const EXPORTS: Partial<Record<string, ExportKind>> = {
  plan: "horizontal",
  profile: "vertical",
  cant: "cant",
  design: "design",
  objects: "objects",
};

export class TablesPanel {
  readonly element: HTMLElement;
  readonly points: PointsSource;
  readonly #session: Session;
  readonly #sources: TableSource[];
  readonly #tabs: HTMLButtonElement[];
  readonly #body: HTMLElement = h("div", { class: "scroll" });
  readonly #pages: HTMLElement = h("div", { class: "controls" });
  readonly #tools: HTMLElement = h("div", { class: "controls" });
  readonly #aside: HTMLElement = h("div", { class: "properties", tabindex: "0" });
  #name = "plan";
  #first = 0;
  /** What the table holds, so that it is built only when it is visible and stale. */
  #built = "";

  constructor(session: Session, corner: HTMLElement) {
    this.#session = session;
    const restart = (): void => {
      this.#first = 0;
      this.refresh();
    };
    this.points = new PointsSource(session, restart);
    this.#sources = [
      ...segmentSources(session),
      designSource(session),
      differencesSource(session),
      objectsSource(session, restart),
      crossingsSource(session),
      this.points,
    ];
    this.#tabs = this.#sources.map((own) => button(own.caption, () => own.enter?.() || this.show(own.name)));
    const bar = h(
      "div",
      { class: "bar" },
      h("h2", {}, "Tables"),
      ...this.#tabs,
      h("div", { class: "spacer" }),
      this.#tools,
      this.#pages,
      corner,
    );
    this.element = h(
      "section",
      { part: "segments", class: "pane segments", "aria-label": "Tables", hidden: true },
      bar,
      h("div", { class: "beside" }, this.#body, this.#aside),
    );
    walkWithArrows(this.#body, "tbody button", { activate: true });
    session.on(["selection"], () => this.show(this.#name));
    session.on(["display"], () => this.#update());
    session.on(["findings", "comments", "comparison"], () => this.refresh());
    session.on(["segment"], () => {
      const { segment } = session;
      if (segment) this.show(segment.view, segment.index);
      else this.#update();
    });
    // It may be shown by an attribute, with no change to the session.
    new MutationObserver(() => this.#update()).observe(this.element, { attributeFilter: ["hidden"] });
  }

  /** Turns to the page that has that row. */
  show(name: string, row = 0): void {
    [this.#name, this.#first] = [name, row - (row % PAGE)];
    this.#update();
  }

  refresh(): void {
    this.#built = "";
    this.#update();
  }

  #update(): void {
    if (this.element.hidden) return;
    const offered = this.#sources.filter((own) => own.isOffered?.() ?? true);
    const source = offered.find(({ name }) => name === this.#name) ?? offered[0];
    for (const [index, tab] of this.#tabs.entries()) {
      setText(tab, this.#sources[index]?.caption ?? "");
      tab.hidden = !offered.some((own) => own === this.#sources[index]);
      tab.setAttribute("aria-pressed", String(this.#sources[index] === source));
    }
    if (!source) return;
    const state = JSON.stringify([source.name, this.#first, this.#session.selected?.id, this.#session.display]);
    if (state !== this.#built) this.#build(source);
    this.#built = state;
    const aside: Child[] = source.mark?.(this.#body, this.#first) ?? [];
    // A form that is put back would lose the focus.
    if (aside[0] !== this.#aside.firstChild) fill(this.#aside, aside);
    this.#aside.hidden = aside.length === 0;
  }

  /** Located points have a notice of their own. */
  #warnings({ name }: TableSource): string[] {
    const { model, selected, display } = this.#session;
    const kind = EXPORTS[name];
    if (!kind || !selected) return [];
    const source = display.source === "layout" || display.source === "geometry" ? display.source : undefined;
    return model.warnings(kind, { alignment: selected.id, map: display.map, source });
  }

  #build(source: TableSource): void {
    const [{ content, caption, count }, first] = [source.page(this.#first), this.#first];
    fill(this.#body, [warningLine(this.#warnings(source)), content]);
    const range =
      count > PAGE ? `${grouped(first + 1)} to ${grouped(Math.min(first + PAGE, count))} of ${grouped(count)}` : "";
    fill(this.#pages, [
      h("small", {}, [caption, range].filter(Boolean).join(", ")),
      first > 0 && button("Previous page", () => this.show(source.name, first - PAGE)),
      first + PAGE < count && button("Next page", () => this.show(source.name, first + PAGE)),
    ]);
    if (this.#tools.firstChild !== (source.tools ?? null)) fill(this.#tools, [source.tools]);
  }
}
