import type { Finding, Severity } from "../../generated/core.js";
import { button, fill, h, markCurrent, plural, setText, walkWithArrows } from "../dom.js";
import { labelOf, SEVERITIES, type Session } from "../session.js";
import { badge } from "./badge.js";

/** How many rows a group shows at a time, however many findings it has. */
const PAGE = 50;

interface Group {
  severity: Severity;
  element: HTMLDetailsElement;
  /** Opens the page that holds a finding, if this group does, and returns its row. */
  show(index: number): Element | undefined;
}

function placeOf(session: Session, finding: Finding, index: number): string {
  const [alignment, station] = [session.alignment(finding.alignment), session.viewer.findingStation(index)];
  return alignment ? labelOf(alignment) + (station ? ` · ${station}` : "") : "The file";
}

/** The findings from `first` up to `end`, which are of one rule and one severity. */
function group(session: Session, { rule, severity }: Finding, first: number, end: number): Group {
  const list = h("ul");
  let start = -1;
  const turnTo = (page: number): void => {
    start = page;
    const turn = (caption: string, to: number): HTMLElement => {
      const go = (): void => {
        turnTo(to);
        list.querySelector<HTMLElement>(".finding")?.focus();
      };
      return h("li", { class: "more" }, button(caption, go));
    };
    const rows = session.model.findings.slice(start, Math.min(end, start + PAGE)).map((finding, offset) => {
      const index = page + offset;
      const attributes = {
        type: "button",
        class: "finding",
        "data-index": String(index),
        click: () => session.showFinding(index),
      };
      return h(
        "li",
        {},
        h("button", attributes, h("b", {}, placeOf(session, finding, index)), h("span", {}, finding.message)),
      );
    });
    const rest = end - start - PAGE;
    fill(list, [
      start > first && turn(`Earlier (${start - first})`, start - PAGE),
      ...rows,
      rest > 0 && turn(`Later (${rest})`, start + PAGE),
    ]);
  };
  const title = h("span", { class: "name" }, session.rules.get(rule)?.title, " ", h("small", {}, rule));
  const summary = h(
    "summary",
    {},
    badge(severity, severity),
    title,
    h("span", { class: "count" }, String(end - first)),
  );
  const element = h("details", { toggle: () => start < 0 && turnTo(first) }, summary, list);
  const show = (index: number): Element | undefined => {
    if (index < first || index >= end) return undefined;
    if (start < 0 || index < start || index >= start + PAGE) turnTo(index - ((index - first) % PAGE));
    element.open = true;
    return list.querySelector(`[data-index="${index}"]`) ?? undefined;
  };
  return { severity, element, show };
}

/** The filter, and the findings by rule, the worst first. */
export function findingsPanel(session: Session): HTMLElement[] {
  const list = h("div", { class: "scroll" });
  const counts = SEVERITIES.map(() => h("span"));
  const filters = SEVERITIES.map((severity, index) => {
    const box: HTMLInputElement = h("input", {
      type: "checkbox",
      checked: true,
      change: () => session.mute(severity, !box.checked),
    });
    return h("label", {}, box, badge(severity), counts[index]);
  });
  let groups: Group[] = [];
  walkWithArrows(list, "summary, .finding", false);

  const markFinding = (): void => {
    const row = groups.map((own) => own.show(session.finding ?? -1)).find(Boolean);
    // The explanation takes its room from the list, so the row is brought into view after that.
    queueMicrotask(() => markCurrent(list, row));
  };
  session.follow(["findings", "display"], () => {
    const { findings } = session.model;
    const starts = findings.flatMap((own, i) =>
      own.rule === findings[i - 1]?.rule && own.severity === findings[i - 1]?.severity ? [] : [[own, i] as const],
    );
    groups = starts.map(([finding, first], index) =>
      group(session, finding, first, starts[index + 1]?.[1] ?? findings.length),
    );
    const isSound = findings.every(({ severity }) => severity === "note");
    const ignored = session.checkOptions().ignore?.length ?? 0;
    fill(list, [
      isSound && h("p", { class: "sound" }, "No errors or warnings."),
      ...groups.map((own) => own.element),
      ignored > 0 && h("p", {}, `${plural(ignored, "rule")} ignored; see Checks.`),
    ]);
    for (const [index, severity] of SEVERITIES.entries())
      setText(counts[index], plural(findings.filter((own) => own.severity === severity).length, severity));
    // A few findings are all shown at once. Of many, the rules are the overview.
    for (const [index, [finding, first]] of starts.entries()) {
      const count = (starts[index + 1]?.[1] ?? findings.length) - first;
      if (finding.severity !== "note" && (first + count <= 6 || (index === 0 && count <= 3)))
        groups[index]?.show(first);
    }
    markFinding();
  });
  session.follow(["findings", "display", "filter"], () => {
    for (const own of groups) own.element.hidden = session.muted.has(own.severity);
  });
  session.on(["finding"], markFinding);
  return [h("div", { class: "filters", role: "group", "aria-label": "Show by severity" }, ...filters), list];
}
