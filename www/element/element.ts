// The public face of <chainage-viewer>: its properties, methods and life cycle. The work is done in features/.

import type { Source } from "../api/load.js";
import type { Model } from "../api/model.js";
import type { Comparison } from "../generated/core.js";
import type { ViewerEventMap } from "./events.js";
import { findingIndex } from "./features/attribute-values.js";
import { Features } from "./features/features.js";
import { placeOf } from "./place.js";
import type { Preferences } from "./preferences.js";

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
    "review",
    "task",
    "crs",
    "basemap",
    "basemap-attribution",
    "ground",
    "surface",
  ];

  declare addEventListener: ViewerListeners["addEventListener"] & HTMLElement["addEventListener"];
  declare removeEventListener: ViewerListeners["removeEventListener"] & HTMLElement["removeEventListener"];

  readonly #features: Features = new Features(this);

  /** The open file, or null. */
  get model(): Model | null {
    return this.#features.showing.session?.model ?? null;
  }

  /** The attributes that lead back to what is shown. Null unless the file came from an address or is a sample. */
  get place(): Record<string, string> | null {
    const { loading, comparing, showing } = this.#features;
    if (!loading.origin || !showing.session) return null;
    const otherAddress = showing.session.model.compared && comparing.address;
    return { ...loading.origin, ...(otherAddress && { compare: otherAddress }), ...placeOf(showing.session) };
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
    return this.#features.showing.session?.selected?.id ?? null;
  }

  set alignment(key: number | string | null | undefined) {
    this.#features.selecting.setAlignment(key);
  }

  /** The cursor's distance along the selected alignment in metres, or null. Setting it brings it into view. */
  get cursor(): number | null {
    return this.#features.showing.session?.cursor ?? null;
  }

  set cursor(distance: number | null | undefined) {
    this.#features.selecting.setCursor(distance);
  }

  /** @internal For index.html, which stores them. */
  get preferences(): Preferences {
    return this.#features.preferences;
  }

  /** @internal */
  set preferences(preferences: Preferences) {
    this.#features.preferences = preferences;
  }

  /** Opens a file, and cancels any load under way, whose promise then rejects with an AbortError. */
  load(source: Source): Promise<Model> {
    return this.#features.loading.load(source, { by: "host" });
  }

  /** Compares a second file with the open one. If it cannot be read, the open one stays as it is. */
  compare(source: Source): Promise<Comparison> {
    return this.#features.comparing.compare(source);
  }

  /** Flies every view to `model.findings[index]`, and explains it. */
  showFinding(index: number): void {
    const known = findingIndex(this.model, index);
    this.#features.showing.session?.issues.showFinding(known);
  }

  /** Shows every alignment in plan, and the whole of the selected one in profile and cant. */
  fit(): void {
    this.#features.showing.session?.fit({ plan: "all", strips: true });
  }

  /** @internal */
  connectedCallback(): void {
    // A property that was set before this class was defined would hide the accessor.
    for (const name of ["src", "alignment", "cursor"] as const) {
      const early = Object.getOwnPropertyDescriptor(this, name);
      if (early && delete this[name]) Reflect.set(this, name, early.value);
    }
    const { shell, loading, showing, reviewFiles } = this.#features;
    addEventListener("beforeunload", reviewFiles.askBeforeLeaving);
    shell.warmUp(() => this.isConnected && !loading.isUnderWay && !showing.workspace);
    showing.arrange();
    loading.loadSourceSoon();
  }

  /** @internal */
  adoptedCallback(): void {
    this.#features.shell.adoptStyles();
  }

  /** @internal */
  disconnectedCallback(): void {
    const { loading, showing, reviewFiles } = this.#features;
    removeEventListener("beforeunload", reviewFiles.askBeforeLeaving);
    // An element that is only being moved is connected again before the microtask runs.
    queueMicrotask(() => {
      if (this.isConnected) return;
      loading.cancel();
      showing.close();
      loading.isSourceDue = this.hasAttribute("src") || this.hasAttribute("sample");
    });
  }

  /** @internal */
  attributeChangedCallback(name: string): void {
    this.#features.attributes.changed(name);
  }
}
