// Reads a terrain and lays it under the alignments, in short tasks that can be cancelled.

import type { Core, GroundInfo, Surfaces } from "../generated/core.js";
import { type Bytes, feed, MILLISECONDS_A_TASK, sizeOf } from "./feed.js";
import type { LoadOptions } from "./load.js";
import type { LoadedFile } from "./loaded-file.js";
import { pause } from "./read.js";

export interface GroundOptions extends Pick<LoadOptions, "signal" | "onProgress"> {
  /** The name of the surface to read. A file with several needs it. */
  surface?: string | undefined;
}

/** @internal The result holds the surface's memory, until it is freed or passed to `layGround`. */
export async function readSurfaces({ bindings }: LoadedFile, bytes: Bytes, options: GroundOptions): Promise<Surfaces> {
  const loader = new bindings.TerrainLoader(sizeOf(bytes), options.surface);
  try {
    await feed(loader, bytes, options);
    await pause(options);
  } catch (error) {
    loader.free();
    throw error;
  }
  return loader.finish();
}

/** @internal A surface that misses the line leaves the core as it was. */
export async function layGround(
  core: Core,
  surfaces: Surfaces,
  options: GroundOptions,
): Promise<{ info: GroundInfo; needsCheck: boolean }> {
  const ground = surfaces.place(core, options.surface);
  let info: GroundInfo | undefined;
  try {
    do await pause(options);
    while (ground.advance(core, MILLISECONDS_A_TASK));
    await pause(options);
    info = ground.info(core);
  } finally {
    if (!info?.meetsLine) ground.free();
  }
  return { info, needsCheck: info.meetsLine && ground.apply(core) };
}
