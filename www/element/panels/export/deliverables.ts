// What can be exported, by deliverable. The drawings have a file of their own.

import { nothing } from "lit-html";
import type { ExportKind, ExportOptions } from "../../../api/exports.js";
import { capitalised } from "../../dom.js";
import { issuePictures } from "../../pictures.js";
import { choice, field, type Option, tick } from "../../templates.js";
import { mapSystemName, projectSystemName, stakeoutFields } from "../survey/stakeout-fields.js";
import { type Context, type Deliverable, exported } from "./deliverable.js";
import { drawings } from "./drawings.js";

/** One choice among a deliverable's formats. It falls back to the first if the chosen one is no longer on offer. */
function formatChoice<Value extends string>(
  { changed }: Context,
  caption: string,
  options: () => Option<Value>[],
): { value(): Value; field(): unknown } {
  let chosen: Value | undefined;
  const value = (): Value => (options().find((option) => option.value === chosen) ?? options()[0])?.value as Value;
  const choose = (picked: Value): void => {
    chosen = picked;
    changed();
  };
  return { value, field: () => field(caption, choice(options(), value(), choose)) };
}

function report({ session, changed }: Context): Deliverable {
  let elementTables = false;
  const setElementTables = (isOn: boolean): void => {
    elementTables = isOn;
    changed();
  };
  return {
    name: "Report",
    description: "The result, your review, and each issue with a close-up. It is one file to send to a client.",
    fields: () =>
      session.hasDesign ? tick("Include the table of all elements", elementTables, setElementTables) : nothing,
    async make() {
      await session.model.sha256();
      const options = { ...session.exportOptions, elementTables };
      // The report lists the geometry errors itself.
      return { ...exported(session, "report", options, session.nameForFile("report.html")), warnings: [] };
    },
  };
}

function stakeout({ session }: Context): Deliverable {
  return {
    name: "Stakeout",
    description:
      "Coordinates and heights at regular stations and at the main points of the selected alignment, as CSV.",
    fields: () => stakeoutFields(session),
    make: () =>
      exported(session, "stakeout", session.surveying.stakeoutOptions, session.nameForSelected("stakeout.csv")),
  };
}

function cad(context: Context): Deliverable {
  const { session } = context;
  const scope = formatChoice(context, "Alignments", () => [
    { value: "all", caption: "All" },
    { value: "selected", caption: "Only the selected" },
  ]);
  const system = formatChoice(context, "Coordinates", () => [
    ...(session.model.hasMapConversion ? [{ value: "map", caption: mapSystemName(session.model) }] : []),
    { value: "project", caption: projectSystemName(session.model) },
  ]);
  return {
    name: "CAD",
    description:
      "A DXF with the plan, the 3D line, the stations and the issues on layers. The preview is the plan on screen.",
    fields: () => [scope.field(), system.field()],
    make() {
      const isAll = scope.value() === "all";
      const options = { ...session.exportOptions, map: system.value() === "map", step: session.surveying.usualStep };
      const name = isAll ? session.nameForFile("plan.dxf") : session.nameForSelected("plan.dxf");
      const made = exported(session, "dxf", isAll ? { ...options, alignment: undefined } : options, name);
      return { ...made, preview: { page: session.viewer.svg("plan") } };
    },
  };
}

function gis(context: Context): Deliverable {
  const { session } = context;
  const format = formatChoice<ExportKind>(context, "Format", () => [
    { value: "geojson", caption: "GeoJSON, for GIS" },
    { value: "kml", caption: "KML, for Google Earth" },
  ]);
  return {
    name: "GIS",
    description: "All alignments as lines and the issues as points, in longitude and latitude.",
    fields: format.field,
    make() {
      const { core, exportOptions } = session;
      if (!core.isOnEarth())
        throw new Error(`${core.whereabouts().remark} Choose the system under Map, above the plan.`);
      const kind = format.value();
      return exported(session, kind, { ...exportOptions, alignment: undefined }, session.nameForFile(`map.${kind}`));
    },
  };
}

function model(context: Context): Deliverable {
  const { session } = context;
  const format = formatChoice(context, "Format", () => [
    { value: "shared", caption: "IFC with one shared horizontal alignment" },
    { value: "separate", caption: "IFC with a copy for each profile" },
    { value: "landxml", caption: "LandXML" },
  ]);
  return {
    name: "Model",
    description:
      "A new file that holds all alignments and nothing else. To keep the rest of the file, use the Repair task.",
    fields: format.field,
    make() {
      const { units } = session.exportOptions;
      const chosen = format.value();
      if (chosen === "landxml") return exported(session, "landxml", { units }, session.nameForFile("alignments.xml"));
      const options: ExportOptions = { units, horizontal: chosen === "shared" ? "shared" : "separate" };
      return exported(session, "ifc", options, session.nameForFile("alignments.ifc"));
    },
  };
}

function issues(context: Context): Deliverable {
  const { session } = context;
  const format = formatChoice<ExportKind>(context, "Format", () => [
    { value: "bcf", caption: "BCF, a topic for each issue" },
    { value: "findings-csv", caption: "CSV, a row for each finding" },
    { value: "findings-json", caption: "JSON, the whole check" },
  ]);
  return {
    name: "Issues",
    description: "The issues for a coordination tool or a spreadsheet. A finding is one rule's result at one location.",
    fields: format.field,
    make() {
      const kind = format.value();
      if (kind !== "bcf") {
        const name = session.nameForFile(kind === "findings-csv" ? "findings.csv" : "findings.json");
        return exported(session, kind, session.exportOptions, name);
      }
      const topics = session.model.causes.map(
        ({ title, location, severity, comment }, index) =>
          `${index + 1}. ${capitalised(severity)}${comment === null ? "" : ", accepted"}: ${title} (${location})`,
      );
      const content = async (): Promise<BlobPart> =>
        session.model.export("bcf", { topics: "issues", snapshots: await issuePictures(session) }) as BlobPart;
      return {
        fileName: session.nameForFile("issues.bcf"),
        preview: { text: topics.join("\n") || "No issues." },
        content,
      };
    },
  };
}

function data(context: Context): Deliverable {
  const { session } = context;
  const offer = (value: ExportKind, caption: string, isOffered = true): Option<ExportKind>[] =>
    isOffered ? [{ value, caption }] : [];
  const table = formatChoice(context, "Table", () => [
    ...offer("horizontal", "Horizontal segments"),
    ...offer("vertical", "Vertical segments"),
    ...offer("cant", `${capitalised(session.words.cant)} segments`),
    ...offer("design", "Design values", session.hasDesign),
    ...offer("objects", "Objects along all alignments", session.viewer.objectKinds().length > 0),
    ...offer("differences", "Differences of the two files", session.model.compared !== null),
  ]);
  return {
    name: "Data",
    description: "A table of the selected alignment as CSV, with every digit, for further calculation.",
    fields: table.field,
    make() {
      const kind = table.value();
      const name = `${kind}.csv`;
      if (kind === "objects")
        return exported(session, kind, { ...session.exportOptions, alignment: undefined }, session.nameForFile(name));
      return exported(
        session,
        kind,
        session.exportOptions,
        kind === "differences" ? session.nameForFile(name) : session.nameForSelected(name),
      );
    },
  };
}

export function deliverables(context: Context): Deliverable[] {
  return [report, drawings, stakeout, cad, gis, model, issues, data].map((deliverable) => deliverable(context));
}
