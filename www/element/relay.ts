// Turns a session's changes into the element's events.

import type { ViewerEventMap } from "./events.js";
import type { Session } from "./session.js";

type Emit = <Type extends keyof ViewerEventMap>(type: Type, detail: ViewerEventMap[Type]["detail"]) => void;

export function relayEvents(session: Session, emit: Emit): void {
  let lastCursor = session.cursor;
  let lastPinned = session.pinned;
  session.follow(["selection", "findings", "finding", "display", "camera", "task"], () => emit("place", null));
  session.on(["cursor", "segment"], () => {
    if (session.pinned !== lastPinned) emit("place", null);
    lastPinned = session.pinned;
  });
  session.on(
    ["selection"],
    () => session.selected && emit("select", { alignment: session.selected.id, name: session.selected.name }),
  );
  session.on(["comments", "review"], () => emit("review", { result: session.model.result }));
  session.on(["cursor"], () => {
    if (session.cursor === lastCursor) return;
    lastCursor = session.cursor;
    emit("cursor", {
      alignment: session.selected?.id ?? null,
      distance: session.cursor,
      station: session.viewer.cursorStation() ?? null,
    });
  });
}
