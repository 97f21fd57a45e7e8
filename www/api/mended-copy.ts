// Assembles a repaired copy from the source and the repairs, without holding it in memory.

import type { Mender } from "../generated/core.js";
import { type Bytes, feed, type ReadOptions } from "./feed.js";

/** Bytes. The copy is handed to the browser in parts of this size, which it may keep on disk. */
const PART = 16 << 20;

/** A slice of a file on disk costs nothing until it is read. */
function spliced(mender: Mender, source: Bytes): Blob {
  const slice = (start: number, end?: number): BlobPart =>
    source instanceof Uint8Array ? (source.subarray(start, end) as BlobPart) : source.slice(start, end);
  const insertions = mender.insertions();
  const parts: BlobPart[] = [];
  // How far the source and the insertions have been used.
  let done = 0;
  let inserted = 0;
  for (const { start, end, length } of mender.cuts()) {
    if (start > done) parts.push(slice(done, start));
    parts.push(insertions.subarray(inserted, inserted + length) as BlobPart);
    done = end;
    inserted += length;
  }
  return new Blob([...parts, slice(done)]);
}

/** A zip or UTF-16 has to be decoded on its way. */
async function streamed(mender: Mender, source: Bytes, reading: ReadOptions): Promise<Blob> {
  const parts: Blob[] = [];
  let pending: BlobPart[] = [];
  let size = 0;
  const flush = (): void => {
    parts.push(new Blob(pending));
    pending = [];
    size = 0;
  };
  const take = (): void => {
    const bytes = mender.take();
    pending.push(bytes as BlobPart);
    size += bytes.length;
    if (size > PART) flush();
  };
  const pass = (bytes: Uint8Array): void => {
    mender.feed(bytes);
    take();
  };
  await feed({ wanted: () => mender.wanted(), feed: pass }, source, reading);
  take();
  flush();
  return new Blob(parts);
}

export function copyOf(mender: Mender, source: Bytes, reading: ReadOptions): Blob | Promise<Blob> {
  return mender.canSlice() ? spliced(mender, source) : streamed(mender, source, reading);
}
