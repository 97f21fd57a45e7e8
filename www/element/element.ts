import { messageOf } from "../api/engine.js";
import { checkInSlices, type Progress, read, readBeside, type Source } from "../api/load.js";
import type { Model } from "../api/model.js";
import { pause } from "../api/read.js";
import type { Comparison } from "../generated/core.js";
import { applyAttribute, applyStandard, checkOptionsOf, findingIndex, wordsOf } from "./attributes.js";
import type { ViewerEventMap } from "./events.js";
import { sessionOf, whyEmpty } from "./opening.js";
import { placeOf } from "./place.js";
import { relayEvents } from "./relay.js";
import { sampleFile, sampleStandard } from "./sample-list.js";
import { type Session, VIEWS } from "./session.js";
import { Shell } from "./shell.js";
import { PANELS, Workspace } from "./workspace.js";

/** Lets a server that renders pages import this module. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? class {};

type Listener<Type extends keyof ViewerEventMap> = (event: ViewerEventMap[Type]) => void;

/** Gives the listeners of the element's own events their types. */
export interface ViewerListeners {
  addEventListener<Type extends keyof ViewerEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof ViewerEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | EventListenerOptions,
  ): void;
}

/** `<chainage-viewer>`. docs/embedding.md lists its attributes, parts and CSS variables. */
export class ChainageViewer extends Base {
  static readonly observedAttributes: string[] = [
    "src",
    "sample",
    "alignment",
    "station",
    "finding",
    "zoom",
    "views",
    "panels",
    "no-drop",
    "units",
    "tolerance",
    "angle-tolerance",
    "ignore",
    "encoding",
    "standard",
    "standard-options",
    "speed",
    "deficiency-limit",
    "compare",
    "trust",
  ];

  declare addEventListener: ViewerListeners["addEventListener"] & HTMLElement["addEventListener"];
  declare removeEventListener: ViewerListeners["removeEventListener"] & HTMLElement["removeEventListener"];

