import type { LoadOptions } from "./load.js";
export interface GroundOptions extends Pick<LoadOptions, "signal" | "onProgress"> {
    /** The name of the surface to read. A file with several needs it. */
    surface?: string | undefined;
}
