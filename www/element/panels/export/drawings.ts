// The deliverable Drawings: plan and profile sheets, or one view as it stands.

import { nothing } from "lit-html";
import type { ExportOptions, TitleBlock } from "../../../api/exports.js";
import type { Layer } from "../../../generated/core.js";
import { capitalised } from "../../dom.js";
import { labelOf, VIEWS } from "../../session.js";
import { choice, field, numberInput, type Option, textInput } from "../../templates.js";
import { type Context, type Deliverable, exported, type Made } from "./deliverable.js";

type Paper = NonNullable<ExportOptions["paper"]>;

const PAPERS: Option<Paper>[] = [
  { value: "a3", caption: "A3" },
  { value: "a4", caption: "A4" },
  { value: "tabloid", caption: "11 × 17 in" },
  { value: "letter", caption: "8.5 × 11 in" },
];
const FORMATS: Option<"svg" | "png">[] = [
  { value: "svg", caption: "SVG" },
  { value: "png", caption: "PNG" },
];
const TITLE_BLOCK: Option<keyof TitleBlock>[] = [
  { value: "project", caption: "Project" },
  { value: "title", caption: "Title" },
  { value: "number", caption: "Drawing number" },
  { value: "revision", caption: "Revision" },
  { value: "drawnBy", caption: "Drawn by" },
  { value: "checkedBy", caption: "Checked by" },
];
const INCHES_IN_A_FOOT = 12;

interface Choices {
  subject: "sheets" | Layer;
  format: "svg" | "png";
  paper?: Paper;
  /** The denominator. */
  scale?: number | undefined;
  titleBlock: TitleBlock;
}

export function drawings({ session, canvases, changed }: Context): Deliverable {
  const { viewer, model } = session;
  const choices: Choices = { subject: "sheets", format: "svg", titleBlock: {} };
  const set = (change: Partial<Choices>): void => {
    Object.assign(choices, change);
    changed();
  };
  const paper = (): Paper => choices.paper ?? (viewer.isImperial() ? "tabloid" : "a3");

  const sheetFields = (): unknown[] => {
    const factor = viewer.isImperial() ? INCHES_IN_A_FOOT : 1;
    const scale = numberInput(choices.scale && choices.scale / factor, "auto", (typed) =>
      set({ scale: typed && typed * factor }),
    );
    const usual: TitleBlock = { project: model.project, title: session.selected && labelOf(session.selected) };
    const titleFields = TITLE_BLOCK.map(({ value: key, caption }) => {
      const setText = (text: string): void => set({ titleBlock: { ...choices.titleBlock, [key]: text } });
      return field(caption, textInput(choices.titleBlock[key] ?? "", usual[key] ?? "", setText));
    });
    return [
      field(
        "Paper",
        choice(PAPERS, paper(), (paper) => set({ paper })),
      ),
      viewer.isImperial() ? field('Scale 1" =', scale, "ft") : field("Scale 1 :", scale),
      titleFields,
    ];
  };

  const picture = (view: Layer): Made => {
    const svg = viewer.svg(view);
    const fileName = session.nameForSelected(`${view}.${choices.format}`);
    const content = (): BlobPart | Promise<BlobPart> => (choices.format === "png" ? canvases.png(view) : svg);
    return { fileName, preview: { page: svg }, content };
  };

  return {
    name: "Drawings",
    description: "Plan and profile sheets of the selected alignment, true to scale, or one view as it is shown now.",
    fields() {
      const views = VIEWS.map((view) => ({ value: view, caption: `${capitalised(session.nameOf(view))} view` }));
      const subjects: Option<Choices["subject"]>[] = [
        { value: "sheets", caption: "Plan and profile sheets" },
        ...views,
      ];
      const isSheets = choices.subject === "sheets";
      return [
        field(
          "Drawing",
          choice(subjects, choices.subject, (subject) => set({ subject })),
        ),
        isSheets ? sheetFields() : nothing,
        isSheets
          ? nothing
          : field(
              "Format",
              choice(FORMATS, choices.format, (format) => set({ format })),
            ),
      ];
    },
    make() {
      const { subject, scale, titleBlock } = choices;
      if (subject !== "sheets") return picture(subject);
      const options = { ...session.exportOptions, paper: paper(), scale, titleBlock };
      return exported(session, "sheets", options, session.nameForSelected("sheets.html"));
    },
  };
}
