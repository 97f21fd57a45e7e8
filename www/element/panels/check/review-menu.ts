// The form in which the reviewer signs, and saves or opens a review.

import { html, nothing, type TemplateResult } from "lit-html";
import { messageOf } from "../../../api/engine.js";
import type { Decision, Reviewer } from "../../../generated/core.js";
import { Menu } from "../../component.js";
import { plural } from "../../dom.js";
import type { Host } from "../../host.js";
import type { Session } from "../../session.js";
import { choice, field, fileButton, type Option, primaryButton } from "../../templates.js";

const DECISIONS: Option<Decision | "">[] = [
  { value: "", caption: "Not decided" },
  { value: "accepted", caption: "Accepted" },
  { value: "accepted-with-comments", caption: "Accepted with comments" },
  { value: "rejected", caption: "Rejected" },
];

/** Such as "Rejected by A. Name on 2026-01-31". It is empty until a decision is made. */
export function decisionInWords({ decision, name, date }: Reviewer): string {
  const title = DECISIONS.find(({ value }) => value === decision)?.caption;
  return title ? [title, name && `by ${name}`, date && `on ${date}`].filter(Boolean).join(" ") : "";
}

const typed = (event: Event): string => (event.target as HTMLInputElement).value;

export class ReviewMenu extends Menu {
  readonly #host: Host;

  constructor(session: Session, host: Host) {
    super(session, "Review", ["findings", "comments", "review"]);
    this.#host = host;
    this.element.classList.add("review");
  }

  protected render(): TemplateResult {
    const { model, reviewing } = this.session;
    const { name = "", decision = null, comment = "" } = model.reviewer ?? {};
    const { errors, accepted } = model.summary().counts;
    const setName = (event: Event): void => reviewing.sign({ name: typed(event) });
    const setComment = (event: Event): void => reviewing.sign({ comment: typed(event) });
    return html`${field("Reviewer", html`<input autocomplete="name" .value=${name} @input=${setName}>`)}
      ${field(
        "Decision",
        choice(DECISIONS, decision ?? "", (value) => reviewing.sign({ decision: value || null })),
      )}
      <label class="lines">Comment<textarea rows="3" .value=${comment} @input=${setComment}></textarea></label>
      <p>
        ${plural(accepted, "issue")} accepted, ${plural(errors, "error")} open.
        ${reviewing.isUnsaved ? "The review has not been saved." : nothing}
      </p>
      <div class="controls">
        ${primaryButton("Save review", () => reviewing.save().catch((error) => this.#host.notify(messageOf(error))))}
        ${this.#host.takesFiles ? fileButton("Open a review…", "Review file", ".json", (file) => this.#open(file)) : nothing}
      </div>
      <small>
        To continue later, open this file or a later revision, and drop the saved review on it. The report is under Export.
      </small>`;
  }

  #open(file: File): void {
    this.element.hidePopover();
    this.#host.openReview(file);
  }
}
