import type { Layer, Table } from "../../generated/core.js";
import { capitalised, facts, h, markCurrent } from "../dom.js";
import { type Session, VIEWS } from "../session.js";
import { PAGE, type TableSource } from "./table-source.js";

function layoutName(session: Session, view: Layer): string {
  return { plan: "horizontal", profile: "vertical", cant: session.words.cant }[view];
}

function content(session: Session, view: Layer, table: Table, first: number): HTMLElement {
  const rows = table.rows.map(([record = "", ...cells], offset) => {
    const head = h(
      "th",
      { scope: "row" },
      h("button", { type: "button", tabindex: offset === 0 ? "0" : "-1" }, record),
    );
    return h(
      "tr",
      { click: () => session.showSegment(view, first + offset, { fly: true }) },
      head,
      ...cells.map((cell) => h("td", {}, cell)),
    );
  });
  const name = `${layoutName(session, view)} segments`;
  const headings = h("thead", {}, h("tr", {}, ...table.headings.map((heading) => h("th", { scope: "col" }, heading))));
  const hasChildren = session.model.alignments.some(({ parent }) => parent === session.selected?.id);
  return rows.length > 0
    ? h("table", { "aria-label": `The ${name} of ${table.alignment}` }, headings, h("tbody", {}, ...rows))
    : h("p", {}, `${table.alignment} has no ${name}.${hasChildren ? " Select one of its child alignments." : ""}`);
}

/** The segments of the three layouts, linked both ways to the drawings. */
export function segmentSources(session: Session): TableSource[] {
  let owners: number[] = [];
  return VIEWS.map((view) => ({
    name: view,
    get caption(): string {
      return capitalised(layoutName(session, view));
    },
    enter() {
      const atCursor = session.viewer.segmentAtCursor(view);
      if (atCursor !== undefined) session.showSegment(view, atCursor);
      return atCursor !== undefined;
    },
    page(first) {
      const table = session.viewer.table(view, first, PAGE);
      owners = table.owners;
      return { content: content(session, view, table, first), caption: table.alignment, count: table.count };
    },
    mark(body, first) {
      const offset = session.segment?.view === view ? session.segment.index - first : -1;
      markCurrent(body, body.querySelectorAll("tbody tr")[offset]);
      const sets = session.model.propertySets(owners[offset] ?? 0);
      return sets.flatMap((set) => [h("h3", {}, set.name), facts(set.properties)]);
    },
  }));
}
