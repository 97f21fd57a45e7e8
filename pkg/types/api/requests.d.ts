import type { CheckRequest, Rulebook, SampleRequest } from "../generated/core.js";
export interface CheckOptions {
    /** In metres, for Chainage's own rules. The default is 0.001. */
    tolerance?: number | undefined;
    /** The same for directions, in radians, and for gradients. The default is 0.0001. */
    angleTolerance?: number | undefined;
    /** The names of rules to leave out. */
    ignore?: readonly string[] | undefined;
    /** What to hold the design to: the name of a standard that is built in, or a standard's file, as text or parsed. */
    standard?: string | Rulebook | undefined;
    /** Such as `line=branch,slowSpeed=80`. */
    standardOptions?: string | undefined;
    /** In the standard's unit: 160, or stations with the speed from each on, as `0+000=120,2+500=160`. */
    speed?: number | string | undefined;
    /** In metres, in the place of the standard's. */
    deficiencyLimit?: number | undefined;
    /** The id of the one alignment whose design is judged. By default all are. */
    designOf?: number | undefined;
}
export interface SampleOptions {
    /** By default the layouts where they exist, else the geometry. */
    source?: "layout" | "geometry" | undefined;
    /** Map coordinates in place of the project's. */
    map?: boolean | undefined;
    /** Adds `longitude` and `latitude` to a sample. It needs a coordinate system with an EPSG code. */
    geographic?: boolean | undefined;
}
/** On its way into wasm a name would turn into the id 0. */
export declare function checked(id: number): number;
/** Plain JavaScript may pass null, or the text of an input. */
export declare function optionalNumber(value: number | undefined): number | undefined;
export declare function checkRequest(options: CheckOptions): CheckRequest;
/** A file's name without its ending, for the names of what is made from it. */
export declare function stem(name: string): string;
export declare function sampleRequest({ source, map, geographic }: SampleOptions): SampleRequest;
