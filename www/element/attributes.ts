// What the element's attributes do to an open file. A wrong value throws.

import { fetchBlob } from "../api/fetch.js";
import type { CheckOptions, Model } from "../api/model.js";
import type { Trust } from "../generated/core.js";
import { restoreZoom } from "./place.js";
import type { Session } from "./session.js";

export function wordsOf(element: Element, attribute: string): string[] | undefined {
  return element
    .getAttribute(attribute)
    ?.split(/[\s,]+/)
    .filter(Boolean);
}

function numberOf(element: Element, attribute: string): number | undefined {
  return element.getAttribute(attribute) ? Number(element.getAttribute(attribute)) : undefined;
}

function trustOf(value: string | null): Trust | undefined {
  if (value === "layout" || value === "geometry") return value;
  if (value) throw new RangeError(`The trust attribute must be layout or geometry, not "${value}".`);
  return undefined;
}

export function checkOptionsOf(element: Element): CheckOptions {
  return {
    tolerance: numberOf(element, "tolerance"),
    angleTolerance: numberOf(element, "angle-tolerance"),
    ignore: wordsOf(element, "ignore"),
  };
}

export function findingIndex(model: Model | null, index: number, typed = String(index)): number {
  if (!model?.findings[index]) throw new RangeError(`There is no finding ${typed}.`);
  return index;
}

export function applyAttribute(element: Element, session: Session, name: string): void {
  const value = element.getAttribute(name);
  if (name === "units") session.show({ units: value === "feet" || value === "metres" ? value : undefined });
  else if (name === "alignment") value && session.select(session.model.find(value));
  else if (name === "station") value && session.goTo(session.viewer.findStation(value)[0] ?? 0);
  else if (name === "finding") session.showFinding(value ? findingIndex(session.model, Number(value), value) : null);
  else if (name === "zoom") value && restoreZoom(session, value, element.getAttribute("station"));
  else if (name === "trust") session.setTrust(trustOf(value));
  else if (name === "deficiency-limit") session.check({ deficiencyLimit: numberOf(element, name) });
  else session.check(checkOptionsOf(element));
}

/** `standard` is a name, a standard as JSON, or the address of one. Only for an address is there anything to wait for. */
export async function applyStandard(element: Element, session: Session): Promise<void> {
  const value = element.getAttribute("standard") ?? "";
  const address = /[./]/.test(value) && !value.trimStart().startsWith("{") ? value : undefined;
  const isKnown = address === undefined || address === session.standardAddress;
  let standard = address === undefined ? value : session.checkOptions().standard;
  if (!isKnown) {
    const blob = await fetchBlob(value, {});
    if (value !== element.getAttribute("standard")) return;
    standard = await session.readStandard(blob);
  }
  const [standardOptions, speed] = ["standard-options", "speed"].map((name) => element.getAttribute(name) ?? undefined);
  session.check({ standard, standardOptions, speed }, address);
  if (standard) session.revealDesign();
}
