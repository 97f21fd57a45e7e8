// The Survey task: staking out, the station and offset of measured points, and the objects along the alignment.

import { html, nothing, type TemplateResult } from "lit-html";
import { messageOf } from "../../../api/engine.js";
import { Component } from "../../component.js";
import { grouped, h } from "../../dom.js";
import { POINT_ENDINGS } from "../../endings.js";
import type { Host } from "../../host.js";
import type { Session } from "../../session.js";
import { button, field, fileButton, primaryButton, textInput, tick } from "../../templates.js";
import { stakeoutFields } from "./stakeout-fields.js";

const EXAMPLE = "Coordinates: P1, 452300.12, 4539420.55, 12.3\nOr instead stations and offsets: 1+200 -3.5";

export class SurveyPanel extends Component {
  readonly #host: Host;

  constructor(session: Session, host: Host) {
    const element = h("section", { part: "survey", class: "survey panel", "aria-label": "Survey", hidden: true });
    super(session, element, ["survey", "selection", "display", "feature"]);
    this.#host = host;
  }

  protected render(): TemplateResult {
    return html`<h2>Stakeout</h2>
      ${stakeoutFields(this.session)}
      <div class="controls">
        ${primaryButton("Save stakeout table", () => this.#saveStakeout())}
        ${button("Show it", () => this.session.tasks.openTable("stakeout"))}
      </div>
      <h2>Station and offset of points</h2>
      ${this.#points()} ${this.#objects()}`;
  }

  #saveStakeout(): void {
    const { session } = this;
    try {
      const bytes = session.model.export("stakeout", session.surveying.stakeoutOptions);
      session.save(new Blob([bytes as BlobPart]), session.nameForSelected("stakeout.csv"));
    } catch (error) {
      this.#host.notify(messageOf(error));
    }
  }

  #points(): TemplateResult {
    const { session } = this;
    const { surveying } = session;
    const { count, remarks, choices } = surveying.located;
    const locate = (): void =>
      surveying.takePoints(new TextEncoder().encode(this.element.querySelector("textarea")?.value));
    const save = (): void =>
      session.save(new Blob([session.viewer.locatedCsv() as BlobPart]), session.nameForSelected("points.csv"));
    const setColumns = (columns: string): void => surveying.setColumns(columns);
    const answer = (columns: string): TemplateResult =>
      button(columns.replaceAll(",", ", "), () => setColumns(columns));
    const columns = field("Columns", textInput(surveying.columns, "name,northing,easting,height", setColumns));
    return html`<textarea
        rows="3" aria-label="Points" spellcheck="false" placeholder=${EXAMPLE} @paste=${() => setTimeout(locate)}
      ></textarea>
      <div class="controls">
        ${button("Locate", locate)}
        ${fileButton("Open CSV…", "File of points", POINT_ENDINGS, (file) => surveying.openPoints(file))}
        ${count > 0 ? button("Save points", save) : nothing}
      </div>
      <div role="status">${remarks.map((remark) => html`<p>${remark}</p>`)}<div class="controls">${choices.map(answer)}</div></div>
      ${count > 0 || remarks.length > 0 ? columns : nothing}`;
  }

  #objects(): unknown {
    const { session } = this;
    const { viewer } = session;
    const toggle = (caption: string, isOn: boolean, change: (isOn: boolean) => void): TemplateResult =>
      tick(caption, isOn, (isNowOn) => {
        change(isNowOn);
        session.changed("feature");
      });
    const ticks = viewer
      .objectKinds()
      .map(({ name, glyph, count, shown }) =>
        toggle(`${glyph} ${name} (${grouped(count)})`, shown, (isOn) => viewer.showKind(name, isOn)),
      );
    if (viewer.countCrossings() > 0)
      ticks.push(toggle("Crossings and junctions", viewer.showsCrossings(), (isOn) => viewer.showsCrossings(isOn)));
    return ticks.length > 0 ? html`<h2>Along the alignment</h2>${ticks}` : nothing;
  }
}
