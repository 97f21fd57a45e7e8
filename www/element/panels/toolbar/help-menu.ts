// The legend and the keys, which `?` opens.

import { html, type TemplateResult } from "lit-html";
import type { Vocabulary } from "../../../generated/core.js";
import { Menu } from "../../component.js";
import { capitalised } from "../../dom.js";
import type { Session } from "../../session.js";
import { facts } from "../../templates.js";

const SEVERITIES = { error: "Error", warning: "Warning", note: "Note" };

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

function pairs(list: Record<string, string>): TemplateResult {
  return facts(Object.entries(list).map(([name, value]) => ({ name, value })));
}

function symbols(kind: string, list: Record<string, string>): TemplateResult {
  const items = Object.entries(list).map(([name, meaning]) => html`<li><i class="${kind} ${name}"></i>${meaning}</li>`);
  return html`<ul class="symbols">${items}</ul>`;
}

export class HelpMenu extends Menu {
  constructor(session: Session) {
    const name = "Legend and keys";
    super(session, name, ["display"]);
    Object.assign(this.opener, { textContent: "?", className: "", title: name, ariaLabel: name });
    // It may have to be scrolled, and has no control that would take the focus.
    this.element.tabIndex = 0;
  }

  protected render(): TemplateResult {
    const { words } = this.session;
    return html`${symbols("stroke", strokes(words))}${symbols("badge", SEVERITIES)}${pairs(abbreviations(words))}
      <h2>Keys in a drawing</h2>${pairs(KEYS)}`;
  }
}
