// Reads a file's alignments into an engine.

import type { Core } from "../generated/core.js";
import type { Bindings } from "./engine.js";
import { type Bytes, breathe, feed, type ReadOptions, sizeOf } from "./feed.js";

/** How many of the latest bytes stay at hand. Reading a Blob again is slow, and reading memory again is free. */
const BLOB_WINDOW = 32 << 20;
const MEMORY_WINDOW = 2 << 20;

/** Gives the page a turn, and throws if the load was cancelled meanwhile. */
export async function pause({ signal }: ReadOptions): Promise<void> {
  await breathe();
  signal?.throwIfAborted();
}

/** Reading drops the records of some linear placements to save memory. A repair needs `keepAllPlacements`. */
export async function readCore(
  { Loader }: Bindings,
  data: Bytes,
  reading: ReadOptions,
  { keepAllPlacements = false } = {},
): Promise<Core> {
  const loader = new Loader(sizeOf(data), data instanceof Uint8Array ? MEMORY_WINDOW : BLOB_WINDOW, keepAllPlacements);
  await feed(loader, data, reading);
  await pause(reading);
  return loader.finish();
}
