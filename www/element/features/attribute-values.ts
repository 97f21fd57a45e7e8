// Turns the text of the element's attributes into values. A wrong one throws.

import type { CheckOptions, Model } from "../../api/model.js";
import type { Trust } from "../../generated/core.js";
import type { TileServer } from "../session/background.js";
import { TASKS, type Task } from "../session/tasks.js";

export function wordsOf(element: Element, attribute: string): string[] | undefined {
  return element
    .getAttribute(attribute)
    ?.split(/[\s,]+/)
    .filter(Boolean);
}

export function numberOf(element: Element, attribute: string): number | undefined {
  return element.getAttribute(attribute) ? Number(element.getAttribute(attribute)) : undefined;
}

export function taskOf(value: string | null): Task {
  const task = TASKS.find((name) => name === (value || "check"));
  if (!task) throw new RangeError(`The task attribute must be one of ${TASKS.join(", ")}, not "${value}".`);
  return task;
}

export function trustOf(value: string | null): Trust | undefined {
  if (value === "layout" || value === "geometry") return value;
  if (value) throw new RangeError(`The trust attribute must be layout or geometry, not "${value}".`);
  return undefined;
}

export function tileServerOf(element: Element): TileServer | undefined {
  const address = element.getAttribute("basemap");
  return address ? { address, attribution: element.getAttribute("basemap-attribution") ?? "" } : undefined;
}

export function checkOptionsOf(element: Element): CheckOptions {
  return {
    tolerance: numberOf(element, "tolerance"),
    angleTolerance: numberOf(element, "angle-tolerance"),
    ignore: wordsOf(element, "ignore"),
  };
}

/** Returns `index` if the model has such a finding. `typed` is how the message quotes it. */
export function findingIndex(model: Model | null, index: number, typed = String(index)): number {
  if (!model?.findings[index]) throw new RangeError(`There is no finding ${typed}.`);
  return index;
}
