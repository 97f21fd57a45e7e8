import { markCurrent } from "../dom.js";
import type { Session } from "../session.js";
import { gridTable } from "./grid.js";
import { PAGE, type TableSource } from "./table-source.js";

/** Each element with its values, limits and permitted speed. */
export function designSource(session: Session): TableSource {
  return {
    name: "design",
    caption: "Design",
    isOffered: () => session.hasDesign,
    page(first) {
      const grid = session.viewer.designTable(first, PAGE);
      const content = gridTable(grid, `The design of ${grid.caption}`, ({ place }, index) => {
        markCurrent(content, content.tBodies[0]?.rows[index]);
        if (place) session.showRange(session.selected?.id ?? place[0], place[1], place[2]);
      });
      return { content, caption: grid.caption, count: grid.count };
    },
  };
}
