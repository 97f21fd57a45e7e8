import type { Comparison } from "../generated/core.js";
import type { Model } from "./model.js";
export interface CompareOptions {
    /** In metres. The default is 0.001. */
    tolerance?: number | undefined;
    /** Ids in this file, each with its match in the other or with null. The rest are matched as usual. */
    matches?: readonly (readonly [number, number | null])[] | undefined;
    /** The `shift` of an earlier comparison: the other file is moved back by it. */
    shift?: readonly [number, number, number] | null | undefined;
    signal?: AbortSignal;
}
/** The latest comparison, and what it was made of. */
export interface Compared {
    other: Model;
    options: CompareOptions;
    result: Comparison;
}
