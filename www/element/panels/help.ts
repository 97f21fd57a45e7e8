// The legend that `?` opens.

import { facts, h, menu } from "../dom.js";

const STROKES = { straight: "Straight", arc: "Circular arc", transition: "Transition" };
const PINS = { error: "Error", warning: "Warning", file: "Matter of the file", note: "Note" };
const WORDS = {
  "TS, SC, CS, ST": "Where tangent, spiral and circle meet",
  "TC, CT (PC, PT)": "Start and end of an arc",
  "BVC, EVC (PVC, PVT)": "Start and end of a vertical curve",
  "▲ PVI, H": "Where two gradients meet, and its height",
  "R, A, L": "Radius, clothoid parameter, length",
  K: "Length for 1 % change of gradient",
  "1:n": "Mean gradient of a cant ramp",
  "Above the line": "A left curve, and its cant",
  "◇, |, ⚲, △, □, ○": "Referent, sleeper, signal, sign, pier, other object",
  "◯, ×": "Crossing or join, located point",
  "‖": "Station equation",
};
const KEYS = {
  "← →, Home, End": "Move the cursor",
  "Page Up, Page Down": "Jump between joints",
  "Shift ← →, ↑ ↓": "Pan",
  "+ −, 0": "Zoom, fit",
  Esc: "Clear the cursor",
  "?": "This legend",
};

function pairs(list: Record<string, string>): HTMLElement {
  return facts(Object.entries(list).map(([name, value]) => ({ name, value })));
}

function symbols(kind: string, list: Record<string, string>): HTMLElement {
  const item = ([name, meaning]: [string, string]): HTMLElement =>
    h("li", {}, h("i", { class: `${kind} ${name}` }), meaning);
  return h("ul", { class: "symbols" }, ...Object.entries(list).map(item));
}

export function helpMenu(): [HTMLButtonElement, HTMLElement] {
  const [opener, panel] = menu("Legend and keys", () => [
    symbols("stroke", STROKES),
    symbols("badge", PINS),
    pairs(WORDS),
    h("h3", {}, "Keys, on a view"),
    pairs(KEYS),
  ]);
  Object.assign(opener, { textContent: "?", className: "", title: panel.ariaLabel, ariaLabel: panel.ariaLabel });
  return [opener, panel];
}
