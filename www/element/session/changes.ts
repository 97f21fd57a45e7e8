// Tells the panels and canvases what has changed in a session.

export type Change =
  /** Another alignment is selected. */
  | "selection"
  /** The model was checked again. */
  | "findings"
  /** A cause was accepted or opened again. */
  | "comments"
  /** The review was signed, saved or opened. */
  | "review"
  /** A comparison has begun or ended. */
  | "comparison"
  /** Another finding is shown, or none. */
  | "finding"
  /** Another segment is highlighted, or none. */
  | "segment"
  /** Another object, crossing or point is chosen, or none. */
  | "feature"
  /** Units, bands or another setting of the drawings have changed. */
  | "display"
  /** Other sections of causes are marked in the drawings. */
  | "filter"
  /** The host page wants repairs to keep another description. */
  | "trust"
  /** The user has asked for the list of an aspect's causes. */
  | "list"
  /** Another task is chosen. */
  | "task"
  /** The table was opened or closed, or another is to be shown. */
  | "table"
  /** The options of the stakeout table, or the located points, have changed. */
  | "survey"
  /** The Export dialog opens. Its files are of the original, so the drawings must not show a repaired copy. */
  | "export"
  /** The background map was turned on or off, or has another server. */
  | "background"
  /** Another terrain is the ground, or other surfaces are on offer. */
  | "ground"
  /** An alignment was hidden or shown. */
  | "hidden"
  /** Something was saved or copied. */
  | "confirmation"
  | "cursor"
  /** A view was panned or zoomed. */
  | "camera"
  /** A place was asked for. Where the views are tabbed, `wantedView` is to be shown. */
  | "view";

interface Subscription {
  changes: Change[];
  listener: () => void;
}

export class Subscriptions {
  #all: Subscription[] = [];

  add(changes: Change[], listener: () => void): void {
    this.#all.push({ changes, listener });
  }

  /** Calls each listener once, however many of its changes have happened. */
  notify(happened: Change[]): void {
    for (const { changes, listener } of this.#all) {
      if (changes.some((change) => happened.includes(change))) listener();
    }
  }

  clear(): void {
    this.#all = [];
  }
}
