// Where the user is in a file, as the attributes that lead back there.

import type { Session } from "./session.js";

export function placeOf(session: Session): Record<string, string> {
  const { selected, pinned, finding, viewer, display } = session;
  const { tolerance, angleTolerance, ignore, standard, standardOptions, speed, deficiencyLimit } =
    session.checkOptions();
  // A standard of the user's own is on their disk, and without it the findings count otherwise.
  const linked =
    session.standardAddress ?? (typeof standard === "string" && !standard.includes("{") ? standard : undefined);
  const stated = {
    alignment: selected && `#${selected.id}`,
    station: selected && pinned !== null ? viewer.station(selected.id, pinned) : undefined,
    finding: standard && !linked ? undefined : finding,
    zoom: session.isMoved ? [...viewer.getZoom()].map((own) => +own.toFixed(6)).join() : undefined,
    // A station's text depends on the units, and a finding's index on the checks.
    units: display.units,
    tolerance,
    "angle-tolerance": angleTolerance,
    ignore: ignore?.join(),
    standard: linked,
    "standard-options": linked && standardOptions,
    speed,
    "deficiency-limit": deficiencyLimit,
  };
  const entries = Object.entries(stated).map(([name, value]) => [name, String(value ?? "")]);
  return Object.fromEntries(entries.filter(([, value]) => value !== ""));
}

/** Of the distances that bear the station, it takes one that the zoom shows. */
export function restoreZoom(session: Session, zoom: string, station: string | null): void {
  const numbers = Float64Array.from(zoom.split(","), (own) => Number(own || Number.NaN));
  const [from = 0, to = 0] = numbers;
  session.viewer.setZoom(numbers);
  session.changed("camera");
  const distances = station ? session.viewer.findStation(station) : [];
  session.pin(distances.find((own) => own >= from && own <= to) ?? distances[0] ?? session.pinned);
}
