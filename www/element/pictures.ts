// Pictures of the issues, for BCF.

import { h } from "./dom.js";
import type { Session } from "./session.js";

const WIDTH = 640;
const HEIGHT = 400;
/** More would take minutes, and fill a file that nobody could open. The worst issues come first. */
const MOST = 1000;

/** A PNG of the worst location of each issue, or null if it has none on the drawings. */
export async function issuePictures({ model, viewer }: Session): Promise<(Uint8Array | null)[]> {
  const canvas = h("canvas", { width: String(WIDTH), height: String(HEIGHT) });
  const context = canvas.getContext("2d");
  const pictures: (Uint8Array | null)[] = [];
  for (const { findings } of model.causes.slice(0, MOST)) {
    const [worst = 0] = findings;
    const hasPlace = context && viewer.paintFinding(worst, context, WIDTH, HEIGHT);
    const blob = hasPlace ? await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)) : null;
    pictures.push(blob && new Uint8Array(await blob.arrayBuffer()));
  }
  return pictures;
}
