// How the views are drawn at first, and the bands: the rows of values under the profile.

import type { Band, Display } from "../../generated/core.js";

export const BANDS: [band: Band, caption: string][] = [
  ["station", "Station"],
  ["height", "Height"],
  ["gradient", "Gradient"],
  ["cant", "Cant"],
  ["plan", "Plan elements"],
];
/** These have values only once a standard or a limit is set. */
export const DESIGN_BANDS: [band: Band, caption: string][] = [
  ["speed", "Permitted speed"],
  ["deficiency", "Cant deficiency"],
  ["rate", "Rate of deficiency"],
  ["sight", "Sight distance"],
];

export function defaultDisplay(): Display {
  return {
    units: undefined,
    source: "preferred",
    map: false,
    perMille: false,
    angles: "degrees",
    northUp: false,
    // The cant has a view of its own.
    bands: ["station", "height", "gradient", "plan"],
    rails: false,
    balance: false,
    difference: [],
    exaggeration: undefined,
  };
}
