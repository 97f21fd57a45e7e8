// A file that has been read into a wasm instance, with its bytes for the jobs that read it again.

import type { Core } from "../generated/core.js";
import { hashNow, hashOf } from "./digest.js";
import type { Bindings } from "./engine.js";
import type { Bytes, ReadOptions } from "./feed.js";
import { readCore } from "./read.js";
import { requireTables } from "./tables.js";

export class LoadedFile {
  /** The wasm instance. */
  readonly bindings: Bindings;
  /** The model inside that instance. */
  readonly core: Core;
  readonly bytes: Bytes;
  /** Undefined until it has been asked for, since it would slow every load. */
  sha256: string | undefined;
  #encoding: string | undefined;
  #chosenCrs: string | undefined;

  private constructor(bindings: Bindings, core: Core, bytes: Bytes) {
    this.bindings = bindings;
    this.core = core;
    this.bytes = bytes;
  }

  static async read(bindings: Bindings, bytes: Bytes, reading: ReadOptions): Promise<LoadedFile> {
    return new LoadedFile(bindings, await readCore(bindings, bytes, reading), bytes);
  }

  withEncoding(label: string): LoadedFile {
    const decoded = new LoadedFile(this.bindings, this.core.withEncoding(label), this.bytes);
    decoded.#encoding = label;
    decoded.#chosenCrs = this.#chosenCrs;
    return decoded;
  }

  /** Undefined goes back to the file's own system. */
  async setCrs(code: string | undefined): Promise<void> {
    if (code) await requireTables(this.core);
    this.core.setCrs(code);
    this.#chosenCrs = code;
  }

  /** Reads the same file, in the same encoding and coordinate system, into another wasm instance. */
  async readInto(bindings: Bindings, reading: ReadOptions): Promise<LoadedFile> {
    const copy = await LoadedFile.read(bindings, this.bytes, reading);
    if (this.#chosenCrs) await copy.setCrs(this.#chosenCrs);
    return this.#encoding ? copy.withEncoding(this.#encoding) : copy;
  }

  async hash(): Promise<string> {
    this.sha256 ??= await hashOf(this.bindings, this.bytes);
    return this.sha256;
  }

  /** Sets `sha256` if that needs no waiting. */
  hashIfInMemory(): void {
    if (this.bytes instanceof Uint8Array) this.sha256 ??= hashNow(this.bindings, this.bytes);
  }
}
