// What the user accepts and signs in the viewer, and whether that has been saved.

import type { ModelChange } from "../../api/model.js";
import type { Signature } from "../../api/review.js";
import type { Session } from "../session.js";

export class Reviewing {
  /** What a host page does through the model is the host's to store, so only the user's own edits count. */
  #isEditedByUser = false;
  #isSaved = true;
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  /** Whether the user would lose work if the file were closed now. */
  get isUnsaved(): boolean {
    const { causes, reviewer } = this.#session.model;
    const isSigned = Boolean(reviewer?.name || reviewer?.decision || reviewer?.comment);
    const hasContent = isSigned || causes.some(({ comment }) => comment !== null);
    return this.#isEditedByUser && !this.#isSaved && hasContent;
  }

  /** Null opens the issue again. */
  accept(cause: number, reason: string | null): void {
    this.#isEditedByUser = true;
    this.#session.model.accept(cause, reason);
  }

  sign(signature: Signature): void {
    this.#isEditedByUser = true;
    this.#session.model.sign(signature);
  }

  async save(): Promise<void> {
    const session = this.#session;
    const review = new Blob([await session.model.saveReview()], { type: "application/json" });
    session.save(review, session.nameForFile("review.json"));
  }

  /** Takes over the state of a session that showed the same file in another encoding. */
  continueFrom(earlier: Reviewing): void {
    this.#isEditedByUser = earlier.#isEditedByUser;
    this.#isSaved = earlier.#isSaved;
  }

  /** The options of the check are part of the review, so a new check changes it too. */
  notice(change: ModelChange): void {
    if (change !== "comparison") this.#isSaved = change === "review-saved";
  }
}
