// How the views are drawn at first, and the bands: the rows of values under the profile.

import type { Band, Display, Vocabulary } from "../../generated/core.js";

export const BANDS: Band[] = ["station", "height", "gradient", "cant", "plan"];
/** These have values only where the ground is known. */
export const GROUND_BANDS: Band[] = ["ground", "depth"];
/** These have values only once a standard or a limit is set. */
export const DESIGN_BANDS: Band[] = ["speed", "deficiency", "rate", "sight"];

/** In lower case. */
export function bandName(band: Band, { height, gradient, cant }: Vocabulary): string {
  const names: Partial<Record<Band, string>> = {
    height,
    gradient,
    cant,
    ground: `ground ${height}`,
    depth: "cut and fill",
    plan: "plan elements",
    speed: "permitted speed",
    deficiency: `${cant} deficiency`,
    rate: "rate of change of deficiency",
    sight: "sight distance",
  };
  return names[band] ?? band;
}

export function defaultDisplay(): Display {
  return {
    units: undefined,
    source: "preferred",
    map: false,
    perMille: false,
    angles: "degrees",
    northUp: false,
    contours: true,
    // Each task has its own.
    bands: [],
    rails: false,
    balance: false,
    difference: [],
    exaggeration: undefined,
  };
}
