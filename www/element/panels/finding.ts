import { button, fill, h } from "../dom.js";
import type { Session } from "../session.js";
import { badge } from "./badge.js";
import { recordBrowser } from "./record.js";

/** The selected finding: its message, its record, and its rule's explanation. */
export function findingDetail(session: Session): HTMLElement {
  const element = h("section", { class: "detail", "aria-label": "Selected finding", "aria-live": "polite" });
  session.follow(["finding"], () => {
    const finding = session.model.findings[session.finding ?? -1];
    const rule = session.rules.get(finding?.rule ?? "");
    element.hidden = !finding;
    if (!finding || !rule) return;
    const ignore = (): void => session.check({ ignore: [...(session.checkOptions().ignore ?? []), rule.name] });
    const paragraph = (lead: string, text: string): HTMLElement => h("p", {}, h("b", {}, `${lead} `), text);
    const browser = finding.entity === null ? null : recordBrowser(session, finding.entity);
    const body = h(
      "div",
      { class: "scroll", tabindex: "0" },
      h("p", { class: "message" }, ...(browser?.link(finding.message) ?? [finding.message])),
      browser?.element,
      paragraph("How to mend it.", rule.mend),
      paragraph("Why it matters.", rule.why),
      paragraph("The rule.", rule.checks),
      button(`Ignore ${rule.name}`, ignore),
    );
    const close = button("×", () => session.showFinding(null), "Close the finding");
    fill(element, [
      h("div", { class: "bar" }, badge(finding.severity, finding.severity), h("h3", {}, rule.title), close),
      body,
    ]);
  });
  return element;
}
