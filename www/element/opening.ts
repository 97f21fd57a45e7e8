// What a newly read file starts with.

import type { Model } from "../api/model.js";
import type { Display } from "../generated/core.js";
import { BANDS } from "./session/display.js";
import { Session } from "./session.js";

/** The message for a file without alignments. */
export function whyEmpty(model: Model): string {
  const damage = model.findings.find((finding) => finding.rule === "broken-record")?.message;
  const advice = damage ?? "Export it as IFC 4.3, with the alignments included.";
  if (model.schema.startsWith("LandXML"))
    return `This LandXML file contains no alignment. ${damage ?? "Export it with the alignments included."}`;
  return `This IFC file (${model.schema}) contains no alignment. ${advice}`;
}

/** A new session, which keeps those settings of the previous file's `display` that suit any file. */
export function sessionOf(model: Model, display: Display | undefined): Session {
  const session = new Session(model);
  const { perMille, angles, bands, northUp, rails } = display ?? session.display;
  session.show({
    perMille,
    angles,
    bands: bands.filter((shown) => BANDS.includes(shown)),
    northUp,
    rails,
  });
  return session;
}
