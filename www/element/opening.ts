// What to tell the user of a file that has nothing to show.

import type { Model } from "../api/model.js";

/** The message for a file without alignments. */
export function whyEmpty(model: Model): string {
  const damage = model.findings.find((finding) => finding.rule === "broken-record")?.message;
  const advice = damage ?? "Export it as IFC 4.3, with the alignments included.";
  if (model.schema.startsWith("LandXML"))
    return `This LandXML file contains no alignment. ${damage ?? "Export it with the alignments included."}`;
  return `This IFC file (${model.schema}) contains no alignment. ${advice}`;
}
