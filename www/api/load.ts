// `load()`: turns any source into a checked model.

import { type Bindings, startEngine } from "./engine.js";
import { inMemoryIfSmall, MILLISECONDS_A_TASK } from "./feed.js";
import { LoadedFile } from "./loaded-file.js";
import { type CheckOptions, Model } from "./model.js";
import { pause } from "./read.js";
import { checkRequest } from "./requests.js";
import { resolve, type Source } from "./source.js";
import { loadTablesIfNeeded } from "./tables.js";

export type { Source };

export interface Progress {
  /** An address is downloaded first, and then read. Each phase counts from 0. */
  phase: "download" | "read";
  /** In bytes. */
  loaded: number;
  /** Null if the server does not say. */
  total: number | null;
}

export interface LoadOptions extends CheckOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** What to call the file. By default it is the source's own name. */
  name?: string;
  /** The encoding of text that is not UTF-8, such as `shift_jis`. The default is `windows-1252`. */
  encoding?: string | undefined;
  /** The coordinate system, such as `EPSG:25832`, in place of any that the file names. */
  crs?: string | undefined;
}

/**
 * Reads and checks an IFC or LandXML file, plain or zipped.
 *
 * It rejects only if nothing can be read, with a message for the user. A broken record becomes a finding.
 */
export async function load(source: Source, options: LoadOptions = {}): Promise<Model> {
  const model = await read(source, options);
  await loadTablesIfNeeded(Model.fileOf(model).core);
  await checkInSlices(model, options);
  return model;
}

/** @internal Runs the rules in short tasks, so that the page stays responsive. */
export async function checkInSlices(model: Model, options: LoadOptions): Promise<void> {
  const { core } = Model.fileOf(model);
  do await pause(options);
  while (core.examine(checkRequest(options), MILLISECONDS_A_TASK));
  await pause(options);
  model.check(options);
}

/** @internal Reads a file into another model's wasm instance, to be compared with that model. It is not checked. */
export async function readBeside(model: Model, source: Source, options: LoadOptions): Promise<Model> {
  return read(source, options, async () => Model.fileOf(model).bindings);
}

/** @internal Reads a file without checking it. */
export async function read(
  source: Source,
  options: LoadOptions,
  engine: () => Promise<Bindings> = startEngine,
): Promise<Model> {
  options.signal?.throwIfAborted();
  const [{ bytes, name }, bindings] = await Promise.all([resolve(source, options), engine()]);
  const file = await LoadedFile.read(bindings, await inMemoryIfSmall(bytes), options);
  if (options.crs) await file.setCrs(options.crs);
  return new Model(options.encoding ? file.withEncoding(options.encoding) : file, options.name ?? name);
}