  readonly #shell: Shell = new Shell(this, {
    // The failure has been shown and raised as an event.
    open: (file, other) =>
      void this.#load(file, true)
        .then(() => other && this.compare(other))
        .catch(() => {}),
    compare: (file) => void this.compare(file).catch(() => {}),
    openSample: (name) => this.#loadSample(name, true),
    toggleLegend: () => this.#workspace?.toggleLegend(),
    cancel: () => (this.#loading ?? this.#comparing)?.abort(),
  });
  #workspace: Workspace | null = null;
  /** It is drawn, and becomes the open one once it is checked. */
  #unchecked: Workspace | null = null;
  #loading: AbortController | null = null;
  #comparing: AbortController | null = null;
  /** The address of the second file, if it has one. */
  #otherAddress: string | null = null;
  /** The attribute that would open the same file again, if there is one. */
  #origin: { src: string } | { sample: string } | null = null;
  /** `src` has yet to be loaded. */
  #isSourceDue = false;
  /** What the host has just set. It is meant for the next file if `src` changes along with it. */
  #fresh: { alignment?: string; cursor?: number } | null = null;
  /** For the file that is being loaded. */
  #cursorDue: number | null = null;

  /** The open file, or null. */
  get model(): Model | null {
    return this.#workspace?.session.model ?? null;
  }

  /** The attributes that lead back to what is shown. Null unless the file came from an address or is a sample. */
  get place(): Record<string, string> | null {
    const compare: Record<string, string> =
      this.model?.compared && this.#otherAddress ? { compare: this.#otherAddress } : {};
    return this.#origin && this.#workspace
      ? { ...this.#origin, ...compare, ...placeOf(this.#workspace.session) }
      : null;
  }

  /** The address of the file to show. It mirrors the attribute. */
  get src(): string {
    return this.getAttribute("src") ?? "";
  }

  set src(address: string | null | undefined) {
    if (address === null || address === undefined) this.removeAttribute("src");
    else this.setAttribute("src", address);
  }

  /** The id of the selected alignment. It can be set to an id, a name or a GlobalId. An unknown one raises `error`. */
  get alignment(): number | null {
    return this.#workspace?.session.selected?.id ?? null;
  }

  set alignment(key: number | string | null | undefined) {
    const text = typeof key === "number" ? `#${key}` : key && String(key);
    const session = this.#settledSession;
    if (!text) this.removeAttribute("alignment");
    else if (!session) this.setAttribute("alignment", text);
    else {
      this.#remember({ alignment: text });
      try {
        session.select(session.model.find(text));
      } catch (error) {
        // It may be in the file that the host is about to name.
        queueMicrotask(() => session === this.#settledSession && this.#fail(error));
      }
    }
  }

  /** The cursor's distance along the selected alignment in metres, or null. Setting it brings it into view. */
  get cursor(): number | null {
    return this.#workspace?.session.cursor ?? null;
  }

  set cursor(distance: number | null | undefined) {
    const session = this.#settledSession;
    if (distance === null || distance === undefined) {
      this.#cursorDue = null;
      this.#workspace?.session.pin(null);
    } else if (!Number.isFinite(distance)) {
      queueMicrotask(() => this.#fail(new TypeError("The cursor must be a finite distance, or null.")));
    } else if (session) {
      this.#remember({ cursor: distance });
      session.goTo(distance);
    } else this.#cursorDue = distance;
  }

  /** The open file's, unless another is on its way. */
  get #settledSession(): Session | undefined {
    return this.#loading || this.#isSourceDue ? undefined : this.#workspace?.session;
  }

  /** A framework sets the properties of one render in any order. */
  #remember(values: { alignment?: string; cursor?: number }): void {
    this.#fresh = { ...this.#fresh, ...values };
    queueMicrotask(() => {
      this.#fresh = null;
    });
  }

  /** Opens a file, and cancels any load under way, whose promise then rejects with an AbortError. */
  load(source: Source): Promise<Model> {
    return this.#load(source, false);
  }

  /** `isPicked` says that the user has dropped or chosen it. If that was a slip, the open file stays. */
  async #load(source: Source, isPicked: boolean, sample?: string): Promise<Model> {
    this.#loading?.abort();
    const loading = new AbortController();
    [this.#loading, this.#isSourceDue] = [loading, false];
    const onProgress = (progress: Progress): void => {
      if (loading.signal.aborted) return;
      this.#shell.progress(progress);
      this.#emit("progress", progress);
    };
    const finish = (): void => {
      if (this.#loading !== loading) return;
      this.#loading = null;
      this.#shell.progress(null);
    };
    loading.signal.addEventListener("abort", finish);
    this.#shell.notify("");
    this.#shell.progress({ phase: "read", loaded: 0, total: null });
    try {
      const encoding = this.getAttribute("encoding") ?? undefined;
      const options = { ...checkOptionsOf(this), encoding, signal: loading.signal, onProgress };
      const model = await read(source, options);
      const isUsers = sample ? isPicked : source instanceof File;
      await pause(options);
      // The drawing needs no findings, so it comes first.
      const early = model.alignments.length > 0 ? this.#draw(model) : undefined;
      await checkInSlices(model, options).catch((error) => {
        if (early && early === this.#unchecked) this.#close();
        throw error;
      });
      loading.signal.throwIfAborted();
      if (isPicked && this.model?.alignments.length && !early) throw new Error(whyEmpty(model));
      finish();
      const isAddress = typeof source === "string" || source instanceof URL;
      this.#origin = sample ? { sample } : isAddress ? { src: String(source) } : null;
      await this.#open(early ?? this.#draw(model), isUsers, sample);
      this.#emit("load", { model });
      return model;
    } catch (error) {
      loading.signal.throwIfAborted();
      finish();
      // The drawing of the file before must not pass for the one that the host has asked for.
      if (!isPicked) this.#close();
      const kept = this.model ? ` ${this.model.name || "The file before"} is still shown.` : "";
      this.#fail(error, source instanceof File ? `${source.name}: ` : "", kept);
      throw error;
    }
  }

  /** Lays a second file over the open one. If it cannot be read, the open one stays as it is. */
  async compare(source: Source): Promise<Comparison> {
    const session = this.#workspace?.session;
    if (!session) throw new Error("Open a file before comparing another with it.");
    this.#comparing?.abort();
    const comparing = new AbortController();
    this.#comparing = comparing;
    try {
      const onProgress = (progress: Progress): void => this.#shell.progress(progress);
      const other = await readBeside(session.model, source, { signal: comparing.signal, onProgress });
      comparing.signal.throwIfAborted();
      if (other.alignments.length === 0) throw new Error("It holds no alignment to compare with.");
      this.#otherAddress = typeof source === "string" || source instanceof URL ? String(source) : null;
      const comparison = await session.model.compare(other, { tolerance: session.checkOptions().tolerance });
      this.#emit("compare", { comparison });
      return comparison;
    } catch (error) {
      comparing.signal.throwIfAborted();
      this.#fail(error, source instanceof File ? `${source.name}: ` : "The second file: ");
      throw error;
    } finally {
      if (this.#comparing === comparing && !this.#loading) this.#shell.progress(null);
    }
  }

  #loadSample(name: string, isPicked: boolean): void {
    sampleFile(name).then(
      (file) => this.#load(file, isPicked, name).catch(() => {}),
      (error) => this.#fail(error),
    );
  }

  /** Flies every view to `model.findings[index]`, and explains it. */
  showFinding(index: number): void {
    const known = findingIndex(this.model, index);
    this.#workspace?.session.showFinding(known);
  }

  /** Shows every alignment in plan, and the whole of the selected one in profile and cant. */
  fit(): void {
    this.#workspace?.session.fit({ plan: "all", strips: true });
  }

  /** @internal */
  connectedCallback(): void {
    // A property that was set before this class was defined would hide the accessor.
    for (const name of ["src", "alignment", "cursor"] as const) {
      const early = Object.getOwnPropertyDescriptor(this, name);
      if (early && delete this[name]) Reflect.set(this, name, early.value);
    }
    this.#shell.warmUp(() => this.isConnected && !this.#loading && !this.#workspace);
    this.#arrange();
    this.#loadSourceSoon();
  }

  /** @internal */
  adoptedCallback(): void {
    this.#shell.adoptStyles();
  }

  /** @internal */
  disconnectedCallback(): void {
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#loading?.abort();
      this.#close();
      this.#isSourceDue = this.hasAttribute("src") || this.hasAttribute("sample");
    });
  }

  /** @internal */
  attributeChangedCallback(name: string): void {
    const session = this.#settledSession;
    if (name === "src" || name === "sample") {
      this.#loading?.abort();
      this.#isSourceDue = true;
      if (this.#fresh?.alignment) this.setAttribute("alignment", this.#fresh.alignment);
      this.#cursorDue = this.#fresh?.cursor ?? this.#cursorDue;
      this.#loadSourceSoon();
    } else if (["views", "panels", "no-drop"].includes(name)) this.#arrange();
    else if (session) this.#apply(session, name);
  }

  /** After the other attributes that are being set with it. */
  #loadSourceSoon(): void {
    queueMicrotask(() => {
      if (!this.#isSourceDue || !this.isConnected) return;
      this.#isSourceDue = false;
      const sample = this.getAttribute("sample");
      if (this.src) this.load(this.src).catch(() => {});
      else if (sample) this.#loadSample(sample, false);
      else this.#close();
    });
  }

  #arrange(): void {
    const wanted = new Set([...(wordsOf(this, "views") ?? VIEWS), ...(wordsOf(this, "panels") ?? PANELS)]);
    // Vue writes a false flag as the text "false".
    this.#shell.configure(wanted.has("toolbar"), [null, "false"].includes(this.getAttribute("no-drop")));
    (this.#workspace ?? this.#unchecked)?.show(wanted);
  }

  /** Acts on an attribute that concerns the open file. A wrong value is reported, and the file stays open. */
  async #apply(session: Session, name: string, isQuiet = false): Promise<void> {
    try {
      if (name === "encoding") this.#reopen(session.model.withEncoding(this.getAttribute(name) ?? "windows-1252"));
      else if (name === "compare") this.#compareAsStated(session);
      else if (name.startsWith("standard") || name === "speed") await applyStandard(this, session);
      else applyAttribute(this, session, name);
    } catch (error) {
      // The value may be meant for a `src` that the host sets next.
      if (!isQuiet) queueMicrotask(() => session === this.#settledSession && this.#fail(error));
    }
  }

  #compareAsStated(session: Session): void {
    const address = this.getAttribute("compare");
    this.#comparing?.abort();
    // The failure has been shown and raised as an event.
    if (address) this.compare(address).catch(() => {});
    else session.model.endComparison();
  }

  #draw(model: Model): Workspace {
    const display = this.#workspace?.session.display;
    this.#close();
    if (model.alignments.length === 0) this.#shell.notify(`${model.name || "The file"}: ${whyEmpty(model)}`);
    const session = sessionOf(model, display);
    for (const name of ["units", "alignment"]) this.#apply(session, name, true);
    const workspace = new Workspace(session, {
      notify: (message) => this.#shell.notify(message),
      chooseOther: () => this.#shell.chooseOther,
      encoding: () => this.getAttribute("encoding"),
      setEncoding: (label) => this.setAttribute("encoding", label),
    });
    this.#unchecked = workspace;
    workspace.setChecking(true);
    this.#arrange();
    this.#shell.progress(null);
    this.#shell.show(model.alignments.length > 0 ? workspace : null, model.name);
    workspace.start(this.hasAttribute("alignment") ? "selected" : "all");
    return workspace;
  }

  /** A file that the user has chosen need not have the alignment and the station that the page asked for. */
  async #open(workspace: Workspace, isUsers: boolean, sample?: string): Promise<void> {
    const { session } = workspace;
    [this.#workspace, this.#unchecked] = [workspace, null];
    workspace.setChecking(false);
    const standard = sampleStandard(sample);
    if (standard) session.check({ standard });
    if (this.hasAttribute("deficiency-limit")) this.#apply(session, "deficiency-limit", isUsers);
    const isJudged = ["standard", "speed"].some((name) => this.hasAttribute(name));
    const judging = isJudged && !(standard && isUsers) ? this.#apply(session, "standard") : undefined;
    this.#apply(session, "units");
    this.#apply(session, "trust");
    this.#apply(session, "alignment", isUsers);
    workspace.settle();
    this.#apply(session, "station", isUsers);
    // A finding's index counts those of the design, whose standard may have to be fetched.
    if (judging) await judging;
    if (session !== this.#workspace?.session) return;
    if (!isUsers && this.hasAttribute("finding")) this.#apply(session, "finding");
    if (!isUsers) this.#apply(session, "zoom");
    if (this.#cursorDue !== null) session.goTo(this.#cursorDue);
    this.#cursorDue = null;
    relayEvents(session, (type, detail) => this.#emit(type, detail));
    if (!isUsers && this.hasAttribute("compare")) this.#compareAsStated(session);
  }

  /** Shows another reading of the open file. */
  #reopen(model: Model): void {
    const selected = this.alignment;
    this.#open(this.#draw(model), true);
    if (selected !== null) this.#workspace?.session.select(selected);
    this.#emit("load", { model });
  }

  #close(): void {
    this.#comparing?.abort();
    for (const own of [this.#workspace, this.#unchecked]) {
      own?.stop();
      own?.session.close();
    }
    [this.#workspace, this.#unchecked] = [null, null];
    this.#shell.show(null);
  }

  #fail(error: unknown, prefix = "", suffix = ""): void {
    const message = messageOf(error);
    this.#shell.notify(prefix + message + suffix);
    this.#emit("error", { message, error });
  }

  #emit<Type extends keyof ViewerEventMap>(type: Type, detail: ViewerEventMap[Type]["detail"]): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
