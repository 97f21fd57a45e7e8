// Compares a second file with the open one: from the `compare` attribute, from `compare()`, or one that the user chooses.

import { type Progress, readBeside, type Source } from "../../api/load.js";
import type { Comparison } from "../../generated/core.js";
import { isTerrainOnly } from "../opening.js";
import type { Session } from "../session.js";
import type { Features } from "./features.js";
import { addressOf, inBackground } from "./sources.js";

/** The second file has a terrain and no alignment. It is not reported, since the caller makes it the ground. */
export class TerrainOnly extends Error {}

export class Comparing {
  /** The address of the second file, if it has one. */
  address: string | null = null;
  readonly #features: Features;
  #latest: AbortController | null = null;

  constructor(features: Features) {
    this.#features = features;
  }

  cancel(): void {
    this.#latest?.abort();
  }

  /** Starts the comparison that the attribute names, or ends the comparison if it names none. */
  followAttribute(session: Session): void {
    const address = this.#features.element.getAttribute("compare");
    const keepsTask = ["task", "finding"].some((name) => this.#features.element.hasAttribute(name));
    this.cancel();
    if (address) inBackground(this.compare(address, { keepsTask }));
    else session.model.endComparison();
  }

  async compare(source: Source, { keepsTask = false, mayBeGround = false } = {}): Promise<Comparison> {
    const { shell, showing, loading } = this.#features;
    const { session } = showing;
    if (!session) throw new Error("Open a file before comparing another with it.");
    this.cancel();
    const controller = new AbortController();
    this.#latest = controller;
    try {
      const onProgress = (progress: Progress): void => shell.progress(progress);
      const other = await readBeside(session.model, source, { signal: controller.signal, onProgress });
      controller.signal.throwIfAborted();
      if (mayBeGround && isTerrainOnly(other)) throw new TerrainOnly();
      if (other.alignments.length === 0) throw new Error("This file contains no alignment to compare with.");
      this.address = addressOf(source);
      const comparison = await session.model.compare(other, { tolerance: session.checkOptions().tolerance });
      if (!keepsTask) session.tasks.choose("compare");
      this.#features.emit("compare", { comparison });
      return comparison;
    } catch (error) {
      controller.signal.throwIfAborted();
      if (error instanceof TerrainOnly) throw error;
      this.#features.fail(error, {
        prefix: source instanceof File ? `${source.name}: ` : "The file to compare with: ",
      });
      throw error;
    } finally {
      // A later comparison or a load may have taken the progress bar over.
      if (this.#latest === controller && !loading.isUnderWay) shell.progress(null);
    }
  }
}
