import { button, facts, fill, h } from "../dom.js";
import type { Session } from "../session.js";
import { recordBrowser } from "./record.js";

/** Tells of the object, crossing or point that was chosen. */
export function featureCard(session: Session): HTMLElement {
  const element = h("aside", { class: "chosen", "aria-label": "Chosen", hidden: true });
  session.on(["feature"], () => {
    const { card } = session;
    element.hidden = !card;
    if (!card) return;
    const [first, ...rest] = card.facts;
    const close = button("×", () => session.choose(undefined), "Close");
    const record = card.record !== null && session.model.record(card.record) && recordBrowser(session, card.record);
    fill(element, [
      h("header", {}, h("h3", {}, first?.value || "No name"), close),
      facts(rest),
      record && h("details", {}, h("summary", {}, "Record in the file"), record.element),
    ]);
  });
  return element;
}
