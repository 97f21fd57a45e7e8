import type { Layer } from "../../generated/core.js";
import { button, facts, fill, h, markCurrent, walkWithArrows } from "../dom.js";
import { type Session, VIEWS } from "../session.js";

const LAYOUTS = { plan: "Horizontal", profile: "Vertical", cant: "Cant" };
const PAGE = 200;

/** The segments of the three layouts, linked both ways to the drawings. */
export function segmentsPanel(session: Session, corner: HTMLElement): HTMLElement {
  let [view, first]: [Layer, number] = ["plan", 0];
  /** What the table holds, so that it is built only when it is visible and stale. */
  let built = "";
  let owners: number[] = [];
  const [body, pages, properties] = [
    h("div", { class: "scroll" }),
    h("div", { class: "controls" }),
    h("div", { class: "properties", tabindex: "0" }),
  ];
  const turn = (toView: Layer, toFirst: number): void => {
    [view, first] = [toView, toFirst];
    update();
  };
  const tabs = VIEWS.map((own) =>
    button(LAYOUTS[own], () => {
      const atCursor = session.viewer.segmentAtCursor(own);
      if (atCursor === undefined) turn(own, 0);
      else session.showSegment(own, atCursor, false);
    }),
  );
  const bar = h(
    "div",
    { class: "bar" },
    h("h2", {}, "Segments"),
    ...tabs,
    h("div", { class: "spacer" }),
    pages,
    corner,
  );
  const element = h(
    "section",
    { part: "segments", class: "pane segments", "aria-label": "Segments", hidden: true },
    bar,
    h("div", { class: "beside" }, body, properties),
  );
  walkWithArrows(body, "button", true);

  const build = (): void => {
    const table = session.viewer.table(view, first, PAGE);
    owners = table.owners;
    const rows = table.rows.map(([record = "", ...cells], offset) => {
      const [ownView, index] = [view, first + offset];
      const head = h(
        "th",
        { scope: "row" },
        h("button", { type: "button", tabindex: offset === 0 ? "0" : "-1" }, record),
      );
      return h(
        "tr",
        { click: () => session.showSegment(ownView, index, true) },
        head,
        ...cells.map((cell) => h("td", {}, cell)),
      );
    });
    const name = `${LAYOUTS[view].toLowerCase()} segments`;
    const headings = h(
      "thead",
      {},
      h("tr", {}, ...table.headings.map((heading) => h("th", { scope: "col" }, heading))),
    );
    const hasChildren = session.model.alignments.some(({ parent }) => parent === session.selected?.id);
    const empty = `${table.alignment} has no ${name}.${hasChildren ? " Select one of its children." : ""}`;
    fill(body, [
      rows.length > 0
        ? h("table", { "aria-label": `The ${name} of ${table.alignment}` }, headings, h("tbody", {}, ...rows))
        : h("p", {}, empty),
    ]);
    const range = table.count > PAGE ? `, ${first + 1} to ${first + rows.length} of ${table.count}` : "";
    const [earlier, later] = [
      first > 0 && button("Earlier", () => turn(view, first - PAGE)),
      first + PAGE < table.count && button("Later", () => turn(view, first + PAGE)),
    ];
    fill(pages, [h("small", {}, table.alignment + range), earlier, later]);
    for (const [index, tab] of tabs.entries()) tab.setAttribute("aria-pressed", String(VIEWS[index] === view));
  };

  const update = (): void => {
    if (element.hidden) return;
    const state = JSON.stringify([view, first, session.selected?.id, session.display]);
    if (state !== built) build();
    built = state;
    const offset = session.segment?.view === view ? session.segment.index - first : -1;
    markCurrent(body, body.querySelectorAll("tbody tr")[offset]);
    const sets = session.model.propertySets(owners[offset] ?? 0);
    fill(
      properties,
      sets.flatMap((set) => [h("h3", {}, set.name), facts(set.properties)]),
    ).hidden = sets.length === 0;
  };
  session.on(["selection"], () => turn(view, 0));
  session.on(["display"], update);
  session.on(["segment"], () => {
    const { segment } = session;
    if (segment) turn(segment.view, segment.index - (segment.index % PAGE));
    else update();
  });
  // It may be shown by an attribute, with no change to the session.
  new MutationObserver(update).observe(element, { attributeFilter: ["hidden"] });
  return element;
}
