// What stands in the bar above each view.

import { button, choice, field, fill, h, numberInput, setText } from "../dom.js";
import type { Session } from "../session.js";

const EXAGGERATIONS = [1, 2, 5, 10, 20, 50, 100, 200];

export function planControls(session: Session): HTMLElement[] {
  const hasSeveral = session.model.alignments.filter(({ parent }) => parent === null).length > 1;
  return [
    h("div", { class: "spacer" }),
    ...(hasSeveral ? [button("Show all", () => session.fit({ plan: "all" }))] : []),
  ];
}

/** The alignments on the selected plan: each can be hidden, and tells its height at the cursor. */
function legend(session: Session): HTMLElement {
  const list = h("ul", { class: "legend", "aria-label": "Profiles on this plan" });
  let members = "";
  session.follow(["cursor", "selection", "display"], () => {
    const rows = session.viewer.comparison();
    if (members !== rows.map(({ id }) => id).join()) {
      members = rows.map(({ id }) => id).join();
      const items = rows.map(({ id, name, series }) => {
        const box: HTMLInputElement = h("input", { type: "checkbox", change: () => session.hide(id, !box.checked) });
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

export function profileControls(session: Session): HTMLElement[] {
  const options = EXAGGERATIONS.map((factor): [string, string] => [String(factor), `× ${factor}`]);
  const exaggeration = choice([["", "Auto"], ...options], "", (value) =>
    session.show({ exaggeration: Number(value) || undefined }),
  );
  return [h("div", { class: "spacer" }), field("Exaggeration", exaggeration), legend(session)];
}

export function cantControls(session: Session): HTMLElement[] {
  const controls = h("div", { class: "controls" });
  let built = "";
  session.follow(["display", "selection"], () => {
    const { selected, display, viewer } = session;
    const family = session.model.alignments.filter(({ id, parent }) => id === selected?.id || parent === selected?.id);
    controls.hidden = !family.some(({ layout, geometry }) => [...layout, ...geometry].includes("cant"));
    const [speedUnit, speedSymbol, cantUnit, cantSymbol] = viewer.isImperial()
      ? [0.44704, "mph", 0.0254, "in"]
      : [1 / 3.6, "km/h", 0.001, "mm"];
    const stated = new Set(
      family.flatMap(({ designSpeeds }) => designSpeeds.map((own) => Math.round(own.metresPerSecond / speedUnit))),
    );
    const placeholder = stated.size > 1 ? "from file" : [...stated].join();
    // Building them anew on every change would take the focus from the one being typed in.
    if (built === placeholder + speedSymbol) return;
    built = placeholder + speedSymbol;
    const speed = numberInput(display.speed && display.speed / speedUnit, placeholder, (own) =>
      session.show({ speed: own && own * speedUnit }),
    );
    const limit = numberInput(display.deficiencyLimit && display.deficiencyLimit / cantUnit, "", (own) =>
      session.show({ deficiencyLimit: own && own * cantUnit }),
    );
    fill(controls, [field("Speed", speed, speedSymbol), field("Deficiency limit", limit, cantSymbol)]);
  });
  return [h("div", { class: "spacer" }), controls];
}
