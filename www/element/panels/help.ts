// The legend that `?` opens.

import type { Vocabulary } from "../../generated/core.js";
import { capitalised, facts, h, menu } from "../dom.js";
import type { Session } from "../session.js";

const PINS = { error: "Error", warning: "Warning", note: "Note" };

function strokes({ straight, transition }: Vocabulary): Record<string, string> {
  return { straight: capitalised(straight), arc: "Circular arc", transition: capitalised(transition) };
}

function abbreviations({ straight, transition, gradient, height, cant }: Vocabulary): Record<string, string> {
  return {
    "TS, SC, CS, ST": `Points between ${straight}, ${transition} and circular arc`,
    "TC, CT (PC, PT)": "Start and end of a circular arc",
    "BVC, EVC (PVC, PVT)": "Start and end of a vertical curve",
    "▲ PVI, H": `Point of vertical intersection, and its ${height}`,
    "R, A, L": `Radius, ${transition} parameter, length`,
    K: `Length for a 1 % change of ${gradient}`,
    "1:n": `Mean slope of a ${cant} ramp`,
    "Above the axis": `A left-hand curve, and its ${cant}`,
    "◇, |, ⚲, △, □, ○": "Referent, sleeper, signal, sign, pier, other object",
    "◯, ×": "Crossing or junction, located point",
    "‖": "Station equation",
  };
}

const KEYS = {
  "← →, Home, End": "Move the cursor",
  "Page Up, Page Down": "Go to the previous or next element",
  "Shift ← →, ↑ ↓": "Pan",
  "+ −, 0": "Zoom, fit",
  Esc: "Clear the cursor",
  "?": "Show this legend",
};

function pairs(list: Record<string, string>): HTMLElement {
  return facts(Object.entries(list).map(([name, value]) => ({ name, value })));
}

function symbols(kind: string, list: Record<string, string>): HTMLElement {
  const item = ([name, meaning]: [string, string]): HTMLElement =>
    h("li", {}, h("i", { class: `${kind} ${name}` }), meaning);
  return h("ul", { class: "symbols" }, ...Object.entries(list).map(item));
}

export function helpMenu(session: Session): [HTMLButtonElement, HTMLElement] {
  const [opener, panel] = menu("Legend and keys", () => [
    symbols("stroke", strokes(session.words)),
    symbols("badge", PINS),
    pairs(abbreviations(session.words)),
    h("h3", {}, "Keys in a drawing"),
    pairs(KEYS),
  ]);
  Object.assign(opener, { textContent: "?", className: "", title: panel.ariaLabel, ariaLabel: panel.ariaLabel });
  return [opener, panel];
}
