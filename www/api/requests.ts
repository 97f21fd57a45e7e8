// Makes what plain JavaScript passes fit for the wasm.

import type { SampleRequest } from "../generated/core.js";

export interface SampleOptions {
  /** By default the layouts where they exist, else the geometry. */
  source?: "layout" | "geometry" | undefined;
  /** Map coordinates in place of the project's. */
  map?: boolean | undefined;
}

/** On its way into wasm a name would turn into the id 0. */
export function checked(id: number): number {
  if (!Number.isSafeInteger(id))
    throw new TypeError(`An alignment's id is a number, not ${id}. Use find() for a name.`);
  return id;
}

/** Plain JavaScript may pass null, or the text of an input. */
export function optionalNumber(value: number | undefined): number | undefined {
  return value === undefined || value === null ? undefined : Number(value);
}

export function sampleRequest({ source, map }: SampleOptions): SampleRequest {
  return { source, map: Boolean(map) };
}
