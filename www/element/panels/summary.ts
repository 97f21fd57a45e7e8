import { facts, fill, h } from "../dom.js";
import { labelOf, type Session } from "../session.js";

/** What is known of the selected alignment and of the file. */
export function summaryPanel(session: Session): HTMLElement {
  const element = h("section", { part: "summary", class: "summary scroll", "aria-label": "Summary", tabindex: "0" });
  session.follow(["selection", "display"], () => {
    const [{ file, alignment }, { selected }] = [session.viewer.summary(), session];
    const sets = (selected?.propertySets ?? []).map((set) =>
      h("details", {}, h("summary", {}, set.name), facts(set.properties)),
    );
    const own = selected ? [h("h3", {}, labelOf(selected)), facts(alignment)] : [];
    fill(element, [...own, h("h3", {}, "File"), facts(file), sets.length > 0 && h("h3", {}, "Properties"), ...sets]);
  });
  return element;
}
