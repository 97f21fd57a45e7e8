// The three views: a canvas for the drawing, one above it for the cursor, and when to paint each.

import type { Layer, Lines } from "../generated/core.js";
import { Basemap } from "./basemap.js";
import { h } from "./dom.js";
import { KEYS_HELP, listenToKeys, listenToPointers } from "./gestures.js";
import { type Session, VIEWS } from "./session.js";

interface Sheet {
  view: Layer;
  element: HTMLElement;
  drawing: HTMLCanvasElement;
  cursor: HTMLCanvasElement;
  width: number;
  height: number;
}

export class Canvases {
  /** One empty element for each colour, from which the theme's value is read. */
  readonly swatches: HTMLElement;
  readonly sheets: Sheet[];
  readonly #session: Session;
  readonly #basemap: Basemap | undefined;
  readonly #observer = new ResizeObserver(() => this.measure());
  #frame = 0;
  #isDrawingStale = true;
  #hasMoved = false;
  /** False while the file is opened, and the panes still change their sizes. */
  #isSettled = false;
  #fitted: Lines = "all";

  constructor(session: Session) {
    this.#session = session;
    this.sheets = VIEWS.map((view) => this.#sheet(view));
    const plan = this.sheets.find(({ view }) => view === "plan");
    this.#basemap = plan && new Basemap(session, plan.element);
    const swatch = (ink: string): HTMLElement => {
      const element = h("i", { "data-ink": ink });
      element.style.color = `var(--_${ink})`;
      return element;
    };
    // Their colours have a transition, so any change of theme ends in this event, whoever made it.
    const transitionend = (): void => {
      this.#takeColours();
      this.#redrawSoon();
    };
    this.swatches = h("div", { class: "swatches", transitionend }, ...session.viewer.inks().map(swatch));
    session.on(["cursor"], () => this.#paintSoon());
    session.on(
      [
        "selection",
        "findings",
        "comments",
        "finding",
        "segment",
        "display",
        "filter",
        "feature",
        "hidden",
        "background",
      ],
      () => this.#redrawSoon(),
    );
    session.on(["camera"], () => {
      this.#hasMoved = true;
      this.#paintSoon();
    });
  }

  #sheet(view: Layer): Sheet {
    const label = `${view} drawing. ${KEYS_HELP} The tables give the same values as text.`;
    const drawing = h("canvas", { tabindex: "0", role: "img", "aria-label": label });
    const cursor = h("canvas", { "aria-hidden": "true" });
    listenToPointers(drawing, this.#session, view);
    listenToKeys(drawing, this.#session, view);
    return { view, element: h("div", { class: "sheet" }, drawing, cursor), drawing, cursor, width: -1, height: -1 };
  }

  /** Call it once the elements are in the document. It paints before it returns. */
  start(plan: Lines): void {
    this.#fitted = plan;
    this.#takeColours();
    this.measure();
    for (const { element } of this.sheets) {
      try {
        // This also fires when the window moves to a screen of another density.
        this.#observer.observe(element, { box: "device-pixel-content-box" });
      } catch {
        this.#observer.observe(element);
      }
    }
  }

  stop(): void {
    this.#observer.disconnect();
    this.#basemap?.stop();
    cancelAnimationFrame(this.#frame);
  }

  /** Fits the canvases to their panes, and paints if a size has changed or `paintAnyway` is set. */
  measure({ paintAnyway = false } = {}): void {
    let hasChanged = paintAnyway;
    for (const sheet of this.sheets) {
      const { clientWidth: width, clientHeight: height } = sheet.element;
      const across = Math.round(width * devicePixelRatio);
      const down = Math.round(height * devicePixelRatio);
      if (width === sheet.width && height === sheet.height && across === sheet.drawing.width) continue;
      hasChanged = true;
      Object.assign(sheet, { width, height });
      this.#session.viewer.resize(sheet.view, width, height);
      for (const canvas of [sheet.drawing, sheet.cursor]) {
        Object.assign(canvas, { width: across, height: down });
        canvas.getContext("2d")?.scale(across / width, down / height);
      }
    }
    if (!hasChanged) return;
    if (!this.#session.isMoved) {
      // Once the user has seen the plan it keeps its turn, so that resizing a pane never flips it.
      this.#session.viewer.fit({ plan: this.#fitted, strips: true, keepsTurn: this.#isSettled });
      this.#session.viewer.fly(1);
    }
    this.#isSettled ||= paintAnyway;
    this.#isDrawingStale = true;
    this.#paint();
  }

  #takeColours(): void {
    const colours = [...this.swatches.querySelectorAll("i")].map((swatch) => [
      swatch.dataset.ink,
      getComputedStyle(swatch).color,
    ]);
    this.#session.viewer.setColours(Object.fromEntries(colours));
  }

  /** For a change in what the drawings show, and not only in the cursor or the camera. */
  #redrawSoon(): void {
    this.#isDrawingStale = true;
    this.#paintSoon();
  }

  #paintSoon(): void {
    this.#frame ||= requestAnimationFrame(() => this.#paint());
  }

  #paint(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    for (const { view, drawing, cursor, width, height } of this.sheets) {
      const below = drawing.getContext("2d");
      const above = cursor.getContext("2d");
      if (!below || !above || width <= 0 || height <= 0) continue;
      const hasChanged = this.#isDrawingStale || this.#hasMoved;
      if (hasChanged && view === "plan") this.#basemap?.follow();
      if (hasChanged) this.#session.viewer.paint(view, below, !this.#isDrawingStale);
      this.#session.viewer.paintCursor(view, above);
    }
    this.#isDrawingStale = false;
    this.#hasMoved = false;
  }

  /** The view as it stands, at twice its size. */
  async png(view: Layer): Promise<Blob> {
    const [width = 0, height = 0] = this.#session.viewer.pictureSize(view);
    const canvas = h("canvas", { width: String(2 * width), height: String(2 * height) });
    const context = canvas.getContext("2d");
    context?.scale(2, 2);
    if (context) this.#session.viewer.paintAlone(view, context);
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
    if (!blob) throw new Error(`The ${view} is too large for a picture.`);
    return blob;
  }
}
