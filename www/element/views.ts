// The panes of the three views, and how they share the room with the table.

import type { Layer } from "../generated/core.js";
import type { Component } from "./component.js";
import { button, capitalised, h, setText } from "./dom.js";
import { fitView, ZOOM_STEP, zoomAtCursor } from "./gestures.js";
import type { Host } from "./host.js";
import { Legend } from "./panels/stage/legend.js";
import { ViewControls } from "./panels/stage/view-controls.js";
import type { Task } from "./session/tasks.js";
import { type Session, VIEWS } from "./session.js";

/** The view that a task is mostly about, for where there is room for only one. */
const FRONT_VIEWS: Partial<Record<Task, Layer>> = { design: "profile", survey: "plan" };
/** Classes that save room. They are added in this order until the minimum heights in views.css fit. */
const CONCESSIONS = ["hides-legend", "has-tabs", "shows-table-alone"];

export class Views {
  readonly stage = h("div", { class: "stage" });
  readonly panes: Record<Layer, HTMLElement>;
  readonly #session: Session;
  readonly #observer = new ResizeObserver(() => this.arrange());
  /** What stands in the bars. Their heights decide the arrangement, so they are rendered before it. */
  readonly #inBars: Component[] = [];

  constructor(session: Session, host: Host, sheets: { view: Layer; element: HTMLElement }[]) {
    this.#session = session;
    const panes = sheets.map(({ view, element }) => [view, this.#pane(view, element, host)]);
    this.panes = Object.fromEntries(panes);
    session.follow(["display"], () => this.#entitle());
    session.on(["selection", "display"], () => this.arrange());
    // Arranging lays the page out, which each typed speed need not wait for.
    session.on(["findings"], () => this.#hasBands !== this.stage.classList.contains("has-bands") && this.arrange());
    session.on(["finding"], () => this.#bringForward(session.viewer.findingView()));
    session.on(["task"], () => this.#bringForward(FRONT_VIEWS[session.tasks.current]));
    session.on(["view"], () => this.#bringForward(session.wantedView));
    session.on(["segment"], () => this.#bringForward(session.segment?.view));
  }

  /** Whether the table has taken all the room of the views. */
  get showsTableAlone(): boolean {
    return this.stage.classList.contains("shows-table-alone");
  }

  /** Whether the profile has bands of the design or of a comparison, which need more height. */
  get #hasBands(): boolean {
    const { hasDesign, display, viewer } = this.#session;
    return (hasDesign && display.bands.includes("speed")) || viewer.hasDifferences();
  }

  start(): void {
    this.arrange();
    this.#observer.observe(this.stage);
  }

  stop(): void {
    this.#observer.disconnect();
  }

  #pane(view: Layer, sheet: HTMLElement, host: Host): HTMLElement {
    const session = this.#session;
    const zoom = h(
      "div",
      { class: "zoom" },
      button("−", () => zoomAtCursor(session, view, 1 / ZOOM_STEP), `Zoom out of the ${view}`),
      button("+", () => zoomAtCursor(session, view, ZOOM_STEP), `Zoom into the ${view}`),
      button("Fit", () => fitView(session, view), `Fit the ${view}`),
      this.enlargeButton(view),
    );
    const tab = (target: Layer): HTMLElement => {
      const click = (): void => {
        this.#bringForward(target);
        this.panes[target].querySelector<HTMLElement>(`[data-view=${target}]`)?.focus({ preventScroll: true });
      };
      return h("button", { type: "button", "data-view": target, "aria-pressed": String(target === view), click });
    };
    const heading = [h("h2"), h("div", { class: "view-tabs" }, ...VIEWS.map(tab))];
    const controls = new ViewControls(session, host, view);
    const legend = view === "profile" ? new Legend(session) : undefined;
    this.#inBars.push(controls, ...(legend ? [legend] : []));
    const bar = h(
      "div",
      { class: "bar" },
      ...heading,
      h("small", { class: "why" }),
      controls.element,
      zoom,
      legend?.element,
    );
    return h("section", { part: view, class: `pane view ${view}` }, bar, sheet);
  }

  /** The cant is called superelevation while feet are shown. */
  #entitle(): void {
    for (const view of VIEWS) {
      const title = capitalised(this.#session.nameOf(view));
      const tabs = Object.values(this.panes).map((pane) => pane.querySelector(`[data-view=${view}]`));
      for (const label of [this.panes[view].querySelector("h2"), ...tabs]) setText(label ?? undefined, title);
      this.panes[view].ariaLabel = title;
    }
  }

  enlargeButton(name: string): HTMLElement {
    const attributes = {
      type: "button",
      class: "enlarge",
      "aria-pressed": "false",
      "aria-label": `Enlarge the ${name}`,
    };
    const enlarge = h("button", attributes, "Enlarge");
    enlarge.addEventListener("click", () => {
      const isLarge = enlarge.getAttribute("aria-pressed") === "true";
      this.shrink();
      enlarge.setAttribute("aria-pressed", String(!isLarge));
      this.arrange();
    });
    return enlarge;
  }

  /** Ends any enlargement of a pane. */
  shrink(): void {
    for (const enlarge of this.stage.querySelectorAll(".enlarge")) enlarge.setAttribute("aria-pressed", "false");
  }

  #bringForward(view: Layer | undefined): void {
    if (!view || view === this.#session.frontView) return;
    this.#session.frontView = view;
    this.arrange();
  }

  arrange(): void {
    const { stage, panes } = this;
    for (const component of this.#inBars) component.flush();
    const reasons = new Map(VIEWS.map((view) => [view, this.#session.viewer.whyEmpty(view) ?? ""]));
    const drawn = VIEWS.filter((view) => !panes[view].hidden && !reasons.get(view));
    const front = drawn.includes(this.#session.frontView) ? this.#session.frontView : drawn[0];
    for (const [view, reason] of reasons) {
      const pane = panes[view];
      pane.classList.toggle("is-empty", reason !== "");
      pane.classList.toggle("is-front", view === front);
      Object.assign(pane.querySelector(".why") ?? {}, { textContent: reason, title: reason });
      if (reason) pane.querySelector(".enlarge")?.setAttribute("aria-pressed", "false");
      for (const tab of stage.querySelectorAll(`[data-view=${view}]`))
        Object.assign(tab, { hidden: pane.hidden, disabled: reason !== "", title: reason });
    }
    stage.classList.toggle("has-bands", this.#hasBands);
    stage.classList.remove(...CONCESSIONS);
    for (const concession of CONCESSIONS) if (stage.scrollHeight > stage.clientHeight) stage.classList.add(concession);
    if (stage.classList.contains("has-tabs")) this.shrink();
  }
}
