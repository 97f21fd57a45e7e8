// What to tell the user of a file that has nothing to show.

import { Model } from "../api/model.js";

export function isTerrainOnly(model: Model): boolean {
  return model.alignments.length === 0 && Model.fileOf(model).core.mayHaveTerrain();
}

/** The message for a file without alignments. */
export function whyEmpty(model: Model): string {
  const damage = model.findings.find((finding) => finding.rule === "broken-record")?.message;
  const advice = damage ?? "Export it as IFC 4.3, with the alignments included.";
  const terrain = isTerrainOnly(model)
    ? " To use its terrain as the ground, open an alignment and then drop this file."
    : "";
  if (model.schema.startsWith("LandXML"))
    return `This LandXML file contains no alignment. ${damage ?? "Export it with the alignments included."}${terrain}`;
  return `This IFC file (${model.schema}) contains no alignment. ${advice}${terrain}`;
}
