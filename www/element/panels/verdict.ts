import type { Statement } from "../../generated/core.js";
import { fill, h } from "../dom.js";
import type { Session } from "../session.js";

export function statementClass({ aspect, standing }: Statement): string {
  return `statement of-${aspect} is-${standing}`;
}

/** The answers in words. Each leads to its causes. */
export function verdictPanel(session: Session, showChanges: () => void): HTMLElement {
  const element = h("section", { part: "verdict", class: "verdict", "aria-label": "Verdict" });
  const row = (statement: Statement): HTMLElement => {
    const { aspect, standing, summary, detail } = statement;
    const content = [h("b", {}, summary), " ", detail];
    const attributes = { class: statementClass(statement) };
    if (standing === "pass" || standing === "na") return h("p", attributes, ...content);
    return h("button", { ...attributes, type: "button", click: () => session.issues.showAspect(aspect) }, ...content);
  };
  session.follow(["findings", "comments", "comparison"], () => {
    const result = session.model.compared?.result;
    const attributes = {
      type: "button",
      class: `statement of-comparison is-${result?.same ? "pass" : "changed"}`,
      click: showChanges,
    };
    const lead = result && h("button", attributes, h("b", {}, result.summary), " ", result.detail);
    fill(element, [lead, ...session.model.statements().map(row)]);
  });
  return element;
}
