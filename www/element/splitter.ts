// The handle that resizes two panes, by pointer or by arrow keys.

import { h } from "./dom.js";

/** Both are in pixels. */
const SMALLEST = 90;
const KEY_STEP = 24;

/** A handle that shares the room between the visible panes on either side of it, in a row or in a column. */
export function splitter(label: string, layout: "row" | "column"): HTMLElement {
  const isInRow = layout === "row";
  const handle = h("div", {
    class: "splitter",
    role: "separator",
    tabindex: "0",
    "aria-label": label,
    "aria-orientation": isInRow ? "vertical" : "horizontal",
    "aria-valuenow": "50",
  });
  const size = (pane: HTMLElement): number => (isInRow ? pane.offsetWidth : pane.offsetHeight);
  const move = (pixels: number): void => {
    const siblings = [...(handle.parentElement?.children ?? [])] as HTMLElement[];
    const isPane = (sibling: HTMLElement): boolean =>
      !sibling.matches(".splitter, .readout, .is-empty, .stage-bar, .overview") && size(sibling) > 0;
    const before = siblings.slice(0, siblings.indexOf(handle)).findLast(isPane);
    const after = siblings.slice(siblings.indexOf(handle)).find(isPane);
    if (!before || !after) return;
    const total = size(before) + size(after);
    const share = Math.max(SMALLEST, Math.min(total - SMALLEST, size(before) + pixels)) / total;
    if (isInRow) {
      before.style.flexBasis = `${share * total}px`;
    } else {
      const growth = Number(getComputedStyle(before).flexGrow) + Number(getComputedStyle(after).flexGrow);
      before.style.flexGrow = String(growth * share);
      after.style.flexGrow = String(growth * (1 - share));
    }
    handle.setAttribute("aria-valuenow", String(Math.round(100 * share)));
  };
  handle.addEventListener("pointerdown", (event) => handle.setPointerCapture(event.pointerId));
  handle.addEventListener("pointermove", (event) => {
    if (handle.hasPointerCapture(event.pointerId)) move(isInRow ? event.offsetX - 2 : event.offsetY - 2);
  });
  handle.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    move(step * KEY_STEP);
  });
  return handle;
}
