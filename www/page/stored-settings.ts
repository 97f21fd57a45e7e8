// Keeps the user's settings and house standard in the browser. docs/viewer.md describes the format.

import type { Preferences } from "../element/preferences.js";

const KEY = "chainage-settings";
const VERSION = 1;

const isPositive = (value: unknown): boolean => typeof value === "number" && value > 0;
const isFlag = (value: unknown): boolean => typeof value === "boolean";
const isText = (value: unknown): boolean => typeof value === "string";
const VALID: Record<keyof Preferences, (value: unknown) => boolean> = {
  units: (value) => value === "metres" || value === "feet",
  perMille: isFlag,
  angles: (value) => value === "degrees" || value === "dms" || value === "gon",
  tolerance: isPositive,
  angleTolerance: isPositive,
  ignore: (value) => Array.isArray(value) && value.every((rule) => typeof rule === "string"),
  houseStandard: isText,
  usesHouseStandard: isFlag,
  basemap: isText,
  basemapAttribution: isText,
};

/** Undefined if there is none, if it is damaged, or if the browser allows no storage. */
function stored(): Record<string, unknown> | undefined {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? "") ?? undefined;
  } catch {
    return undefined;
  }
}

export function readSettings(): Preferences {
  const settings = stored();
  if (settings?.version !== VERSION) return {};
  const valid = Object.entries(VALID).filter(([name, isValid]) => isValid(settings[name]));
  return Object.fromEntries(valid.map(([name]) => [name, settings[name]]));
}

export function writeSettings(preferences: Preferences): void {
  // An older copy of the page must not destroy what a later release has stored.
  if (Number(stored()?.version) > VERSION) return;
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...preferences }));
  } catch {
    // The settings then last until the page is closed.
  }
}
