// What a click or a tap in a drawing does.

import type { Layer } from "../../generated/core.js";
import type { Session } from "../session.js";

export function pick(session: Session, view: Layer, x: number, y: number): void {
  const hit = session.viewer.hit(view, x, y);
  if (hit.kind === "places" && session.tasks.current === "check") {
    session.issues.showNextOf(hit.places);
    return;
  }
  if (hit.kind === "feature") {
    session.choose(hit.feature);
    return;
  }
  if (session.card) session.choose(undefined);
  if (hit.kind === "segment") session.select(hit.alignment, { fly: false });
  session.showSegment(view, hit.kind === "segment" ? hit.segment : undefined);
  session.pinned = session.viewer.hover(view, x, y) ?? null;
  session.hover(view, x, y);
}
