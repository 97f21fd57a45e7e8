// Fetches the stretches of a file that the loader asks for, without holding up the page.

import type { ByteRange } from "../generated/core.js";
import type { LoadOptions } from "./load.js";

/** A file, on disk or in memory. */
export type Bytes = Blob | Uint8Array;

export type ReadOptions = Pick<LoadOptions, "signal" | "onProgress">;

/** Takes a file in the stretches that it asks for. */
export interface Consumer {
  wanted(): ByteRange[];
  feed(bytes: Uint8Array): void;
  /** How often it expects to read the whole file, if that is more than once. */
  passes?(): number;
}

export function sizeOf(data: Bytes): number {
  return data instanceof Uint8Array ? data.length : data.size;
}

/** Small enough to stay in the processor's cache between being copied and being scanned. */
const PIECE = 1 << 18;
const STREAM_BUFFER = 1 << 22;
const SMALL = 8 << 20;
const PARALLEL_READS = 16;
export const MILLISECONDS_A_TASK = 25;

/** A small file is read once, so that it can be hashed and mended whatever then becomes of it on disk. */
export async function inMemoryIfSmall(data: Bytes): Promise<Bytes> {
  if (data instanceof Uint8Array || data.size > SMALL) return data;
  // Reading it piece by piece then fails in the same way, with the message for that.
  return data.arrayBuffer().then(
    (buffer) => new Uint8Array(buffer),
    () => data,
  );
}

/** Lets the page handle events and paint. A timer would be throttled in a background tab. */
export function breathe(): Promise<void> {
  // In Node, a first message would load the whole HTTP client.
  const { setImmediate } = globalThis as { setImmediate?: (then: () => void) => void };
  if (setImmediate) return new Promise((resolve) => setImmediate(resolve));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

async function* stream(blob: Blob): AsyncGenerator<Uint8Array> {
  const reader = blob.stream().getReader();
  try {
    for (let result = await reader.read(); !result.done; result = await reader.read()) yield result.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

async function* chunks(data: Bytes, ranges: ByteRange[]): AsyncGenerator<Uint8Array> {
  if (data instanceof Uint8Array) {
    for (const { start, end } of ranges) yield data.subarray(start, end);
    return;
  }
  try {
    for (let first = 0; first < ranges.length; first += PARALLEL_READS) {
      const parts = ranges.slice(first, first + PARALLEL_READS).map(({ start, end }) => data.slice(start, end));
      const small = await Promise.all(parts.map((part) => (part.size > STREAM_BUFFER ? null : part.arrayBuffer())));
      for (const [index, part] of parts.entries()) {
        const bytes = small[index];
        if (bytes) yield new Uint8Array(bytes);
        else yield* stream(part);
      }
    }
  } catch (cause) {
    throw new Error("The file cannot be read. It may be a folder, or have been moved or changed since it was chosen.", {
      cause,
    });
  }
}

export async function feed(loader: Consumer, data: Bytes, { signal, onProgress }: ReadOptions): Promise<void> {
  const total = sizeOf(data);
  let loaded = 0;
  let deadline = performance.now() + MILLISECONDS_A_TASK;
  for (let wanted = loader.wanted(); wanted.length > 0; wanted = loader.wanted()) {
    for await (const chunk of chunks(data, wanted)) {
      for (let at = 0; at < chunk.length; at += PIECE) {
        signal?.throwIfAborted();
        const piece = chunk.subarray(at, at + PIECE);
        loader.feed(piece);
        loaded = Math.min(total, loaded + piece.length / (loader.passes?.() ?? 1));
        if (performance.now() > deadline) {
          onProgress?.({ phase: "read", loaded, total });
          await breathe();
          deadline = performance.now() + MILLISECONDS_A_TASK;
        }
      }
    }
  }
  onProgress?.({ phase: "read", loaded: total, total });
}
