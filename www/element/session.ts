// One open file: what is selected and shown. Panels and canvases act through it, and hear from it what changed.

import { type CheckOptions, Model } from "../api/model.js";
import type {
  AlignmentInfo,
  Aspect,
  Band,
  Card,
  Cause,
  Core,
  Display,
  Fit,
  Layer,
  Place,
  RuleInfo,
  Section,
  Spot,
  Thing,
  Trust,
  Viewer,
} from "../generated/core.js";

export const VIEWS: Layer[] = ["plan", "profile", "cant"];
export const BANDS: [Band, string][] = [
  ["station", "Station"],
  ["height", "Height"],
  ["gradient", "Gradient"],
  ["cant", "Cant"],
  ["plan", "Plan elements"],
];
export const DESIGN_BANDS: [Band, string][] = [
  ["speed", "Permitted speed"],
  ["deficiency", "Cant deficiency"],
  ["rate", "Rate of deficiency"],
  ["sight", "Sight distance"],
];
export type Change =
  | "selection"
  | "findings"
  | "comments"
  | "comparison"
  | "finding"
  | "segment"
  | "thing"
  | "display"
  | "filter"
  | "trust"
  | "list"
  | "cursor"
  | "camera"
  | "view";

const FLIGHT_MILLISECONDS = 450;
/** More than a standard may have, so that a larger file is refused for its size. */
const STANDARD_BYTES = 2e6;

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
    angles: "degrees",
    northUp: false,
    // The cant has a view of its own.
    bands: ["station", "height", "gradient", "plan"],
    rails: false,
    balance: false,
    difference: [],
    exaggeration: undefined,
  };
  /** The causes that are listed and marked. */
  readonly sections = new Set<Section>(["line", "design"]);
  cursor: number | null = null;
  /** The one whose causes were last asked for. */
  aspect: Aspect = "line";
  /** The open cause, the rank of the place that is shown, and the finding there. */
  cause: number | null = null;
  place = 0;
  finding: number | null = null;
  segment: { view: Layer; index: number } | null = null;

  /** Of the object, crossing or point that is chosen. */
  card: Card | undefined;

  /** Where the cursor returns to when the pointer leaves: the place last typed or clicked. */
  pinned: number | null = null;
  /** Until the user moves a view, it keeps fitting as its size changes. */
  isMoved = false;

  /** Where the standard was fetched from, if it was. */
  standardAddress: string | undefined;

  /** The one to bring forward, where the views are tabs. */
  wantedView: Layer = "plan";

  /** The description that the host page wants a repair to keep, where layout and geometry disagree. */
  trust: Trust | undefined;

  #showsDesign = false;
  readonly #alignments: Map<number, AlignmentInfo>;
  #listeners: [Change[], () => void][] = [];
  #flight = 0;
  /** The drawings show a mended copy, whose findings are not the model's. */
  #isPreviewing = false;

  constructor(model: Model) {
    const { bindings, core, options } = Model.attach(model, (change) => this.#hear(change));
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
    this.isMoved ||= changes.includes("camera");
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
    if (this.card) this.choose(undefined, false);
    if (isElsewhere) this.pin(null);
    if (isElsewhere && aims) this.fit({ plan: "selected" });
    this.changed("selection");
  }

  /** Puts the cursor at a distance, and keeps it there. */
  pin(distance: number | null): void {
    this.pinned = distance;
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
    this.cursor = this.pinned;
    this.viewer.setCursor(this.cursor);
    this.changed("cursor");
  }

  /** Acts on a click or a tap. */
  pick(view: Layer, x: number, y: number): void {
    const hit = this.viewer.hit(view, x, y);
    if (hit.kind === "places" && !this.#isPreviewing) {
      // Each click on a pin that stands for several places shows the next.
      const shown = hit.places.findIndex((own) => isSame(own, this.model.causes[this.cause ?? -1]?.places[this.place]));
      const next = hit.places[(shown + 1) % hit.places.length];
      if (next) this.showFinding(next.finding, next);
      return;
    }
    if (hit.kind === "thing" || this.card) this.choose(hit.kind === "thing" ? hit.thing : undefined, false);
    if (hit.kind === "thing") return;
    if (hit.kind === "segment") this.select(hit.alignment, false);
    this.showSegment(view, hit.kind === "segment" ? hit.segment : undefined, false);
    this.pinned = this.viewer.hover(view, x, y) ?? null;
    this.hover(view, x, y);
  }

  /** With `aims`, the views fly to it. */
  choose(thing: Thing | undefined, aims: boolean): void {
    const card = this.viewer.choose(thing);
    const host = card?.alignment ?? null;
    // A child shows what stands on its parent, so it can stay selected.
    if (host !== null && host !== this.selected?.parent) this.select(host, false);
    this.card = this.viewer.choose(thing);
    if (card) this.pin(card.distance);
    if (aims) this.viewer.aimAtChosen();
    this.changed("thing");
    this.fly();
  }

  /** Opens the causes of an aspect. The file's are only listed, since none of them is the one to look at. */
  showAspect(aspect: Aspect): void {
    const causes = [...this.model.causes.entries()].filter(([, cause]) => sectionOf(cause) === aspect);
    const [first] = causes.find(([, { comment }]) => comment === null) ?? causes[0] ?? [null];
    this.mark(aspect, true);
    this.showCause(aspect === "file" ? null : first);
    this.aspect = aspect;
    this.changed("list");
  }

  showCause(index: number | null, rank?: number): void {
    const place = this.model.causes[index ?? -1]?.places[rank ?? 0];
    this.showFinding(place?.finding ?? null, rank === undefined ? undefined : place);
  }

  /** Without a place, the finding is shown at its worst. */
  showFinding(index: number | null, place?: Place): void {
    this.preview(undefined);
    const rank = this.model.causes.findIndex(({ findings }) => findings.includes(index ?? -1));
    const cause = this.model.causes[rank];
    this.cause = cause ? rank : null;
    this.place = Math.max(
      0,
      cause?.places.findIndex((own) => (place ? isSame(own, place) : own.finding === index)) ?? 0,
    );
    if (cause) this.mark(sectionOf(cause), true);
    if (cause?.aspect === "design") this.revealDesign();
    const owner = this.model.findings[index ?? -1]?.alignment ?? null;
    // A child shows the faults of the horizontal that it shares, so it can stay selected.
    if (owner !== null && owner !== this.selected?.parent) this.select(owner, false);
    this.finding = index;
    const distance = this.viewer.showFinding(index, place?.range?.[0], place?.range?.[1]);
    if (index !== null) {
      this.segment = null;
      this.pin(distance ?? null);
    }
    this.changed("finding", "segment");
    this.fly();
  }

  /** Adds the bands of the design when it is first looked at. From then on they are the user's to hide. */
  revealDesign(): void {
    if (this.#showsDesign) return;
    this.#showsDesign = true;
    this.show({ bands: [...new Set([...this.display.bands, ...DESIGN_BANDS.map(([band]) => band)])] });
  }

  get hasDesign(): boolean {
    const { standard, deficiencyLimit } = this.checkOptions();
    return Boolean(standard) || deficiencyLimit !== undefined;
  }

  showRange(alignment: number, from: number, to: number): void {
    this.select(alignment, false);
    this.viewer.showRange(from, to);
    this.pin((from + to) / 2);
    this.fly();
  }

  /** Flies to a cause without opening it. */
  aimAt(cause: number): void {
    const place = this.model.causes[cause]?.places[0];
    if (!place?.range || place.alignment === null) return;
    this.preview(undefined);
    this.select(place.alignment, false);
    this.viewer.showFinding(place.finding);
    this.fly();
  }

  setTrust(trust: Trust | undefined): void {
    if (trust === this.trust) return;
    this.trust = trust;
    this.changed("trust");
  }

  /** Draws a mended copy in the place of the file, or the file again. */
  preview(copy: Model | undefined): void {
    if (!copy && !this.#isPreviewing) return;
    [this.#isPreviewing, this.cause, this.finding] = [!!copy, null, null];
    this.viewer.takeFindings(copy ? Model.attach(copy).core : this.core);
    this.changed("display");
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

  /** Turns the plan north-up about its middle, or fits it so that it fills its pane. */
  turn(): void {
    if (this.display.northUp && this.isMoved) this.viewer.faceNorth();
    else this.viewer.fit({ plan: "selected" });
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
    if (this.card) this.choose(undefined, false);
    this.changed("display");
  }

  hide(id: number, isHidden: boolean): void {
    this.viewer.hide(id, isHidden);
    this.changed("cursor", "camera", "thing");
  }

  mark(section: Section, isMarked: boolean): void {
    if (this.sections.has(section) === isMarked) return;
    if (isMarked) this.sections.add(section);
    else this.sections.delete(section);
    this.viewer.mark([...this.sections]);
    this.changed("filter");
  }

  /** `address` is where a new standard was fetched from. */
  check(change: CheckOptions, address?: string): void {
    this.model.check({ ...this.checkOptions(), ...change });
    if ("standard" in change) this.standardAddress = address;
  }

  /** The text of a standard's file, in whichever encoding it was saved. */
  async readStandard(file: Blob): Promise<string> {
    return this.core.readStandard(new Uint8Array(await file.slice(0, STANDARD_BYTES).arrayBuffer()));
  }

  #hear(change: Change): void {
    if (change === "comments") this.viewer.takeComments(this.core);
    if (change === "findings") this.#takeFindings();
    else if (change !== "comparison") this.changed(change);
    else {
      this.viewer.takeComparison(this.core);
      this.changed(change, "display");
    }
  }

  /** Flies to one place of a change. */
  showSpot({ a, b, quantity, range }: Spot): void {
    if (a !== null) this.showRange(a, ...range);
    else if (b !== null) this.viewer.showOther(b);
    this.wantedView = a === null || quantity === "extent" ? "plan" : "profile";
    this.changed("view");
    this.fly();
  }

  #takeFindings(): void {
    this.viewer.takeFindings(this.core);
    [this.#isPreviewing, this.cause, this.finding] = [false, null, null];
    this.changed("findings", "finding");
  }
}

function isSame(place: Place, other: Place | undefined): boolean {
  return place.finding === other?.finding && place.range?.[0] === other.range?.[0];
}

export function sectionOf({ severity, aspect }: Cause): Section {
  return severity === "note" ? "notes" : aspect;
}

export function labelOf(alignment: AlignmentInfo): string {
  return alignment.name.trim() || `#${alignment.id}`;
}
