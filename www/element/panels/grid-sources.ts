// The tables that come ready to show, and whose rows lead to the drawings.

import type { Grid, GridRow } from "../../generated/core.js";
import { markCurrent } from "../dom.js";
import type { Session } from "../session.js";
import { gridTable } from "./grid.js";
import { PAGE, type TableSource } from "./table-source.js";

export function gridPage(
  grid: Grid,
  name: string,
  choose: (place: NonNullable<GridRow["place"]>) => void,
): ReturnType<TableSource["page"]> {
  const content = gridTable(grid, name, ({ place }, index) => {
    markCurrent(content, content.tBodies[0]?.rows[index]);
    if (place) choose(place);
  });
  return { content, caption: grid.caption, count: grid.count };
}

/** Each element with its values, limits and permitted speed. */
export function designSource(session: Session): TableSource {
  return {
    name: "design",
    caption: "Design",
    isOffered: () => session.hasDesign,
    page(first) {
      const grid = session.viewer.designTable(first, PAGE);
      // A parent stays selected, since it has the same distances as its child.
      return gridPage(grid, `Design of ${grid.caption}`, ([id, from, to]) =>
        session.showRange(session.selected?.id ?? id, from, to),
      );
    },
  };
}

/** Each pair of alignments with its largest differences. */
export function differencesSource(session: Session): TableSource {
  return {
    name: "differences",
    caption: "Differences",
    isOffered: () => session.model.compared !== null,
    page: (first) =>
      gridPage(session.viewer.comparisonTable(first, PAGE), "Largest differences", (place) =>
        session.showRange(...place),
      ),
  };
}
