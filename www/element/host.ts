// The panels know the element only through this interface.

import type { Preferences } from "./preferences.js";
import type { SurfaceOffer } from "./session/terrains.js";

/** What the panels of an open file may ask of the element. */
export interface Host {
  /** False if the host page has set `no-drop`. */
  readonly takesFiles: boolean;
  readonly preferences: Preferences;
  readonly encoding: string | null;
  /** Shows a message. An empty one takes the last away. */
  notify(message: string): void;
  compare(file: File): void;
  openReview(file: File): void;
  openTerrain(file: File): void;
  /** Without one, the terrain is removed. */
  chooseSurface(offer: SurfaceOffer | undefined): void;
  /** Keeps settings for the next file. */
  remember(change: Preferences): void;
  /** Reads the file's text again. */
  setEncoding(label: string): void;
}
