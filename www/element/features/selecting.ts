// Sets the `alignment` and `cursor` properties, also before the file that they are meant for has been loaded.

import type { Session } from "../session.js";
import type { Features } from "./features.js";

interface Selection {
  alignment?: string;
  cursor?: number;
}

export class Selecting {
  readonly #features: Features;
  /** What the host has set in this microtask. A framework sets properties in any order, so `src` may still follow. */
  #justSet: Selection | null = null;
  /** The cursor's distance in the file that is being loaded. */
  #pendingCursor: number | null = null;

  constructor(features: Features) {
    this.#features = features;
  }

  setAlignment(key: number | string | null | undefined): void {
    const { element, settledSession: session } = this.#features;
    const text = typeof key === "number" ? `#${key}` : key && String(key);
    if (!text) {
      element.removeAttribute("alignment");
    } else if (!session) {
      // The attribute is applied once a file is open.
      element.setAttribute("alignment", text);
    } else {
      this.#remember({ alignment: text });
      try {
        session.select(session.model.find(text));
      } catch (error) {
        this.#features.failUnlessReplaced(session, error);
      }
    }
  }

  setCursor(distance: number | null | undefined): void {
    const { showing, settledSession: session } = this.#features;
    if (distance === null || distance === undefined) {
      this.#pendingCursor = null;
      showing.session?.pin(null);
    } else if (!Number.isFinite(distance)) {
      queueMicrotask(() => this.#features.fail(new TypeError("The cursor must be a finite distance, or null.")));
    } else if (session) {
      this.#remember({ cursor: distance });
      session.goTo(distance);
    } else {
      this.#pendingCursor = distance;
    }
  }

  /** Call it when `src` changes: what was set just before is meant for the new file. */
  carryOver(): void {
    if (this.#justSet?.alignment) this.#features.element.setAttribute("alignment", this.#justSet.alignment);
    this.#pendingCursor = this.#justSet?.cursor ?? this.#pendingCursor;
  }

  applyPendingCursor(session: Session): void {
    if (this.#pendingCursor !== null) session.goTo(this.#pendingCursor);
    this.#pendingCursor = null;
  }

  #remember(selection: Selection): void {
    this.#justSet = { ...this.#justSet, ...selection };
    queueMicrotask(() => {
      this.#justSet = null;
    });
  }
}
