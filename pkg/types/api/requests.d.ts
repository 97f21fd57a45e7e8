import type { SampleRequest } from "../generated/core.js";
export interface SampleOptions {
    /** By default the layouts where they exist, else the geometry. */
    source?: "layout" | "geometry" | undefined;
    /** Map coordinates in place of the project's. */
    map?: boolean | undefined;
}
/** On its way into wasm a name would turn into the id 0. */
export declare function checked(id: number): number;
/** Plain JavaScript may pass null, or the text of an input. */
export declare function optionalNumber(value: number | undefined): number | undefined;
export declare function sampleRequest({ source, map }: SampleOptions): SampleRequest;
