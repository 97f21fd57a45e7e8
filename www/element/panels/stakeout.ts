// The stakeout table's options, above its first rows.

import { messageOf } from "../../api/engine.js";
import { type ExportOptions, exportRequest } from "../../api/exports.js";
import { button, field, fill, h, numberInput, tick } from "../dom.js";
import { save } from "../save.js";
import type { Session } from "../session.js";
import { warningNotice } from "./warnings.js";

const PREVIEWED = 100;

/** Offsets are parted by semicolons or spaces, since a comma may be a decimal one. */
function readOffsets(text: string): number[] {
  const words = text.split(/,?[\s;]+/).filter(Boolean);
  const offsets = words.map((word) => Number(word.replace(",", ".").replace("−", "-")));
  if (offsets.some(Number.isNaN)) throw new Error("Separate the offsets with semicolons, for example 2.5; -2.5.");
  return offsets;
}

/** `options` say how the line is shown. The panel removes itself when it closes. */
export function stakeoutPreview(session: Session, shown: ExportOptions, fileName: string): HTMLElement {
  const options = { ...shown, decimalComma: (0.5).toLocaleString(navigator.language).includes(",") };
  const unit = options.units === "feet" ? "ft" : "m";
  const table = h("div", { class: "scroll", tabindex: "0" });
  const notice = h("div");
  const offsets = h("input", { placeholder: "2.5; -2.5", size: "9", input: () => update() });
  const store = button("Save CSV", () =>
    save(new Blob([session.model.export("stakeout", options) as BlobPart]), fileName),
  );
  store.classList.add("primary");

  const update = (change: ExportOptions = {}): void => {
    store.disabled = true;
    try {
      Object.assign(options, change, { offsets: readOffsets(offsets.value) });
      const [head = "", ...rows] = session.core.stakeoutPreview(exportRequest("stakeout", options), PREVIEWED);
      const row = (tag: "th" | "td", line: string): HTMLElement =>
        h("tr", {}, ...line.split("\t").map((cell) => h(tag, {}, cell)));
      fill(table, [
        h("table", {}, h("thead", {}, row("th", head)), h("tbody", {}, ...rows.map((line) => row("td", line)))),
        rows.length === PREVIEWED &&
          h("p", {}, `These are the first ${PREVIEWED} rows. The saved file contains all rows.`),
      ]);
      fill(notice, [warningNotice("These values may be wrong.", session.model.warnings("stakeout", options))]);
      store.disabled = false;
    } catch (error) {
      fill(table, [h("p", { role: "alert" }, messageOf(error))]);
    }
  };
  const controls = h(
    "div",
    { class: "controls" },
    h("h2", {}, "Stakeout table"),
    field(
      "Interval",
      numberInput(undefined, String(shown.step), (step) => update({ step: step ?? shown.step })),
      unit,
    ),
    field("Offsets to the left", offsets, unit),
    tick("Decimal comma", options.decimalComma, (decimalComma) => update({ decimalComma })),
    h("div", { class: "spacer" }),
    store,
    button("Close", () => panel.hidePopover()),
  );
  const toggle = (event: ToggleEvent): void => {
    if (event.newState === "closed") panel.remove();
  };
  const panel = h(
    "div",
    { popover: "auto", class: "menu preview", role: "dialog", "aria-label": "Stakeout table", toggle },
    controls,
    notice,
    table,
  );
  update();
  return panel;
}
