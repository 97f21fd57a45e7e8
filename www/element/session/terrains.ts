// The surfaces that the user can choose from as the ground: those of the open file, and of one terrain file.

import type { Bytes } from "../../api/feed.js";

export interface TerrainFile {
  bytes: Bytes;
  name: string;
  /** Whether it is the open file. */
  isOwn: boolean;
  /** Where it was fetched from, if it was. */
  address: string | null;
}

export interface SurfaceOffer {
  file: TerrainFile;
  surface: string;
}

export class Terrains {
  offers: SurfaceOffer[] = [];
  /** The one that is the ground. */
  chosen: SurfaceOffer | undefined;
  /** The one that the user has chosen, while it is being read. */
  wanted: SurfaceOffer | undefined;
  /** What was skipped or assumed in the chosen surface, or why the one that was read last is not the ground. */
  remarks: string[] = [];

  /** Replaces the offers of the open file, or those of the terrain file. Those of the chosen surface's file stay until another is chosen. */
  offer(file: TerrainFile, surfaces: string[]): SurfaceOffer[] {
    const known = this.offers.filter((offer) => offer.file === file);
    const offerOf = (surface: string): SurfaceOffer =>
      known.find((offer) => offer.surface === surface) ?? { file, surface };
    const isKept = (offer: SurfaceOffer): boolean =>
      offer.file !== file && (offer.file.isOwn || file.isOwn || offer.file === this.chosen?.file);
    this.offers = [...this.offers.filter(isKept), ...surfaces.map(offerOf)];
    this.offers.sort((a, b) => Number(b.file.isOwn) - Number(a.file.isOwn));
    return this.offers.filter((offer) => offer.file === file);
  }

  /** The attributes that lead back to the chosen surface. A link cannot carry a file from the user's disk. */
  get place(): { ground?: string | undefined; surface?: string | undefined } {
    if (!this.chosen) return {};
    const { file, surface } = this.chosen;
    const isOnlyOne = this.offers.filter((offer) => offer.file === file).length === 1;
    if (!file.isOwn && file.address === null) return {};
    return { ground: file.address ?? undefined, surface: isOnlyOne ? undefined : surface };
  }
}
