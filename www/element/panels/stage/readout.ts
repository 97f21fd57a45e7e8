// The values at the cursor.

import { html, type TemplateResult } from "lit-html";
import { Component } from "../../component.js";
import { h } from "../../dom.js";
import type { Session } from "../../session.js";

export class Readout extends Component {
  constructor(session: Session) {
    const element = h("section", { part: "readout", class: "readout", "aria-label": "At the cursor", tabindex: "0" });
    super(session, element, ["cursor", "selection", "display", "findings"]);
  }

  protected render(): TemplateResult {
    const facts = this.session.viewer.readout();
    return html`<dl>${facts.map(({ name, value }) => html`<div data-name=${name}><dt>${name}</dt><dd>${value || "–"}</dd></div>`)}</dl>`;
  }
}
