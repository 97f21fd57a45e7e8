// The features of one <chainage-viewer>. Each is a class in this folder, and reaches the others through this object.

import { messageOf } from "../../api/engine.js";
import type { ViewerEventMap } from "../events.js";
import type { Host } from "../host.js";
import { isTerrainOnly } from "../opening.js";
import type { Preferences } from "../preferences.js";
import type { SurfaceOffer } from "../session/terrains.js";
import type { Session } from "../session.js";
import { type ChosenFiles, Shell } from "../shell.js";
import { Attributes } from "./attributes.js";
import { Comparing, TerrainOnly } from "./comparing.js";
import { Grounding } from "./grounding.js";
import { Loading } from "./loading.js";
import { ReviewFiles } from "./review-files.js";
import { Selecting } from "./selecting.js";
import { Showing } from "./showing.js";
import { inBackground } from "./sources.js";

export class Features implements Host {
  readonly element: HTMLElement;
  readonly shell: Shell;
  preferences: Preferences = {};
  readonly attributes: Attributes = new Attributes(this);
  readonly comparing: Comparing = new Comparing(this);
  readonly grounding: Grounding = new Grounding(this);
  readonly loading: Loading = new Loading(this);
  readonly reviewFiles: ReviewFiles = new ReviewFiles(this);
  readonly selecting: Selecting = new Selecting(this);
  readonly showing: Showing = new Showing(this);

  constructor(element: HTMLElement) {
    this.element = element;
    this.shell = new Shell(element, {
      open: (files) => this.reviewFiles.askBeforeReplacing(() => inBackground(this.#open(files))),
      openReview: (file) => this.openReview(file),
      compare: (file) => this.compare(file),
      openSample: (name) => this.reviewFiles.askBeforeReplacing(() => this.loading.loadSample(name, "user")),
      toggleLegend: () => this.showing.workspace?.toggleLegend(),
      cancel: () => this.#cancel(),
    });
  }

  async #open({ file, other, review }: ChosenFiles): Promise<void> {
    const mayBeGround = Boolean(other ?? this.showing.session?.model.alignments.length);
    const isGround = isTerrainOnly(await this.loading.load(file, { by: "user", mayBeGround })) && mayBeGround;
    if (isGround && other && isTerrainOnly(await this.loading.load(other, { by: "user", mayBeGround }))) {
      this.notify(`${file.name} and ${other.name} are both terrains. Drop only one, on a file with alignments.`);
      return;
    }
    await (review ? this.reviewFiles.open(review) : this.reviewFiles.openWaiting());
    if (isGround) await this.grounding.open(file);
    else if (other) await this.#compareUnlessGround(other);
  }

  #compareUnlessGround(file: File): Promise<unknown> {
    return this.comparing.compare(file, { mayBeGround: true }).catch((error) => {
      if (error instanceof TerrainOnly) return this.grounding.open(file);
      throw error;
    });
  }

  #cancel(): void {
    if (this.loading.isUnderWay) this.loading.cancel();
    else this.comparing.cancel();
    this.grounding.cancel();
  }

  get takesFiles(): boolean {
    return this.shell.takesFiles;
  }

  get encoding(): string | null {
    return this.element.getAttribute("encoding");
  }

  setEncoding(label: string): void {
    this.element.setAttribute("encoding", label);
  }

  notify(message: string): void {
    this.shell.notify(message);
  }

  /** The event is for index.html alone, and is not among the documented ones. */
  remember(change: Preferences): void {
    this.preferences = { ...this.preferences, ...change };
    this.element.dispatchEvent(new Event("preferences"));
  }

  compare(file: File): void {
    inBackground(this.#compareUnlessGround(file));
  }

  openTerrain(file: File): void {
    inBackground(this.grounding.open(file));
  }

  chooseSurface(offer: SurfaceOffer | undefined): void {
    inBackground(this.grounding.choose(offer));
  }

  openReview(file: File): void {
    this.reviewFiles.askBeforeReplacing(() => inBackground(this.reviewFiles.open(file)));
  }

  /** The open file's session, unless another file is on its way. */
  get settledSession(): Session | undefined {
    return this.loading.isUnderWay || this.loading.isSourceDue ? undefined : this.showing.session;
  }

  emit<Type extends keyof ViewerEventMap>(type: Type, detail: ViewerEventMap[Type]["detail"]): void {
    this.element.dispatchEvent(new CustomEvent(type, { detail }));
  }

  /** Shows an error to the user, between `prefix` and `suffix`, and raises it as an event. */
  fail(error: unknown, { prefix = "", suffix = "" } = {}): void {
    const message = messageOf(error);
    this.shell.notify(prefix + message + suffix);
    this.emit("error", { message, error });
  }

  /** As `fail`, unless the host page goes on to set `src`: the wrong value may be meant for that file. */
  failUnlessReplaced(session: Session, error: unknown): void {
    queueMicrotask(() => {
      if (session === this.settledSession) this.fail(error);
    });
  }
}
