import { fill, h, setText } from "../dom.js";
import type { Session } from "../session.js";

/** The values at the cursor. */
export function readout(session: Session): HTMLElement {
  const list = h("dl");
  let names = "";
  session.follow(["cursor", "selection", "display", "findings"], () => {
    const facts = session.viewer.readout();
    if (names !== facts.map(({ name }) => name).join()) {
      names = facts.map(({ name }) => name).join();
      fill(
        list,
        facts.map(({ name }) => h("div", { "data-name": name }, h("dt", {}, name), h("dd"))),
      );
    }
    const cells = list.querySelectorAll("dd");
    for (const [index, { value }] of facts.entries()) setText(cells[index], value || "–");
  });
  return h("section", { part: "readout", class: "readout", "aria-label": "At the cursor" }, list);
}
