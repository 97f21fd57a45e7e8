// Turns any source of a file into its bytes and its name.

import type { Bytes, ReadOptions } from "./feed.js";
import { fetchBlob, nameOf, readResponse } from "./fetch.js";

/** A string is an address; in Node it may also be a path. */
export type Source = Blob | Uint8Array | ArrayBuffer | Response | URL | string;

// The kind of source is told by its tag, since `instanceof` fails for an object from another frame.
/** @internal */
export async function resolve(source: Source, options: ReadOptions): Promise<{ bytes: Bytes; name: string }> {
  if (ArrayBuffer.isView(source))
    return { bytes: new Uint8Array(source.buffer, source.byteOffset, source.byteLength), name: "" };
  switch (Object.prototype.toString.call(source).slice(8, -1)) {
    case "ArrayBuffer":
      return { bytes: new Uint8Array(source as ArrayBuffer), name: "" };
    case "Blob":
    case "File":
      return { bytes: source as Blob, name: (source as Partial<File>).name ?? "" };
    case "Response":
      return { bytes: await readResponse(source as Response, options), name: nameOf((source as Response).url) };
    case "String":
    case "URL":
      return { bytes: await fetchBlob(source as URL | string, options), name: nameOf(String(source)) };
    default:
      throw new TypeError("The source must be a Blob, a Uint8Array, an ArrayBuffer, a Response or a URL.");
  }
}
