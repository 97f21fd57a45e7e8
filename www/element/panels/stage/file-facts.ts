// What is known of the selected alignment and of the file.

import { html, nothing, type TemplateResult } from "lit-html";
import { Component } from "../../component.js";
import { h } from "../../dom.js";
import { labelOf, type Session } from "../../session.js";
import { facts } from "../../templates.js";

export class FileFacts extends Component {
  constructor(session: Session) {
    const element = h("section", {
      part: "summary",
      class: "summary",
      "aria-label": "Summary",
      tabindex: "0",
      hidden: true,
    });
    super(session, element, ["selection", "display"]);
  }

  protected render(): TemplateResult {
    const { selected, viewer } = this.session;
    const { file, alignment } = viewer.summary();
    const sets = (selected?.propertySets ?? []).map(
      ({ name, properties }) => html`<details><summary>${name}</summary>${facts(properties)}</details>`,
    );
    return html`${selected ? html`<h2>${labelOf(selected)}</h2>${facts(alignment)}` : nothing}
      <h2>File</h2>${facts(file)} ${sets.length > 0 ? html`<h2>Properties</h2>${sets}` : nothing}`;
  }
}
