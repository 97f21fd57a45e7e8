import { type Bindings, startEngine } from "./engine.js";
import { inMemoryIfSmall, MILLISECONDS_A_TASK } from "./feed.js";
import { fetchBlob, nameOf, readResponse } from "./fetch.js";
import { type CheckOptions, Model } from "./model.js";
import { pause, readCore } from "./read.js";
import { checkRequest } from "./requests.js";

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
}

// By tag and not by `instanceof`, so that what comes from another frame is taken too.
async function resolve(source: Source, options: LoadOptions): Promise<[data: Blob | Uint8Array, name: string]> {
  if (ArrayBuffer.isView(source)) return [new Uint8Array(source.buffer, source.byteOffset, source.byteLength), ""];
  switch (Object.prototype.toString.call(source).slice(8, -1)) {
    case "ArrayBuffer":
      return [new Uint8Array(source as ArrayBuffer), ""];
    case "Blob":
    case "File":
      return [source as Blob, (source as Partial<File>).name ?? ""];
    case "Response":
      return [await readResponse(source as Response, options), nameOf((source as Response).url)];
    case "String":
    case "URL":
      return [await fetchBlob(source as URL | string, options), nameOf(String(source))];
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
  await checkInSlices(model, options);
  return model;
}

/** @internal The rules get tasks of their own, so that the page stays alive. */
export async function checkInSlices(model: Model, options: LoadOptions): Promise<void> {
  const core = Model.coreOf(model);
  do await pause(options);
  while (core.examine(checkRequest(options), MILLISECONDS_A_TASK));
  await pause(options);
  model.check(options);
}

/** @internal Into the memory of another model, to be compared with that. It is not checked. */
export async function readBeside(model: Model, source: Source, options: LoadOptions): Promise<Model> {
  return read(source, options, async () => Model.bindingsOf(model));
}

/** @internal It is not checked. */
export async function read(
  source: Source,
  options: LoadOptions,
  engine: () => Promise<Bindings> = startEngine,
): Promise<Model> {
  options.signal?.throwIfAborted();
  const [[bytes, name], bindings] = await Promise.all([resolve(source, options), engine()]);
  const data = await inMemoryIfSmall(bytes);
  const model = new Model(bindings, await readCore(bindings, data, options), options.name ?? name, data);
  return options.encoding ? Model.decoded(model, options.encoding) : model;
}
