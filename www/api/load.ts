// `load()`: turns any source into a checked model.

import { type Bindings, startEngine } from "./engine.js";
import { type Bytes, inMemoryIfSmall, MILLISECONDS_A_TASK } from "./feed.js";
import { fetchBlob, nameOf, readResponse } from "./fetch.js";
import { LoadedFile } from "./loaded-file.js";
import { type CheckOptions, Model } from "./model.js";
import { pause } from "./read.js";
import { checkRequest } from "./requests.js";
import { loadTablesIfNeeded } from "./tables.js";

/** A string is an address; in Node it may also be a path. */
export type Source = Blob | Uint8Array | ArrayBuffer | Response | URL | string;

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

// The kind of source is told by its tag, since `instanceof` fails for an object from another frame.
async function resolve(source: Source, options: LoadOptions): Promise<{ bytes: Bytes; name: string }> {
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
