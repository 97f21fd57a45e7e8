// Mouse, touch and keyboard on a canvas.

import type { Layer } from "../generated/core.js";
import { pick } from "./session/picking.js";
import type { Session } from "./session.js";

/** Pixels that a click may wander before it is a drag. */
const SLOP = 4;
const PAN_STEP = 60;
const CURSOR_STEP = 8;
export const ZOOM_STEP = 1.6;

export const KEYS_HELP =
  "Left and right arrows move the cursor, Page Up and Page Down go to the previous or next element, Shift and arrows pan, plus and minus zoom, 0 fits.";

interface Point {
  x: number;
  y: number;
}

export function zoomAtCursor(session: Session, view: Layer, factor: number): void {
  session.viewer.zoomAtCursor(view, factor);
  session.changed("camera");
}

export function fitView(session: Session, view: Layer): void {
  session.fit(view === "plan" ? { plan: "selected" } : { strips: true });
}

/** Someone who scrolls past an embedded viewer does not mean to zoom it, until they have clicked in it. */
function letsHostScroll(canvas: HTMLCanvasElement): boolean {
  const { host } = canvas.getRootNode() as ShadowRoot;
  const { defaultView: window, documentElement: page } = canvas.ownerDocument;
  const fillsWindow =
    window === window?.top && host.clientHeight >= page.clientHeight && page.scrollHeight <= page.clientHeight;
  return !fillsWindow && !host.matches(":focus-within");
}

export function listenToPointers(canvas: HTMLCanvasElement, session: Session, view: Layer): void {
  const { viewer } = session;
  const pointers = new Map<number, Point>();
  let isDragging = false;
  const place = (event: MouseEvent): Point => ({ x: event.offsetX, y: event.offsetY });

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button > 1) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, place(event));
    isDragging = pointers.size > 1;
  });
  canvas.addEventListener("pointermove", (event) => {
    const now = place(event);
    const before = pointers.get(event.pointerId);
    if (!before) {
      canvas.title = viewer.tooltip(view, now.x, now.y) ?? "";
      canvas.classList.toggle("on-marker", canvas.title !== "");
      return session.hover(view, now.x, now.y);
    }
    isDragging ||= Math.hypot(now.x - before.x, now.y - before.y) > SLOP;
    if (!isDragging) return;
    pointers.set(event.pointerId, now);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    viewer.pan(view, (now.x - before.x) / pointers.size, (now.y - before.y) / pointers.size);
    if (other) {
      const spread = (point: Point): number => Math.max(20, Math.hypot(point.x - other.x, point.y - other.y));
      viewer.zoom(view, (now.x + other.x) / 2, (now.y + other.y) / 2, spread(now) / spread(before));
    }
    session.unhover();
    session.changed("camera");
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && !isDragging && event.button === 0)
      pick(session, view, event.offsetX, event.offsetY);
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("pointerleave", () => session.unhover());
  canvas.addEventListener("dblclick", () => fitView(session, view));

  // A touch decides at its start whether it scrolls the page, so the style must be in place before.
  canvas.addEventListener("pointerover", () => canvas.classList.toggle("lets-host-scroll", letsHostScroll(canvas)));
  canvas.addEventListener("focus", () => canvas.classList.remove("lets-host-scroll"));

  const wheel = (event: WheelEvent): void => {
    if (letsHostScroll(canvas) && !event.ctrlKey) return;
    event.preventDefault();
    const { x, y } = place(event);
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    // A pinch on a touchpad arrives as a wheel with Ctrl, in small steps.
    const zoom = Math.max(-1, Math.min(1, -event.deltaY * pixels * (event.ctrlKey ? 0.01 : 0.0025)));
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) viewer.pan(view, -event.deltaX * pixels, 0);
    else viewer.zoom(view, x, y, Math.exp(zoom));
    session.changed("camera");
    session.hover(view, x, y);
  };
  canvas.addEventListener("wheel", wheel, { passive: false });
}

export function listenToKeys(canvas: HTMLCanvasElement, session: Session, view: Layer): void {
  const pan = (x: number, y: number): void => {
    session.viewer.pan(view, x * PAN_STEP, y * PAN_STEP);
    session.changed("camera");
  };
  const step = (pixels: number, { toJoint = false } = {}): void =>
    session.goTo(session.viewer.step(view, pixels, toJoint));
  canvas.addEventListener("keydown", (event) => {
    const actions: Record<string, () => void> = {
      ArrowLeft: () => (event.shiftKey ? pan(1, 0) : step(-CURSOR_STEP)),
      ArrowRight: () => (event.shiftKey ? pan(-1, 0) : step(CURSOR_STEP)),
      ArrowUp: () => pan(0, 1),
      ArrowDown: () => pan(0, -1),
      PageUp: () => step(-1, { toJoint: true }),
      PageDown: () => step(1, { toJoint: true }),
      Home: () => session.goTo(0),
      End: () => session.goTo(session.selected?.length ?? 0),
      "+": () => zoomAtCursor(session, view, ZOOM_STEP),
      "=": () => zoomAtCursor(session, view, ZOOM_STEP),
      "-": () => zoomAtCursor(session, view, 1 / ZOOM_STEP),
      0: () => fitView(session, view),
      Escape: () => {
        session.showSegment(view, undefined);
        session.pin(null);
      },
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}
