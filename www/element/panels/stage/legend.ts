// The alignments on the selected plan: each can be hidden, and tells its height at the cursor.

import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { LegendLine } from "../../../generated/core.js";
import { Component } from "../../component.js";
import { h } from "../../dom.js";
import type { Session } from "../../session.js";

const SERIES_COUNT = 6;

export class Legend extends Component {
  constructor(session: Session) {
    const element = h("ul", { class: "legend", "aria-label": "Profiles on this plan" });
    super(session, element, ["cursor", "selection", "display", "hidden"]);
  }

  protected render(): unknown {
    const lines = this.session.viewer.comparison();
    return lines.length > 1 ? lines.map((line) => this.#line(line)) : nothing;
  }

  #line({ id, name, series, shown, height, difference, earthworks }: LegendLine): TemplateResult {
    const toggle = (): void => this.session.hide(id, { isHidden: shown });
    return html`<li class="series-${(series % SERIES_COUNT) + 1}">
      <label><input type="checkbox" .checked=${live(shown)} ?disabled=${id === this.session.selected?.id} @change=${toggle}><b>${name}</b></label>
      <span>${[height, difference, earthworks].filter(Boolean).join(", ")}</span>
    </li>`;
  }
}
