// Repairs a file: surveys it, plans the repairs, writes a copy, and verifies the copy by reading it.

import type { Mending, Surveyor, Trust } from "../generated/core.js";
import { feed, inMemoryIfSmall, type ReadOptions, sizeOf } from "./feed.js";
import type { Progress } from "./load.js";
import { LoadedFile } from "./loaded-file.js";
import { copyOf } from "./mended-copy.js";
import type { Model } from "./model.js";
import { readCore } from "./read.js";

export interface FixOptions {
  /** Rules whose causes to repair though that moves something, or `all`. */
  also?: readonly string[] | "all" | undefined;
  /** The same for single causes, by their index. */
  causes?: readonly number[] | undefined;
  /**
   * Which description to keep where layout and geometry disagree. The default is the one that the evidence supports,
   * or else the layout. Without `also` and `causes`, it also asks for those repairs.
   */
  trust?: Trust | undefined;
  /** The same for single causes, by their index. It overrides `trust`, and asks for no repair. */
  trustByCause?: ReadonlyMap<number, Trust> | undefined;
  signal?: AbortSignal;
  /** It counts from 0 in each pass through the file. */
  onProgress?: (progress: Progress) => void;
}

/** A repaired copy, and what was done to it. */
export interface Mended extends Mending {
  /** Plain STEP. It rests on the source's bytes, so save it before that file changes. */
  blob: Blob;
  /** The copy as read again, and checked as the source was. */
  model: Model;
}

/** The survey is a pass through the whole file, so it is kept for the next repair of that file. */
const surveyors = new WeakMap<LoadedFile, Surveyor>();

async function surveyorOf(file: LoadedFile, reading: ReadOptions): Promise<Surveyor> {
  const known = surveyors.get(file);
  if (known) return known;
  const { bindings, core, bytes } = file;
  const whole = core.isWhole() ? core : await readCore(bindings, bytes, reading, { keepAllPlacements: true });
  const surveyor = new bindings.Surveyor(whole, sizeOf(bytes));
  await feed(surveyor, bytes, reading);
  surveyors.set(file, surveyor);
  return surveyor;
}

/** @internal */
export async function mend(
  file: LoadedFile,
  { also = [], causes = [], trust, trustByCause, ...reading }: FixOptions,
): Promise<{ mending: Mending; blob: Blob; copy: LoadedFile }> {
  const request = {
    also: String(also).split(",").filter(Boolean),
    causes: [...causes],
    ...(trust && { trust }),
    trustByCause: [...(trustByCause ?? [])],
  };
  const mender = (await surveyorOf(file, reading)).plan(file.core, request);
  try {
    const blob = await copyOf(mender, file.bytes, reading);
    const copy = await LoadedFile.read(file.bindings, await inMemoryIfSmall(blob), reading);
    return { mending: mender.verify(copy.core), blob, copy };
  } finally {
    mender.free();
  }
}
