// Makes a repaired copy for each choice of the user's, and shows it on the drawings while the Repair task is open.

import { messageOf } from "../../../api/engine.js";
import type { Progress } from "../../../api/load.js";
import type { Mended } from "../../../api/model.js";
import type { Trust } from "../../../generated/core.js";
import type { Session } from "../../session.js";

const WORKING = "Preparing a repaired copy…";

export class RepairTrial {
  /** The latest copy. While `status` is set it is out of date. */
  mended: Mended | null = null;
  /** What is going on, or what went wrong. It is empty once the copy is ready. */
  status = "";
  showsCopy = true;
  readonly #session: Session;
  readonly #changed: () => void;
  /** Causes, by their index. */
  readonly #chosen = new Set<number>();
  /** The description that the user has picked for a cause, where layout and geometry disagree. */
  readonly #trusted = new Map<number, Trust>();
  /** Null while the task is not open. */
  #run: AbortController | null = null;

  constructor(session: Session, changed: () => void) {
    this.#session = session;
    this.#changed = changed;
    session.on(["export"], () => this.#run && this.preview({ showsCopy: false }));
    // A new check changes the indices.
    session.on(["findings", "trust"], () => {
      this.#chosen.clear();
      this.#trusted.clear();
      this.mended = null;
      changed();
      if (this.#run) void this.#repair();
    });
  }

  get hasRepairs(): boolean {
    const { model } = this.#session;
    const hasSystemToWrite = model.system()?.isChosen === true && !model.schema.startsWith("LandXML");
    return hasSystemToWrite || model.causes.some(({ fix }) => fix !== null);
  }

  setActive({ isActive }: { isActive: boolean }): void {
    if (isActive === (this.#run !== null)) return;
    this.#run?.abort();
    this.#run = isActive ? new AbortController() : null;
    if (isActive && (!this.mended || this.status)) void this.#repair();
    else this.preview(this);
  }

  isChosen(cause: number): boolean {
    return this.#chosen.has(cause);
  }

  trustOf(cause: number): Trust | undefined {
    return this.#trusted.get(cause);
  }

  toggle(cause: number): void {
    if (!this.#chosen.delete(cause)) this.#chosen.add(cause);
    this.#session.issues.aimAt(cause);
    void this.#repair();
  }

  keep(cause: number, trust: Trust): void {
    this.#trusted.set(cause, trust);
    void this.#repair();
  }

  preview({ showsCopy }: { showsCopy: boolean }): void {
    this.showsCopy = showsCopy;
    this.#session.issues.preview(this.#run && showsCopy && !this.status ? this.mended?.model : undefined);
    this.#changed();
  }

  #say(status: string): void {
    this.status = status;
    this.#changed();
  }

  async #repair(): Promise<void> {
    if (!this.hasRepairs) return;
    this.#run?.abort();
    this.#run = new AbortController();
    const { signal } = this.#run;
    this.#say(WORKING);
    const onProgress = ({ loaded, total }: Progress): void => {
      if (loaded < (total ?? 0)) this.#say(`${WORKING} ${Math.round(loaded / 1e6)} MB read`);
    };
    try {
      const options = { causes: [...this.#chosen], trustByCause: this.#trustByCause(), signal, onProgress };
      const mended = await this.#session.model.fix(options);
      signal.throwIfAborted();
      this.mended = mended;
      this.#say("");
    } catch (error) {
      if (signal.aborted) return;
      this.#say(messageOf(error));
    }
    this.preview(this);
  }

  /** The host's choice is the default for each cause. As the option `trust` it would also select them all. */
  #trustByCause(): Map<number, Trust> {
    const { model, trust } = this.#session;
    const defaults = model.causes.flatMap(({ fix }, index) =>
      trust && fix === "moves" ? [[index, trust] as const] : [],
    );
    return new Map([...defaults, ...this.#trusted]);
  }
}
