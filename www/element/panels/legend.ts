import { fill, h, setText } from "../dom.js";
import type { Session } from "../session.js";

/** The alignments on the selected plan: each can be hidden, and tells its height at the cursor. */
export function legend(session: Session): HTMLElement {
  const list = h("ul", { class: "legend", "aria-label": "Profiles on this plan" });
  let members = "";
  session.follow(["cursor", "selection", "display"], () => {
    const rows = session.viewer.comparison();
    if (members !== rows.map(({ id }) => id).join()) {
      members = rows.map(({ id }) => id).join();
      const items = rows.map(({ id, name, series }) => {
        const box: HTMLInputElement = h("input", {
          type: "checkbox",
          change: () => session.hide(id, { isHidden: !box.checked }),
        });
        const item = h("li", {}, h("label", {}, box, h("b", {}, name)), h("span"));
        item.style.setProperty("--_own", `var(--_series-${(series % 6) + 1})`);
        return item;
      });
      fill(list, rows.length > 1 ? items : []);
    }
    const [boxes, values] = [list.querySelectorAll("input"), list.querySelectorAll("span")];
    for (const [index, { shown, height, difference }] of rows.entries()) {
      Object.assign(boxes[index] ?? {}, { checked: shown });
      setText(values[index], difference ? `${height}, ${difference}` : height);
    }
  });
  return list;
}
