// Where the user is in a file, as the attributes that lead back there.

import type { Session } from "./session.js";

export function placeOf(session: Session): Record<string, string> {
  const { selected, pinned, issues, viewer, display } = session;
  const { tolerance, angleTolerance, ignore, standard, standardOptions, speed, deficiencyLimit } =
    session.checkOptions();
  // A link cannot carry a standard from the user's disk, and without that standard the findings have other indices.
  const linked =
    session.standardAddress ?? (typeof standard === "string" && !standard.includes("{") ? standard : undefined);
  const stated = {
    alignment: selected && `#${selected.id}`,
    station: selected && pinned !== null ? viewer.station(selected.id, pinned) : undefined,
    finding: standard && !linked ? undefined : issues.finding,
    task: session.tasks.current === (session.model.compared ? "compare" : "check") ? undefined : session.tasks.current,
    zoom: session.isMoved ? [...viewer.getZoom()].map((number) => +number.toFixed(6)).join() : undefined,
    // A station's text depends on the units, and a finding's index on the checks.
    units: display.units,
    crs: session.model.system()?.isChosen ? session.model.crs : undefined,
    ...session.terrains.place,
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

/** Where a station equation gives `station` two distances, the cursor goes to the one that the zoom shows. */
export function restoreZoom(session: Session, zoom: string, station: string | null): void {
  const numbers = Float64Array.from(zoom.split(","), (text) => Number(text || Number.NaN));
  const [from = 0, to = 0] = numbers;
  session.viewer.setZoom(numbers);
  session.changed("camera");
  const distances = station ? session.viewer.findStation(station) : [];
  session.pin(distances.find((distance) => distance >= from && distance <= to) ?? distances[0] ?? session.pinned);
}
