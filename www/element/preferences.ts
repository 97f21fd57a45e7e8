// What the user has set, and wants for the next file too. The element only holds it; index.html stores it.

import type { Display } from "../generated/core.js";
import type { Session } from "./session.js";

export interface Preferences {
  units?: Display["units"];
  perMille?: boolean | undefined;
  angles?: Display["angles"] | undefined;
  /** In metres. */
  tolerance?: number | undefined;
  angleTolerance?: number | undefined;
  ignore?: string[] | undefined;
  /** The JSON of the user's own standard. It stays on offer while another is chosen. */
  houseStandard?: string | undefined;
  usesHouseStandard?: boolean | undefined;
  /** The address of map tiles. It is only offered: the map is off for each new file. */
  basemap?: string | undefined;
  basemapAttribution?: string | undefined;
}

/** These change no station and no finding, so they suit a file that a link has named too. */
export function applyNotation(session: Session, { perMille = false, angles = "degrees" }: Preferences): void {
  session.show({ perMille, angles });
}

/** For a file that the user has chosen. What the element's attributes state comes first. */
export function applyChecks(session: Session, preferences: Preferences): void {
  const stated = session.checkOptions();
  const options = {
    tolerance: stated.tolerance ?? preferences.tolerance,
    angleTolerance: stated.angleTolerance ?? preferences.angleTolerance,
    ignore: stated.ignore?.length ? stated.ignore : preferences.ignore?.filter((rule) => session.rules.has(rule)),
    standard: preferences.usesHouseStandard ? preferences.houseStandard : undefined,
  };
  if (options.tolerance || options.angleTolerance || options.ignore?.length || options.standard) session.check(options);
}
