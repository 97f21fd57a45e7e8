import { h } from "./dom.js";

/** Hands a file to the browser's downloads. */
export function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name.replace(/[^\p{L}\p{N} ._+-]+/gu, "_") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 30_000);
}
