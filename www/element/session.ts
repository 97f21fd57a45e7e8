// One open file: what is selected and shown. Panels and canvases act through it, and hear from it what changed.

import { type CheckOptions, Model } from "../api/model.js";
import type { AlignmentInfo, Core, Display, Fit, Layer, RuleInfo, Severity, Viewer } from "../generated/core.js";

export const VIEWS: Layer[] = ["plan", "profile", "cant"];
export const SEVERITIES: Severity[] = ["error", "warning", "note"];
export type Change = "selection" | "findings" | "finding" | "segment" | "display" | "filter" | "cursor" | "camera";

const FLIGHT_MILLISECONDS = 450;

export class Session {
  readonly model: Model;
  readonly core: Core;
  readonly viewer: Viewer;
  readonly rules: Map<string, RuleInfo>;
  readonly checkOptions: () => CheckOptions;
  readonly display: Display = {
    units: undefined,
    source: "preferred",
    map: false,
    perMille: false,
    exaggeration: undefined,
    speed: undefined,
    deficiencyLimit: undefined,
  };
  readonly muted = new Set<Severity>();
  cursor: number | null = null;
  finding: number | null = null;
  segment: { view: Layer; index: number } | null = null;

  readonly #alignments: Map<number, AlignmentInfo>;
  #listeners: [Change[], () => void][] = [];
  /** Where the cursor returns to when the pointer leaves: the place last typed or clicked. */
  #pinned: number | null = null;
  #flight = 0;

  constructor(model: Model) {
    const { bindings, core, options } = Model.attach(model, () => this.#takeFindings());
    this.model = model;
    this.core = core;
    this.checkOptions = options;
    this.viewer = new bindings.Viewer(core);
    this.rules = new Map(core.rules().map((rule) => [rule.name, rule]));
    this.#alignments = new Map(model.alignments.map((alignment) => [alignment.id, alignment]));
  }

  close(): void {
    cancelAnimationFrame(this.#flight);
    Model.attach(this.model);
    this.#listeners = [];
  }

  on(changes: Change[], listener: () => void): void {
    this.#listeners.push([changes, listener]);
  }

  /** As `on`, and calls the listener now as well. */
  follow(changes: Change[], listener: () => void): void {
    this.on(changes, listener);
    listener();
  }

  changed(...changes: Change[]): void {
    for (const [own, listener] of this.#listeners) if (own.some((change) => changes.includes(change))) listener();
  }

  get selected(): AlignmentInfo | undefined {
    return this.alignment(this.viewer.selected());
  }

  alignment(id: number | null | undefined): AlignmentInfo | undefined {
    return this.#alignments.get(id ?? -1);
  }

  /** With `aims`, the plan moves to the alignment if it runs elsewhere than the one before. */
  select(id: number, aims = true): void {
    if (id === this.viewer.selected()) return;
    const isElsewhere = this.viewer.select(id);
    this.segment = null;
    if (isElsewhere) this.pin(null);
    if (isElsewhere && aims) this.fit({ plan: "selected" });
    this.changed("selection");
  }

  /** Puts the cursor at a distance, and keeps it there. */
  pin(distance: number | null): void {
    this.#pinned = distance;
    this.unhover();
  }

  goTo(distance: number): void {
    this.pin(distance);
    this.viewer.reveal(distance);
    this.fly();
  }

  hover(view: Layer, x: number, y: number): void {
    this.cursor = this.viewer.hover(view, x, y) ?? null;
    this.changed("cursor");
  }

  unhover(): void {
    this.cursor = this.#pinned;
    this.viewer.setCursor(this.cursor);
    this.changed("cursor");
  }

  /** Acts on a click or a tap. */
  pick(view: Layer, x: number, y: number): void {
    const hit = this.viewer.hit(view, x, y);
    if (hit.kind === "findings") {
      // Each click on a pin that stands for several findings shows the next.
      const { findings } = hit;
      this.showFinding(findings[(findings.indexOf(this.finding ?? -1) + 1) % findings.length] ?? null);
      return;
    }
    if (hit.kind === "segment") this.select(hit.alignment, false);
    this.showSegment(view, hit.kind === "segment" ? hit.segment : undefined, false);
    this.#pinned = this.viewer.hover(view, x, y) ?? null;
    this.hover(view, x, y);
  }

  showFinding(index: number | null): void {
    const owner = this.model.findings[index ?? -1]?.alignment ?? null;
    // A child shows the faults of the horizontal that it shares, so it can stay selected.
    if (owner !== null && owner !== this.selected?.parent) this.select(owner, false);
    this.finding = index;
    const distance = this.viewer.showFinding(index);
    if (index !== null) {
      this.segment = null;
      this.pin(distance ?? null);
    }
    this.changed("finding", "segment");
    this.fly();
  }

  showSegment(view: Layer, index: number | undefined, aims: boolean): void {
    this.segment = index === undefined ? null : { view, index };
    const start = this.viewer.showSegment(view, index, aims);
    if (aims) this.pin(start ?? null);
    this.changed("segment");
    this.fly();
  }

  fit(fit: Fit): void {
    this.viewer.fit(fit);
    this.fly();
  }

  /** Carries out the flight that the viewer has been aimed on, if it has. */
  fly(): void {
    cancelAnimationFrame(this.#flight);
    const start = performance.now();
    const isInstant = document.hidden || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const step = (): void => {
      const t = isInstant ? 1 : Math.min(1, (performance.now() - start) / FLIGHT_MILLISECONDS);
      if (!this.viewer.fly(t * t * (3 - 2 * t))) return;
      this.changed("camera");
      if (t < 1) this.#flight = requestAnimationFrame(step);
    };
    step();
  }

  show(change: Partial<Display>): void {
    this.viewer.setDisplay(Object.assign(this.display, change));
    if ("source" in change) this.showSegment("plan", undefined, false);
    this.changed("display");
  }

  hide(id: number, isHidden: boolean): void {
    this.viewer.hide(id, isHidden);
    this.changed("cursor", "camera");
  }

  mute(severity: Severity, isMuted: boolean): void {
    if (isMuted) this.muted.add(severity);
    else this.muted.delete(severity);
    this.viewer.mute([...this.muted]);
    this.changed("filter");
  }

  check(change: CheckOptions): void {
    this.model.check({ ...this.checkOptions(), ...change });
  }

  #takeFindings(): void {
    this.viewer.takeFindings(this.core);
    this.finding = null;
    this.changed("findings", "finding");
  }
}

export function labelOf(alignment: AlignmentInfo): string {
  return alignment.name.trim() || `#${alignment.id}`;
}
