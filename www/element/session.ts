// One open file: what is selected and shown. Panels and canvases act through it, and hear from it what changed.

import type { ExportOptions } from "../api/exports.js";
import { type CheckOptions, Model, type ModelChange } from "../api/model.js";
import { stem } from "../api/requests.js";
import { requireTables } from "../api/tables.js";
import type {
  AlignmentInfo,
  Card,
  Core,
  Display,
  Feature,
  Fit,
  Layer,
  RuleInfo,
  Spot,
  SystemList,
  Trust,
  Viewer,
  Vocabulary,
} from "../generated/core.js";
import { save } from "./save.js";
import { Background } from "./session/background.js";
import { type Change, Subscriptions } from "./session/changes.js";
import { defaultDisplay } from "./session/display.js";
import { Flight } from "./session/flight.js";
import { IssueBrowser } from "./session/issue-browser.js";
import { Reviewing } from "./session/reviewing.js";
import { Surveying } from "./session/surveying.js";
import { Tasks } from "./session/tasks.js";
import { Terrains } from "./session/terrains.js";

export const VIEWS: Layer[] = ["plan", "profile", "cant"];

/** More than a standard may have, so that a larger file is refused for its size. */
const STANDARD_BYTES = 2e6;

export class Session {
  readonly model: Model;
  /** The model inside the wasm. */
  readonly core: Core;
  /** Draws the views, inside the wasm. */
  readonly viewer: Viewer;
  readonly rules: Map<string, RuleInfo>;
  readonly checkOptions: () => CheckOptions;
  readonly display: Display = defaultDisplay();
  readonly issues: IssueBrowser = new IssueBrowser(this);
  readonly reviewing: Reviewing = new Reviewing(this);
  readonly tasks: Tasks = new Tasks(this);
  readonly background: Background = new Background(this);
  readonly surveying: Surveying;
  terrains: Terrains = new Terrains();

  /** The cursor's distance along the selected alignment. */
  cursor: number | null = null;
  /** The segment that is highlighted. */
  segment: { view: Layer; index: number } | null = null;

  /** The facts about the object, crossing or point that is chosen. */
  card: Card | undefined;

  /** Where the cursor returns to when the pointer leaves: the place last typed or clicked. */
  pinned: number | null = null;
  /** Until the user moves a view, it keeps fitting as its size changes. */
  isMoved = false;

  /** Where the standard was fetched from, if it was. */
  standardAddress: string | undefined;

  /** The view to show when the views are tabbed. */
  wantedView: Layer = "plan";
  /** The view that is shown then. */
  frontView: Layer = "plan";

  /** What was last saved or copied, as a sentence. */
  confirmation = "";

  /** The description that the host page wants a repair to keep, where layout and geometry disagree. */
  trust: Trust | undefined;

  readonly #alignments: Map<number, AlignmentInfo>;
  readonly #subscriptions = new Subscriptions();
  readonly #flight: Flight;
  #systemList: SystemList | undefined;

