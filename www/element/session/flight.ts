// Animates the views from where they are to where the viewer has been aimed.

import type { Viewer } from "../../generated/core.js";

const FLIGHT_MILLISECONDS = 450;

/** Starts and ends gently. Both numbers run from 0 to 1. */
function smoothstep(share: number): number {
  return share * share * (3 - 2 * share);
}

export class Flight {
  readonly #viewer: Viewer;
  readonly #onMove: () => void;
  #frame = 0;

  constructor(viewer: Viewer, onMove: () => void) {
    this.#viewer = viewer;
    this.#onMove = onMove;
  }

  /** Does nothing if the viewer has not been aimed anywhere. */
  start(): void {
    this.stop();
    const startTime = performance.now();
    const isInstant = document.hidden || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const step = (): void => {
      const share = isInstant ? 1 : Math.min(1, (performance.now() - startTime) / FLIGHT_MILLISECONDS);
      if (!this.#viewer.fly(smoothstep(share))) return;
      this.#onMove();
      if (share < 1) this.#frame = requestAnimationFrame(step);
    };
    step();
  }

  stop(): void {
    cancelAnimationFrame(this.#frame);
  }
}
