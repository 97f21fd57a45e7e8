import type { ViewerEventMap } from "./events.js";
import type { Session } from "./session.js";

type Emit = <Type extends keyof ViewerEventMap>(type: Type, detail: ViewerEventMap[Type]["detail"]) => void;

/** Turns a session's changes into the element's events. */
export function relayEvents(session: Session, emit: Emit): void {
  let [last, pinned] = [session.cursor, session.pinned];
  session.follow(["selection", "findings", "finding", "display", "camera"], () => emit("place", null));
  session.on(["cursor", "segment"], () => {
    if (session.pinned !== pinned) emit("place", null);
    pinned = session.pinned;
  });
  session.on(
    ["selection"],
    () => session.selected && emit("select", { alignment: session.selected.id, name: session.selected.name }),
  );
  session.on(["cursor"], () => {
    if (session.cursor === last) return;
    last = session.cursor;
    const [alignment, distance] = [session.selected?.id ?? null, last];
    emit("cursor", { alignment, distance, station: session.viewer.cursorStation() ?? null });
  });
}
