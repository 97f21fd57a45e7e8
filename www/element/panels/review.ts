// The form in which the reviewer signs, and saves or opens a review.

import { messageOf } from "../../api/engine.js";
import type { Decision, Reviewer } from "../../generated/core.js";
import { button, type Child, choice, field, filePicker, h, menu, plural } from "../dom.js";
import type { Host } from "../host.js";
import type { Session } from "../session.js";

const DECISIONS: [Decision, string][] = [
  ["accepted", "Accepted"],
  ["accepted-with-comments", "Accepted with comments"],
  ["rejected", "Rejected"],
];

/** Such as "Rejected by A. Name on 2026-01-31". It is empty until a decision is made. */
export function decisionInWords({ decision, name, date }: Reviewer): string {
  const [, title] = DECISIONS.find(([known]) => known === decision) ?? [];
  return title ? [title, name && `by ${name}`, date && `on ${date}`].filter(Boolean).join(" ") : "";
}

function stateInWords({ model, reviewing }: Session): string {
  const { errors, accepted } = model.summary().counts;
  const sentences = [`${plural(accepted, "issue")} accepted, ${plural(errors, "error")} open.`];
  if (reviewing.isUnsaved) sentences.push("The review has not been saved.");
  return sentences.join(" ");
}

function form(session: Session, host: Host, state: HTMLElement, close: () => void): Child[] {
  const { model, reviewing } = session;
  const name: HTMLInputElement = h("input", {
    value: model.reviewer?.name ?? "",
    autocomplete: "name",
    input: () => reviewing.sign({ name: name.value.trim() }),
  });
  const decision = choice([["", "Not decided"], ...DECISIONS], model.reviewer?.decision ?? "", (value) =>
    reviewing.sign({ decision: (value as Decision | "") || null }),
  );
  const comment: HTMLTextAreaElement = h(
    "textarea",
    { rows: "3", input: () => reviewing.sign({ comment: comment.value.trim() }) },
    model.reviewer?.comment,
  );
  const store = button("Save review", () => reviewing.save().catch((error) => host.notify(messageOf(error))));
  store.classList.add("primary");
  const openReview = host.openReview();
  const picker = filePicker(".json", "Review file", (file) => {
    close();
    openReview?.(file);
  });
  return [
    field("Reviewer", name),
    field("Decision", decision),
    h("label", { class: "lines" }, "Comment", comment),
    state,
    h("div", { class: "controls" }, store, openReview && button("Open a review…", () => picker.click()), picker),
    h(
      "small",
      {},
      "To continue later, open this file or a later revision, and drop the saved review on it. The report is in the Export menu.",
    ),
  ];
}

export function reviewMenu(session: Session, host: Host): HTMLElement[] {
  const state = h("p", { class: "state" });
  const [opener, panel] = menu("Review", () => form(session, host, state, () => panel.hidePopover()));
  panel.classList.add("review");
  const decided = h("small", { class: "decision" });
  session.follow(["findings", "comments", "review"], () => {
    const { reviewer } = session.model;
    state.textContent = stateInWords(session);
    const decision = reviewer && decisionInWords({ ...reviewer, date: "" });
    decided.textContent = decision ? `Decision: ${decision}` : "";
  });
  return [opener, panel, decided];
}
