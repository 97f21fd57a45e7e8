import { h } from "./dom.js";

/** Hands a file to the browser's downloads. Returns its name, without the characters that file systems refuse. */
export function save(blob: Blob, name: string): string {
  const href = URL.createObjectURL(blob);
  const download = name.replace(/[^\p{L}\p{N} ._+-]+/gu, "_");
  h("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 30_000);
  return download;
}
