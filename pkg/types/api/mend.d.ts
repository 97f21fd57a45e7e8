import type { Mending, Trust } from "../generated/core.js";
import type { Progress } from "./load.js";
import type { Model } from "./model.js";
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
/** A mended copy, and what was done to it. */
export interface Mended extends Mending {
    /** Plain STEP. It rests on the source's bytes, so save it before that file changes. */
    blob: Blob;
    /** The copy as read again, and checked as the source was. */
    model: Model;
}
