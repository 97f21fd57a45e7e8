// What an open cause shows: its advice first, then its places, its record and its rule.

import type { Cause, Finding } from "../../generated/core.js";
import { button, fill, h, plural } from "../dom.js";
import type { Session } from "../session.js";
import { recordBrowser } from "./record.js";
import { growthInWords } from "./revision.js";

/** Steps through the places, however many there are. */
function placeStepper(session: Session, index: number, { places }: Cause): HTMLElement {
  const step = (sign: string, by: number, name: string): HTMLElement =>
    button(
      sign,
      () => session.issues.showCause(index, (session.issues.place + by + places.length) % places.length),
      name,
    );
  const count =
    places.length > 1 && h("small", {}, `${session.issues.place + 1} of ${plural(places.length, "location")}`);
  return h(
    "div",
    { class: "place" },
    h("span", {}, session.viewer.placeName(index, session.issues.place)),
    count,
    count && step("‹", -1, "Previous location"),
    count && step("›", 1, "Next location"),
  );
}

function acceptance(session: Session, index: number, { comment }: Cause): HTMLElement {
  if (comment !== null) {
    const reopen = button("Reopen", () => session.reviewing.accept(index, null));
    return h("div", { class: "accept" }, h("span", {}, h("b", {}, "Accepted. "), comment), reopen);
  }
  const input = h("input", {
    placeholder: "Reason for accepting",
    "aria-label": "Reason for accepting",
    required: true,
    pattern: ".*\\S.*",
  });
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    session.reviewing.accept(index, input.value.trim());
  };
  return h("form", { class: "accept", submit }, input, h("button", {}, "Accept"));
}

function explanation(session: Session, name: string): HTMLElement | undefined {
  const rule = session.rules.get(name);
  const ignore = (): void => session.check({ ignore: [...(session.checkOptions().ignore ?? []), name] });
  const paragraph = (lead: string, text: string): HTMLElement => h("p", {}, h("b", {}, `${lead} `), text);
  return (
    rule &&
    h(
      "details",
      { class: "rule-text" },
      h("summary", {}, `${name}: ${session.viewer.ruleTitle(name)}`),
      paragraph("What is checked.", rule.checks),
      paragraph("Why it matters.", rule.why),
      paragraph("How to correct it.", rule.mend),
      button(`Switch off ${name}`, ignore),
    )
  );
}

export function causeDetail(session: Session, index: number, cause: Cause, finding: Finding): HTMLElement {
  const browser = finding.entity === null ? null : recordBrowser(session, finding.entity);
  const rules = new Set(cause.findings.flatMap((member) => session.model.findings[member]?.rule ?? []));
  return fill(h("section", { class: "detail", "aria-label": "Selected issue" }), [
    h("p", { class: "message" }, ...(browser?.link(finding.message) ?? [finding.message])),
    cause.status === "grown" && cause.earlier && h("p", {}, growthInWords(cause.earlier)),
    placeStepper(session, index, cause),
    browser?.element,
    acceptance(session, index, cause),
    ...[...rules].map((name) => explanation(session, name)),
  ]);
}
