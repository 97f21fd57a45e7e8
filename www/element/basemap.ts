// Paints the background map on a canvas of its own under the plan. Tiles from another host would make the plan's canvas
// unreadable for pictures.

import type { Tile } from "../generated/core.js";
import { h, setText } from "./dom.js";
import { hostOf } from "./session/background.js";
import type { Session } from "./session.js";
import { TileCache, type TileNumber } from "./tile-cache.js";

/** Tiles are requested once the plan has stood still for so long, so that a flight does not download its whole way. */
const SETTLING_MILLISECONDS = 120;
/** How many zoom levels coarser a tile may be that stands in for a missing one. */
const MOST_LEVELS_UP = 5;
/** Pixels by which cells overlap, since smoothed edges would leave seams. */
const OVERLAP = 0.4;

/** The tile and those that contain it, the finest first. */
function withAncestors({ z, x, y }: TileNumber): TileNumber[] {
  return Array.from({ length: Math.min(MOST_LEVELS_UP, z) + 1 }, (_, up) => ({ z: z - up, x: x >> up, y: y >> up }));
}

export class Basemap {
  readonly #session: Session;
  readonly #sheet: HTMLElement;
  readonly #canvas = h("canvas");
  readonly #layer = h("div", { class: "basemap", "aria-hidden": "true" }, this.#canvas);
  readonly #caption = h("small", { class: "attribution", part: "attribution" });
  #cache: TileCache | undefined;
  #tiles: Tile[] = [];
  #timer = 0;
  #frame = 0;

  /** `sheet` holds the plan's canvases. */
  constructor(session: Session, sheet: HTMLElement) {
    this.#session = session;
    this.#sheet = sheet;
  }

  /** Call it before the plan is painted, whenever that has changed. */
  follow(): void {
    const { background, viewer } = this.#session;
    const address = background.isOn ? background.server?.address : undefined;
    if (address !== this.#cache?.address) this.#switchTo(address);
    if (!this.#cache) return;
    this.#tiles = viewer.tiles();
    this.#paint();
    this.#requestSoon();
  }

  stop(): void {
    clearTimeout(this.#timer);
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#cache?.close();
    this.#cache = undefined;
  }

  #switchTo(address: string | undefined): void {
    this.stop();
    this.#session.viewer.setBasemap(address !== undefined);
    if (address === undefined) {
      this.#layer.remove();
      this.#caption.remove();
      return;
    }
    this.#sheet.prepend(this.#layer);
    this.#sheet.append(this.#caption);
    this.#cache = new TileCache(address, () => {
      this.#frame ||= requestAnimationFrame(() => this.#paint());
    });
  }

  #requestSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => {
      // The map may have been turned off since the last frame.
      if (this.#session.background.isOn) for (const tile of this.#tiles) this.#cache?.request(tile);
    }, SETTLING_MILLISECONDS);
  }

  #paint(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#canvas.width = Math.round(this.#sheet.clientWidth * devicePixelRatio);
    this.#canvas.height = Math.round(this.#sheet.clientHeight * devicePixelRatio);
    const context = this.#canvas.getContext("2d");
    if (context) for (const tile of this.#tiles) this.#paintTile(context, tile);
    setText(this.#caption, this.#captionText());
  }

  #paintTile(context: CanvasRenderingContext2D, tile: Tile): void {
    const source = withAncestors(tile).find((number) => this.#cache?.image(number));
    const image = source && this.#cache?.image(source);
    if (!source || !image) return;
    const tilesASide = 2 ** (tile.z - source.z);
    const pixels = image.naturalWidth / tilesASide;
    for (const { left, top, side, transform } of tile.cells) {
      const size = Math.hypot(transform[0], transform[1]);
      const x = ((tile.x % tilesASide) + left) * pixels;
      const y = ((tile.y % tilesASide) + top) * pixels;
      const drawn = size + 2 * OVERLAP;
      context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
      context.transform(...transform);
      context.scale(1 / size, 1 / size);
      context.drawImage(image, x, y, side * pixels, side * pixels, -OVERLAP, -OVERLAP, drawn, drawn);
    }
  }

  #captionText(): string {
    const { background, core } = this.#session;
    if (!background.server) return "";
    const { address, attribution } = background.server;
    if (!core.isOnEarth()) return "The background map needs a coordinate system. Choose one under Map.";
    if (this.#tiles.length === 0) return "There is no background map at this scale.";
    const failed = this.#tiles.filter((tile) => this.#cache?.hasFailed(tile)).length;
    const note = `${failed === this.#tiles.length ? "The" : "Some"} map tiles could not be loaded. `;
    return (failed > 0 ? note : "") + (attribution || `Map: ${hostOf(address)}`);
  }
}
