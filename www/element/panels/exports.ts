import { messageOf } from "../../api/engine.js";
import type { ExportKind, ExportOptions } from "../../api/exports.js";
import { stem } from "../../api/requests.js";
import type { Canvases } from "../canvases.js";
import { button, capitalised, field, h, menu, numberInput, tick } from "../dom.js";
import { issuePictures } from "../pictures.js";
import { save } from "../save.js";
import { labelOf, type Session, VIEWS } from "../session.js";
import { stakeoutPreview } from "./stakeout.js";
import { warningNotice } from "./warnings.js";

const METRIC_PAPERS = [
  { paper: "a3", caption: "A3" },
  { paper: "a4", caption: "A4" },
] as const;
const AMERICAN_PAPERS = [
  { paper: "tabloid", caption: "11 × 17" },
  { paper: "letter", caption: "Letter" },
] as const;
const INCHES_IN_A_FOOT = 12;

/** Tables and drawings are of the selected alignment, as it is shown. */
export function exportMenu(session: Session, canvases: Canvases, notify: (message: string) => void): HTMLElement[] {
  let step: number | undefined;
  let scale: number | undefined;
  let elementTables = false;
  const [opener, panel] = menu("Export", () => {
    const { model, display, selected } = session;
    const isImperial = session.viewer.isImperial();
    const usualStep = isImperial ? 50 : 20;
    const file = stem(model.name);
    const own = `${file} ${selected ? labelOf(selected) : ""}`;
    const item = (caption: string, name: string, make: () => BlobPart | Promise<BlobPart>): HTMLElement =>
      button(caption, async () => {
        panel.hidePopover();
        try {
          save(new Blob([await make()], { type: "application/octet-stream" }), name);
        } catch (error) {
          notify(messageOf(error));
        }
      });
    const shown = (): ExportOptions => ({
      alignment: selected?.id,
      source: display.source === "layout" || display.source === "geometry" ? display.source : undefined,
      map: display.map,
      step: step ?? usualStep,
      units: isImperial ? "feet" : "metres",
      angles: display.angles,
      perMille: display.perMille,
      scale: scale && isImperial ? scale * INCHES_IN_A_FOOT : scale,
    });
    const bytes =
      (kind: ExportKind, further: ExportOptions = {}) =>
      (): BlobPart => {
        const remarks: string[] = [];
        const onRemark = (remark: string): number => remarks.push(remark);
        // The menu has shown the warnings already.
        const made = model.export(kind, { ...shown(), ...further, onRemark, onWarning: () => {} });
        notify(
          remarks.slice(0, 5).join(" ") + (remarks.length > 5 ? ` There are ${remarks.length - 5} more remarks.` : ""),
        );
        return made as BlobPart;
      };
    const ifc = (horizontal: "shared" | "separate"): (() => BlobPart) =>
      bytes("ifc", { horizontal, alignment: undefined, source: undefined, map: false });
    const preview = (): void => {
      const dialog = stakeoutPreview(session, shown(), `${own} stakeout.csv`);
      panel.after(dialog);
      dialog.showPopover();
      dialog.querySelector("button")?.focus();
    };
    const denominator = numberInput(scale, "auto", (value) => {
      scale = value;
    });
    const row = (caption: string, ...items: HTMLElement[]): HTMLElement =>
      h("div", { class: "field", role: "group", "aria-label": caption }, h("span", {}, caption), ...items);
    const interval = numberInput(step, String(usualStep), (value) => {
      step = value;
    });
    // A new IFC file holds every layer of every alignment and the map conversion, so it has every warning.
    const warnings = model.warnings(model.compared ? "differences" : "ifc");
    return [
      warningNotice("Exports that these errors affect will include a warning.", warnings),
      row(
        "Report",
        item("HTML", `${file} report.html`, () => model.sha256().then(bytes("report", { elementTables }))),
      ),
      session.hasDesign &&
        tick("Include the table of all elements", elementTables, (isOn) => {
          elementTables = isOn;
        }),
      row(
        "Issues",
        item(
          "BCF",
          `${file}.bcf`,
          async () =>
            model.export("bcf", {
              topics: "issues",
              snapshots: await issuePictures(session),
            }) as Uint8Array<ArrayBuffer>,
        ),
      ),
      row(
        "All findings",
        item("CSV", `${file} findings.csv`, bytes("findings-csv")),
        item("JSON", `${file} findings.json`, bytes("findings-json")),
      ),
      row("IFC with one shared horizontal alignment", item("IFC", `${file} alignments.ifc`, ifc("shared"))),
      row("IFC with a copy for each profile", item("IFC", `${file} alignments.ifc`, ifc("separate"))),
      row(
        "LandXML",
        item(
          "XML",
          `${file} alignments.xml`,
          bytes("landxml", { alignment: undefined, source: undefined, map: false }),
        ),
      ),
      model.compared && row("Differences", item("CSV", `${file} differences.csv`, bytes("differences"))),
      session.viewer.objectKinds().length > 0 &&
        row("Objects", item("CSV", `${file} objects.csv`, bytes("objects", { alignment: undefined }))),
      row("CAD, all alignments", item("DXF", `${file}.dxf`, bytes("dxf", { alignment: undefined }))),
      h("h3", {}, selected && labelOf(selected)),
      row(
        "Sheets",
        isImperial ? field('1" =', denominator, "'") : field("1:", denominator),
        ...(isImperial ? AMERICAN_PAPERS : METRIC_PAPERS).map(({ paper, caption }) =>
          item(caption, `${own} sheets.html`, bytes("sheets", { paper })),
        ),
      ),
      row("CAD, this alignment", item("DXF", `${own}.dxf`, bytes("dxf"))),
      session.hasDesign && row("Design table", item("CSV", `${own} design.csv`, bytes("design"))),
      row("Stakeout table, with offsets and bearings", button("Preview…", preview)),
      row(
        "Centre line coordinates",
        field("every", interval, isImperial ? "ft" : "m"),
        item("CSV", `${own} setting-out.csv`, bytes("setting-out")),
      ),
      ...(["horizontal", "vertical", "cant"] as const).map((kind) =>
        row(
          `${capitalised(kind === "cant" ? session.words.cant : kind)} segments`,
          item("CSV", `${own} ${kind}.csv`, bytes(kind)),
        ),
      ),
      ...VIEWS.map((view) =>
        row(
          `${capitalised(session.nameOf(view))} drawing`,
          item("SVG", `${own} ${view}.svg`, () => session.viewer.svg(view)),
          item("PNG", `${own} ${view}.png`, () => canvases.png(view)),
        ),
      ),
    ];
  });
  return [opener, panel];
}