  constructor(model: Model) {
    const { file, options } = Model.attach(model, (change) => this.#onModelChange(change));
    const { bindings, core } = file;
    this.model = model;
    this.core = core;
    this.checkOptions = options;
    this.viewer = new bindings.Viewer(core);
    this.#flight = new Flight(this.viewer, () => this.changed("camera"));
    this.rules = new Map(core.rules().map((rule) => [rule.name, rule]));
    this.#alignments = new Map(model.alignments.map((alignment) => [alignment.id, alignment]));
    this.surveying = new Surveying(this);
    this.tasks.apply();
  }

  /** Takes over the work of a session that showed the same file in another encoding. */
  continueFrom(earlier: Session): void {
    const { units, source } = earlier.display;
    const { compared } = earlier.model;
    if (earlier.selected) this.select(earlier.selected.id);
    this.show({ units, source });
    this.tasks.choose(earlier.tasks.current);
    this.reviewing.continueFrom(earlier.reviewing);
    this.surveying.continueFrom(earlier.surveying);
    this.terrains = earlier.terrains;
    this.changed("ground");
    this.background.set(earlier.background.server, earlier.background);
    if (compared) void this.model.compare(compared.other, compared.options);
  }

  close(): void {
    this.#flight.stop();
    Model.attach(this.model);
    this.#subscriptions.clear();
  }

  on(changes: Change[], listener: () => void): void {
    this.#subscriptions.add(changes, listener);
  }

  /** As `on`, and calls the listener now as well. */
  follow(changes: Change[], listener: () => void): void {
    this.on(changes, listener);
    listener();
  }

  changed(...changes: Change[]): void {
    this.isMoved ||= changes.includes("camera");
    this.#subscriptions.notify(changes);
  }

  get selected(): AlignmentInfo | undefined {
    return this.alignment(this.viewer.selected());
  }

  /** The terms that go with the units shown: American ones for feet. */
  get words(): Vocabulary {
    return this.viewer.words();
  }

  /** Such as "plan" or "superelevation". */
  nameOf(view: Layer): string {
    return view === "cant" ? this.words.cant : view;
  }

  alignment(id: number | null | undefined): AlignmentInfo | undefined {
    return this.#alignments.get(id ?? -1);
  }

  /** A child is drawn with the issues of its parent's plan, and a parent with those of its children. */
  isInFamily(id: number | null): boolean {
    const { selected } = this;
    return (
      id !== null && (id === selected?.id || id === selected?.parent || this.alignment(id)?.parent === selected?.id)
    );
  }

  lengthInWords({ length }: AlignmentInfo): string {
    return this.viewer.length(length);
  }

  /** The options of an export of the selected alignment, as it is shown. */
  get exportOptions(): ExportOptions {
    const { source, map, angles, perMille } = this.display;
    return {
      alignment: this.selected?.id,
      source: source === "layout" || source === "geometry" ? source : undefined,
      units: this.viewer.isImperial() ? "feet" : "metres",
      map,
      angles,
      perMille,
    };
  }

  /** The name of a file that is made from the open one. */
  nameForFile(ending: string): string {
    return `${stem(this.model.name)} ${ending}`;
  }

  nameForSelected(ending: string): string {
    return this.nameForFile(this.selected ? `${labelOf(this.selected)} ${ending}` : ending);
  }

  save(blob: Blob, name: string): void {
    this.confirm(`${save(blob, name)} was sent to your downloads.`);
  }

  confirm(message: string): void {
    this.confirmation = message;
    this.changed("confirmation");
  }

  /** Highlights an alignment in the plan, or none. */
  highlight(id: number | undefined): void {
    this.viewer.highlight(id);
    this.changed("cursor");
  }

  /** With `fly`, the plan moves to the alignment if it runs elsewhere than the one before. */
  select(id: number, { fly = true } = {}): void {
    if (id === this.viewer.selected()) return;
    const isElsewhere = this.viewer.select(id);
    this.segment = null;
    if (this.card) this.choose(undefined);
    if (isElsewhere) this.pin(null);
    if (isElsewhere && fly) this.fit({ plan: "selected" });
    this.changed("selection");
  }

  /** Selects the alignment that a finding or an object belongs to. A child shows its parent's too, so it stays selected. */
  selectOwner(id: number | null): void {
    if (id !== null && id !== this.selected?.parent) this.select(id, { fly: false });
  }

  /** Puts the cursor at a distance, and keeps it there. */
  pin(distance: number | null): void {
    this.pinned = distance;
    this.unhover();
  }

  /** Pins the cursor, and brings it into view. */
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

  /** Shows the card of an object, crossing or point, or closes the card. With `fly`, the views move to it. */
  choose(feature: Feature | undefined, { fly = false } = {}): void {
    const card = this.viewer.choose(feature);
    this.selectOwner(card?.alignment ?? null);
    // Selecting another alignment may have dropped the choice.
    this.card = this.viewer.choose(feature);
    if (card) this.pin(card.distance);
    if (fly) this.viewer.aimAtChosen();
    this.changed("feature");
    this.fly();
  }

  get hasDesign(): boolean {
    const { standard, deficiencyLimit } = this.checkOptions();
    return Boolean(standard) || deficiencyLimit !== undefined;
  }

  showRange(alignment: number, from: number, to: number): void {
    this.select(alignment, { fly: false });
    this.viewer.showRange(from, to);
    this.pin((from + to) / 2);
    this.wantedView = this.frontView;
    this.changed("view");
    this.fly();
  }

  /** Flies to one place of a change. `a` and `b` are the alignments in the first and the second file. */
  showSpot({ a, b, quantity, range }: Spot): void {
    if (a !== null) this.showRange(a, ...range);
    else if (b !== null) this.viewer.showOther(b);
    this.wantedView = a === null || quantity === "extent" ? "plan" : quantity === "cant" ? "cant" : "profile";
    this.changed("view");
    this.fly();
  }

  setTrust(trust: Trust | undefined): void {
    if (trust === this.trust) return;
    this.trust = trust;
    this.changed("trust");
  }

  /** Highlights a segment, or none. With `fly`, the views move to it. */
  showSegment(view: Layer, index: number | undefined, { fly = false } = {}): void {
    this.segment = index === undefined ? null : { view, index };
    const start = this.viewer.showSegment(view, index, fly);
    if (fly) this.pin(start ?? null);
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

  /** Moves the views to where the viewer has been aimed, if it has been. */
  fly(): void {
    this.#flight.start();
  }

  show(change: Partial<Display>): void {
    this.viewer.setDisplay(Object.assign(this.display, change));
    if ("source" in change) this.showSegment("plan", undefined);
    if (this.card) this.choose(undefined);
    this.changed("display");
  }

  hide(id: number, { isHidden }: { isHidden: boolean }): void {
    this.viewer.hide(id, isHidden);
    this.changed("hidden", "cursor");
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

  /** The coordinate systems to choose from. Ranking them takes a moment, so it is done once. */
  async systemList(): Promise<SystemList> {
    await requireTables(this.core);
    this.#systemList ??= new (Model.fileOf(this.model).bindings.SystemList)(this.core);
    return this.#systemList;
  }

  #onModelChange(change: ModelChange): void {
    this.reviewing.notice(change);
    switch (change) {
      case "findings":
        this.issues.takeFindings();
        break;
      case "comments":
        this.viewer.takeComments(this.core);
        this.changed("comments");
        break;
      case "reviewer":
      case "review-saved":
        this.changed("review");
        break;
      case "system":
        this.changed("display", "survey");
        break;
      case "ground":
        this.issues.preview(undefined);
        this.viewer.takeGround(this.core);
        this.changed("ground", "display", "survey");
        break;
      case "comparison":
        this.viewer.takeComparison(this.core);
        this.changed("comparison", "display");
        break;
    }
  }
}

export function labelOf(alignment: AlignmentInfo): string {
  return alignment.name.trim() || `#${alignment.id}`;
}
