// What a reviewer enters, and the bytes of a saved review.

import type { Decision, Reviewer } from "../generated/core.js";

/** What is left out stays as it is. */
export interface Signature {
  name?: string | undefined;
  /** Null takes the decision back. */
  decision?: Decision | null | undefined;
  comment?: string | undefined;
  /** Such as `2026-01-31`. The default is the day on which the decision is made or changed. */
  date?: string | undefined;
}

/** The JSON of a saved review, as a file, as bytes or as text. */
export type ReviewSource = Blob | Uint8Array | string;

/** A little more than a review may have, so that a larger file is refused for its size without being read whole. */
const MOST_BYTES = 60e6;

function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** @internal */
export function signed(earlier: Reviewer | null, signature: Signature): Reviewer {
  const decision = signature.decision === undefined ? (earlier?.decision ?? null) : signature.decision;
  const dateOfDecision = decision === earlier?.decision ? earlier.date : today();
  return {
    name: String(signature.name ?? earlier?.name ?? ""),
    decision,
    comment: String(signature.comment ?? earlier?.comment ?? ""),
    date: String(signature.date ?? (decision === null ? "" : dateOfDecision)),
  };
}

/** @internal */
export async function bytesOf(source: ReviewSource): Promise<Uint8Array> {
  if (typeof source === "string") return new TextEncoder().encode(source);
  if (ArrayBuffer.isView(source)) return source;
  if (typeof source?.slice !== "function") throw new TypeError("A review must be a Blob, a Uint8Array or JSON text.");
  return new Uint8Array(await source.slice(0, MOST_BYTES).arrayBuffer());
}
