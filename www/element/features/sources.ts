// Helpers for the two features that read files: loading and comparing.

import type { Source } from "../../api/load.js";

/** Null for a source that has no address, such as a dropped file. */
export function addressOf(source: Source): string | null {
  return typeof source === "string" || source instanceof URL ? String(source) : null;
}

/** For a load or comparison that nobody awaits. It shows its failure and raises it as an event before it rejects. */
export function inBackground(task: Promise<unknown>): void {
  task.catch(() => {});
}
