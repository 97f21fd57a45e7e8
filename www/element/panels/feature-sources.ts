// The tables of objects and of crossings.

import type { FeatureTable } from "../../generated/core.js";
import { button, h, markCurrent, plural } from "../dom.js";
import type { Session } from "../session.js";
import { gridTable } from "./grid.js";
import { PAGE, type TableSource } from "./table-source.js";

const TYPING_MILLISECONDS = 200;

export function featurePage(session: Session, table: FeatureTable, first: number): ReturnType<TableSource["page"]> {
  const { grid, features } = session.viewer.featureTable(table, first, PAGE);
  const content = gridTable(grid, `The ${table}`, (_, index) => {
    markCurrent(content, content.tBodies[0]?.rows[index]);
    session.choose(features[index], { fly: true });
  });
  return { content, caption: grid.caption, count: grid.count };
}

export function crossingsSource(session: Session): TableSource {
  return {
    name: "crossings",
    caption: "Crossings",
    isOffered: () => session.viewer.countCrossings() > 0,
    page: (first) => featurePage(session, "crossings", first),
  };
}

/** `restart` builds the table anew from its first page. */
export function objectsSource(session: Session, restart: () => void): TableSource {
  let [column, isFalling, listed, timer]: [number | undefined, boolean, string, number] = [undefined, false, "", 0];
  const input = (): void => {
    clearTimeout(timer);
    timer = window.setTimeout(restart, TYPING_MILLISECONDS);
  };
  const search = h("input", { type: "search", placeholder: "Search", "aria-label": "Search the objects", input });
  let headings: HTMLElement[] = [];
  const sort = (index: number): void => {
    [column, isFalling] = [index, index === column && !isFalling];
    restart();
    headings[index]?.querySelector("button")?.focus();
  };
  return {
    name: "objects",
    caption: "Objects",
    tools: search,
    isOffered: () => session.viewer.objectKinds().length > 0,
    page(first) {
      const wanted = JSON.stringify([search.value, column, isFalling]);
      if (wanted !== listed) session.viewer.listObjects(search.value, column, isFalling);
      listed = wanted;
      const { content, count } = featurePage(session, "objects", first);
      headings = [...content.querySelectorAll<HTMLElement>("thead th")];
      for (const [index, own] of headings.entries()) {
        own.replaceChildren(button(own.textContent ?? "", () => sort(index)));
        if (index === column) own.ariaSort = isFalling ? "descending" : "ascending";
      }
      const caption = count > PAGE ? "" : plural(count, "object");
      return { content: count > 0 ? content : h("p", {}, "No object matches the search."), caption, count };
    },
  };
}
