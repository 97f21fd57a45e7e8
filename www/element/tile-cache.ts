// Requests the tiles of one server, and remembers the latest.

import type { Tile } from "../generated/core.js";

export type TileNumber = Pick<Tile, "z" | "x" | "y">;

const MOST_KEPT = 600;

interface Entry {
  image: HTMLImageElement;
  state: "waiting" | "loaded" | "failed";
}

export class TileCache {
  readonly address: string;
  readonly #entries = new Map<string, Entry>();
  readonly #settled: () => void;

  /** `settled` is called when a tile has arrived or failed. */
  constructor(address: string, settled: () => void) {
    this.address = address;
    this.#settled = settled;
  }

  #urlOf({ z, x, y }: TileNumber): string {
    return this.address.replaceAll("{z}", String(z)).replaceAll("{x}", String(x)).replaceAll("{y}", String(y));
  }

  image(tile: TileNumber): HTMLImageElement | undefined {
    const entry = this.#entries.get(this.#urlOf(tile));
    return entry?.state === "loaded" ? entry.image : undefined;
  }

  hasFailed(tile: TileNumber): boolean {
    return this.#entries.get(this.#urlOf(tile))?.state === "failed";
  }

  /** A tile that has failed is not asked for again. */
  request(tile: TileNumber): void {
    const url = this.#urlOf(tile);
    const entry = this.#entries.get(url) ?? this.#fetch(url);
    // A map keeps the order of insertion, so this makes it the last to be dropped.
    this.#entries.delete(url);
    this.#entries.set(url, entry);
    const [oldest] = this.#entries.keys();
    if (oldest && this.#entries.size > MOST_KEPT) this.#entries.delete(oldest);
  }

  #fetch(url: string): Entry {
    const entry: Entry = { image: new Image(), state: "waiting" };
    const settle = (state: Entry["state"]) => (): void => {
      entry.state = state;
      this.#settled();
    };
    // Some servers require a Referer. The page's own address may name the file, so only its origin is sent.
    Object.assign(entry.image, {
      referrerPolicy: "strict-origin",
      onload: settle("loaded"),
      onerror: settle("failed"),
    });
    entry.image.src = url;
    return entry;
  }

  /** Cancels the requests that are under way. */
  close(): void {
    for (const { image, state } of this.#entries.values())
      if (state === "waiting") Object.assign(image, { onload: null, onerror: null }).removeAttribute("src");
    this.#entries.clear();
  }
}
