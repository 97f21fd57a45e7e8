import { type CheckOptions, Model } from "./model.js";
import { type Source } from "./source.js";
export type { Source };
export interface Progress {
    /** An address is downloaded first, and then read. Each phase counts from 0. */
    phase: "download" | "read";
    /** In bytes. */
    loaded: number;
    /** Null if the server does not say. */
    total: number | null;
}
export interface LoadOptions extends CheckOptions {
    signal?: AbortSignal;
    onProgress?: (progress: Progress) => void;
    /** What to call the file. By default it is the source's own name. */
    name?: string;
    /** The encoding of text that is not UTF-8, such as `shift_jis`. The default is `windows-1252`. */
    encoding?: string | undefined;
    /** The coordinate system, such as `EPSG:25832`, in place of any that the file names. */
    crs?: string | undefined;
}
/**
 * Reads and checks an IFC or LandXML file, plain or zipped.
 *
 * It rejects only if nothing can be read, with a message for the user. A broken record becomes a finding.
 */
export declare function load(source: Source, options?: LoadOptions): Promise<Model>;
