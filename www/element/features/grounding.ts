// Gives the open file its ground: from a surface of its own, the `ground` attribute, or a terrain that the user chooses.

import { type GroundOptions, readSurfaces } from "../../api/ground.js";
import type { Progress } from "../../api/load.js";
import { Model } from "../../api/model.js";
import { resolve, type Source } from "../../api/source.js";
import type { SurfaceOffer, TerrainFile } from "../session/terrains.js";
import type { Session } from "../session.js";
import type { Features } from "./features.js";
import { addressOf, inBackground } from "./sources.js";

/** More surfaces than these are offered only in the Ground menu. */
const MOST_BUTTONS = 5;

interface Reading extends GroundOptions {
  /** Nobody has asked for the surface, so its remarks stand only in the Ground menu, and a miss raises no error. */
  isUnasked?: boolean;
}

export class Grounding {
  readonly #features: Features;
  #latest: AbortController | null = null;
  #areAttributesDue = false;

  constructor(features: Features) {
    this.#features = features;
  }

  cancel(): void {
    this.#latest?.abort();
  }

  /** For a file that has just been opened. It waits only for the terrain of a small file. */
  async start(session: Session, { followsAttributes }: { followsAttributes: boolean }): Promise<void> {
    if (session.model.alignments.length === 0) return;
    const { element } = this.#features;
    const isStated = followsAttributes && (element.hasAttribute("ground") || element.hasAttribute("surface"));
    const reading = (isStated ? this.#followAttributes(session) : this.#readOwn(session)).catch(() => {});
    if (Model.fileOf(session.model).bytes instanceof Uint8Array && !element.hasAttribute("ground")) await reading;
  }

  /** Waits for a microtask, so that `ground` and `surface` can be set together. */
  followAttributesSoon(session: Session): void {
    if (this.#areAttributesDue) return;
    this.#areAttributesDue = true;
    queueMicrotask(() => {
      this.#areAttributesDue = false;
      if (session === this.#features.settledSession) inBackground(this.#followAttributes(session));
    });
  }

  async #followAttributes(session: Session): Promise<void> {
    const { element } = this.#features;
    const address = element.getAttribute("ground");
    const surface = element.getAttribute("surface") || undefined;
    if (address) return this.open(address, surface);
    if (surface) return this.#run("", (options) => this.#read(session, ownFile(session), { ...options, surface }));
    await this.choose(undefined);
    if (address === null) await this.#readOwn(session);
  }

  async #readOwn(session: Session): Promise<void> {
    if (!session.core.mayHaveTerrain()) return;
    const file = ownFile(session);
    await this.#run("", ({ signal, onProgress }) =>
      this.#read(session, file, { signal, isUnasked: true, ...(file.bytes instanceof Blob && { onProgress }) }),
    );
  }

  /** Reads a terrain file. If it has several surfaces and none is named, the user is asked. */
  async open(source: Source, surface?: string): Promise<void> {
    const { session } = this.#features.showing;
    if (!session) throw new Error("Open a file before its terrain.");
    await this.#run(source instanceof File ? `${source.name}: ` : "The terrain: ", async (options) => {
      const file = { ...(await resolve(source, options)), isOwn: false, address: addressOf(source) };
      await this.#read(session, file, { ...options, surface });
    });
  }

  /** Without an offer, the terrain is removed. */
  async choose(offer: SurfaceOffer | undefined): Promise<void> {
    const { session } = this.#features.showing;
    if (!session) return;
    session.terrains.wanted = offer;
    if (offer) return this.#readOffer(session, offer);
    this.cancel();
    Object.assign(session.terrains, { chosen: undefined, remarks: [] });
    if (!session.model.ground) return;
    await session.model.setGround(null);
    this.#announce(session);
  }

  async #readOffer(session: Session, offer: SurfaceOffer): Promise<void> {
    try {
      await this.#run("", (options) => this.#read(session, offer.file, { ...options, surface: offer.surface }));
    } finally {
      if (session.terrains.wanted === offer) session.terrains.wanted = undefined;
      session.changed("ground");
    }
  }

  async #read(session: Session, file: TerrainFile, options: Reading): Promise<void> {
    const { model, terrains } = session;
    const surfaces = await readSurfaces(Model.fileOf(model), file.bytes, options);
    const offers = terrains.offer(file, surfaces.names());
    session.changed("ground");
    // A ground line that the file states is the designer's own choice, and a surface beside it may be the finished road.
    const isUnwanted = options.isUnasked && (offers.length === 0 || session.core.statesGround());
    if (isUnwanted || (offers.length > 1 && !options.surface)) {
      surfaces.free();
      if (!options.isUnasked) this.#askForSurface(file, offers);
      return;
    }
    const info = await Model.takeSurface(model, surfaces, options);
    if (info.meetsLine || !terrains.chosen) terrains.remarks = info.remarks;
    if (info.meetsLine) terrains.chosen = offers.find(({ surface }) => surface === info.surface);
    if (info.meetsLine) this.#announce(session);
    const message = info.remarks.join(" ");
    if (options.isUnasked && info.meetsLine) return;
    if (!info.meetsLine && !options.isUnasked) throw new Error(message);
    if (message) this.#features.notify(message);
  }

  #askForSurface(file: TerrainFile, offers: SurfaceOffer[]): void {
    const subject = `${file.name || "The terrain file"} has ${offers.length} surfaces.`;
    const answers = offers.map((offer) => ({ caption: offer.surface, act: () => inBackground(this.choose(offer)) }));
    if (offers.length <= MOST_BUTTONS) this.#features.shell.ask(`${subject} Which is the ground?`, answers);
    else this.#features.notify(`${subject} Choose one under Ground, above the profile.`);
  }

  #announce(session: Session): void {
    this.#features.emit("ground", { ground: session.model.ground });
    this.#features.emit("place", null);
  }

  /** Runs one reading in place of any other, with the progress bar, and reports its failure after `prefix`. */
  async #run(
    prefix: string,
    work: (options: Required<Omit<GroundOptions, "surface">>) => Promise<void>,
  ): Promise<void> {
    const { shell, loading, showing } = this.#features;
    this.cancel();
    const controller = new AbortController();
    this.#latest = controller;
    const { signal } = controller;
    const onProgress = (progress: Progress): void => {
      if (!signal.aborted && !loading.isUnderWay) shell.progress(progress, "the terrain");
    };
    try {
      await work({ signal, onProgress });
    } catch (error) {
      signal.throwIfAborted();
      this.#features.fail(error, { prefix });
      throw error;
    } finally {
      if (this.#latest === controller && !loading.isUnderWay) shell.progress(null);
      showing.session?.changed("ground");
    }
  }
}

function ownFile({ model, terrains }: Session): TerrainFile {
  const known = terrains.offers.find(({ file }) => file.isOwn)?.file;
  return known ?? { bytes: Model.fileOf(model).bytes, name: model.name, isOwn: true, address: null };
}
