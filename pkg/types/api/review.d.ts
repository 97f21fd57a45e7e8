import type { Decision } from "../generated/core.js";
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
