import type { AlignmentInfo } from "../../generated/core.js";
import { fill, h, markCurrent, walkWithArrows } from "../dom.js";
import { labelOf, type Session } from "../session.js";
import { badge } from "./badge.js";

function contents(session: Session, { layout, geometry, parent }: AlignmentInfo): string {
  const parts = [...new Set([...layout, ...geometry])].filter((part) => part !== "plan" || parent === null);
  return (
    parts.map((part) => (part === "cant" ? session.words.cant : part)).join(" · ") || (parent === null ? "empty" : "")
  );
}

/** The alignments, children under their parent, each with a mark for its worst open issue. */
export function treePanel(session: Session): HTMLElement {
  const { alignments } = session.model;
  const root = h("ul");
  const rows = new Map<number, { item: HTMLElement; row: HTMLElement; mark: HTMLElement }>();
  for (const alignment of alignments) {
    const mark = h("span", { class: "mark" });
    const name = h("span", { class: "name" }, labelOf(alignment));
    const row = h(
      "button",
      { type: "button", tabindex: "-1", title: labelOf(alignment), click: () => session.select(alignment.id) },
      mark,
      name,
      h("small", {}, contents(session, alignment)),
    );
    const [item, parent] = [h("li", {}, row), rows.get(alignment.parent ?? -1)?.item];
    (parent ? (parent.querySelector("ul") ?? parent.appendChild(h("ul"))) : root).append(item);
    rows.set(alignment.id, { item, row, mark });
  }
  walkWithArrows(root, "button", { activate: true });

  session.follow(["findings", "comments"], () => {
    const worst = new Map(session.viewer.worst().map(({ alignment, severity }) => [alignment, severity]));
    for (const [id, { mark }] of rows) {
      const severity = worst.get(id);
      fill(mark, [
        severity &&
          badge(severity, severity === "error" ? "Errors in geometry or design" : "Warnings in geometry or design"),
      ]);
    }
  });
  session.follow(["selection"], () => {
    const row = rows.get(session.selected?.id ?? -1)?.row;
    root.querySelector("[aria-current]")?.setAttribute("tabindex", "-1");
    row?.setAttribute("tabindex", "0");
    markCurrent(root, row);
  });
  const heading = h("div", { class: "bar" }, h("h2", {}, "Alignments"), h("small", {}, String(alignments.length)));
  return h(
    "section",
    { part: "alignments", class: "tree", "aria-label": "Alignments" },
    heading,
    h("div", { class: "scroll" }, root),
  );
}
