// The SHA-256 of a file. It is taken only on demand, since it would slow every load.

import type { Bindings } from "./engine.js";
import { type Bytes, feed, sizeOf } from "./feed.js";

const PIECE = 1 << 18;

export function hashNow({ Hasher }: Bindings, bytes: Uint8Array): string {
  const hasher = new Hasher();
  for (let at = 0; at < bytes.length; at += PIECE) hasher.feed(bytes.subarray(at, at + PIECE));
  return hasher.finish();
}

export async function hashOf({ Hasher }: Bindings, data: Bytes): Promise<string> {
  const hasher = new Hasher();
  // The whole file is asked for once; `splice` then leaves nothing to ask for.
  const unread = [{ start: 0, end: sizeOf(data) }];
  await feed({ wanted: () => unread.splice(0), feed: (bytes) => hasher.feed(bytes) }, data, {});
  return hasher.finish();
}
