// Opens saved reviews, from the `review` attribute or from the user, and asks before an unsaved one is lost.

import { fetchBlob } from "../../api/fetch.js";
import type { Session } from "../session.js";
import type { Features } from "./features.js";

export class ReviewFiles {
  readonly #features: Features;
  /** A review that was dropped before the file that it belongs to. */
  #waiting: File | null = null;

  constructor(features: Features) {
    this.#features = features;
  }

  /** A listener for the window's `beforeunload`. The browser then asks in its own words. */
  readonly askBeforeLeaving = (event: Event): void => {
    if (this.#features.showing.session?.reviewing.isUnsaved) event.preventDefault();
  };

  /** Runs `replace`, which discards the open review. If that is unsaved, the user is asked first. */
  askBeforeReplacing(replace: () => void): void {
    const { shell, showing } = this.#features;
    const { session } = showing;
    if (!session?.reviewing.isUnsaved) {
      replace();
      return;
    }
    const saveFirst = (): Promise<void> =>
      session.reviewing.save().then(replace, (error) => this.#features.fail(error));
    shell.ask(`Your review of ${session.model.name || "this file"} has not been saved.`, [
      { caption: "Save it and continue", act: saveFirst },
      { caption: "Discard it", act: replace },
    ]);
  }

  /** Restores a review that the user has chosen. Without an open file it waits for the next one. */
  async open(file: File): Promise<void> {
    const { shell, settledSession: session } = this.#features;
    if (!session) {
      this.#waiting = file;
      shell.notify(`${file.name} will be opened as a review. Now open the IFC or LandXML file that it belongs to.`);
      return;
    }
    try {
      await restore(session, file);
      shell.notify("");
    } catch (error) {
      this.#features.fail(error, { prefix: `${file.name}: `, suffix: " Nothing was changed." });
    }
  }

  /** Call it when the user has opened a file. */
  async openWaiting(): Promise<void> {
    const file = this.#waiting;
    this.#waiting = null;
    if (file) await this.open(file);
  }

  /** Restores the review whose address the attribute gives. */
  async followAttribute(session: Session): Promise<void> {
    const { element } = this.#features;
    const address = element.getAttribute("review");
    if (!address) return;
    const blob = await fetchBlob(address, {});
    // The attribute may have changed during the download.
    if (address === element.getAttribute("review")) await restore(session, blob);
  }
}

async function restore(session: Session, review: Blob): Promise<void> {
  await session.model.openReview(review);
  session.standardAddress = undefined;
}
