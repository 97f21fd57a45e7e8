// Loads a file: from the `src` and `sample` attributes, from `load()`, or one that the user drops or chooses.

import { checkInSlices, type LoadOptions, type Progress, read, type Source } from "../../api/load.js";
import { Model } from "../../api/model.js";
import { pause } from "../../api/read.js";
import { loadTablesIfNeeded } from "../../api/tables.js";
import { isTerrainOnly, whyEmpty } from "../opening.js";
import { sampleFile } from "../sample-list.js";
import type { Workspace } from "../workspace.js";
import { checkOptionsOf } from "./attribute-values.js";
import type { Features } from "./features.js";
import { addressOf, inBackground } from "./sources.js";

/** Who asks for a file: the user in the viewer, or the host page by an attribute or a call. */
export type Requester = "user" | "host";

interface LoadRequest {
  /** If the user's file is of no use, the open one stays. If the host's is, the open one is closed. */
  by: Requester;
  /** The name of the sample that the file is. */
  sample?: string;
  /** A file with a terrain and no alignment is then only returned, and the open file stays. */
  mayBeGround?: boolean;
}

export class Loading {
  /** The attribute that would open the same file again, if there is one. */
  origin: { src: string } | { sample: string } | null = null;
  /** The file that `src` or `sample` names has yet to be loaded. */
  isSourceDue = false;
  readonly #features: Features;
  #current: AbortController | null = null;

  constructor(features: Features) {
    this.#features = features;
  }

  get isUnderWay(): boolean {
    return this.#current !== null;
  }

  cancel(): void {
    this.#current?.abort();
  }

  /** Waits for a microtask, so that the attributes which are set along with `src` are in place. */
  loadSourceSoon(): void {
    const { element, showing } = this.#features;
    queueMicrotask(() => {
      if (!this.isSourceDue || !element.isConnected) return;
      this.isSourceDue = false;
      const address = element.getAttribute("src");
      const sample = element.getAttribute("sample");
      if (address) inBackground(this.load(address, { by: "host" }));
      else if (sample) this.loadSample(sample, "host");
      else showing.close();
    });
  }

  loadSample(sample: string, by: Requester): void {
    sampleFile(sample).then(
      (file) => inBackground(this.load(file, { by, sample })),
      (error) => this.#features.fail(error),
    );
  }

  async load(source: Source, { by, sample, mayBeGround }: LoadRequest): Promise<Model> {
    const { showing } = this.#features;
    const controller = this.#begin();
    try {
      const options = this.#optionsOf(controller.signal);
      const model = await read(source, options);
      await pause(options);
      if (mayBeGround && isTerrainOnly(model)) {
        this.#finish(controller);
        return model;
      }
      const drawn = await this.#drawAndCheck(model, options);
      controller.signal.throwIfAborted();
      if (by === "user" && !drawn && showing.session?.model.alignments.length) throw new Error(whyEmpty(model));
      this.#finish(controller);
      this.origin = originOf(source, sample);
      // A File is the user's choice even where the host page passes it on.
      const isUsersChoice = sample ? by === "user" : source instanceof File;
      await showing.open(drawn ?? showing.draw(model), { isUsersChoice, sample });
      this.#features.emit("load", { model });
      return model;
    } catch (error) {
      controller.signal.throwIfAborted();
      this.#finish(controller);
      // The drawing of the file before must not pass for the one that the host has asked for.
      if (by === "host") showing.close();
      const kept = showing.session?.model;
      this.#features.fail(error, {
        prefix: source instanceof File ? `${source.name}: ` : "",
        suffix: kept ? ` ${kept.name || "The previous file"} is still shown.` : "",
      });
      throw error;
    }
  }

  /** Cancels any load under way, and shows the progress bar for a new one. */
  #begin(): AbortController {
    const { shell } = this.#features;
    this.cancel();
    const controller = new AbortController();
    this.#current = controller;
    this.isSourceDue = false;
    controller.signal.addEventListener("abort", () => this.#finish(controller));
    shell.notify("");
    shell.progress({ phase: "read", loaded: 0, total: null });
    return controller;
  }

  /** Hides the progress bar, unless a later load has taken it over. */
  #finish(controller: AbortController): void {
    if (this.#current !== controller) return;
    this.#current = null;
    this.#features.shell.progress(null);
  }

  #optionsOf(signal: AbortSignal): LoadOptions {
    const { element, shell } = this.#features;
    const onProgress = (progress: Progress): void => {
      if (signal.aborted) return;
      shell.progress(progress);
      this.#features.emit("progress", progress);
    };
    return { ...checkOptionsOf(element), encoding: element.getAttribute("encoding") ?? undefined, signal, onProgress };
  }

  /** The drawing needs no findings, so it comes first. A file without alignments is only checked. */
  async #drawAndCheck(model: Model, options: LoadOptions): Promise<Workspace | undefined> {
    const { showing } = this.#features;
    const drawn = model.alignments.length > 0 ? showing.draw(model) : undefined;
    try {
      await loadTablesIfNeeded(Model.fileOf(model).core);
      await checkInSlices(model, options);
    } catch (error) {
      if (drawn) showing.discard(drawn);
      throw error;
    }
    return drawn;
  }
}

function originOf(source: Source, sample: string | undefined): Loading["origin"] {
  if (sample) return { sample };
  const address = addressOf(source);
  return address === null ? null : { src: address };
}
