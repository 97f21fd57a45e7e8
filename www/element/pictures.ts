// Pictures of the findings' places, for BCF.

import { h } from "./dom.js";
import type { Session } from "./session.js";

const WIDTH = 640;
const HEIGHT = 400;
/** More would take minutes, and fill a file that nobody could open. The worst findings come first. */
const MOST = 1000;

/** A PNG for each finding, or null if it has no place. */
export async function findingPictures({ model, viewer }: Session): Promise<(Uint8Array | null)[]> {
  const canvas = h("canvas", { width: String(WIDTH), height: String(HEIGHT) });
  const context = canvas.getContext("2d");
  const pictures: (Uint8Array | null)[] = [];
  for (const index of model.findings.slice(0, MOST).keys()) {
    const hasPlace = context && viewer.paintFinding(index, context, WIDTH, HEIGHT);
    const blob = hasPlace ? await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)) : null;
    pictures.push(blob && new Uint8Array(await blob.arrayBuffer()));
  }
  return pictures;
}
