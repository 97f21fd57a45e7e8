// The Repair task: what will be repaired and what will not, the repairs to choose, and the copy to save.

import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Mended } from "../../../api/model.js";
import type { Cause, Direction, Move } from "../../../generated/core.js";
import { Component } from "../../component.js";
import { h } from "../../dom.js";
import type { Session } from "../../session.js";
import { primaryButton } from "../../templates.js";
import { resultInBrief } from "../check/result.js";
import { RepairTrial } from "./repair-trial.js";

function group(heading: string, items: unknown[]): unknown {
  return items.length > 0 ? html`<h2>${heading}</h2><ul>${items.map((item) => html`<li>${item}</li>`)}</ul>` : nothing;
}

export class RepairPanel extends Component {
  readonly #trial: RepairTrial;

  constructor(session: Session) {
    super(session, h("section", { part: "mend", class: "mend panel", "aria-label": "Repair", hidden: true }), []);
    this.#trial = new RepairTrial(session, () => this.update());
  }

  /** A repair reads the whole file, so it waits until the panel is shown. */
  override setShown({ isShown }: { isShown: boolean }): void {
    this.#trial.setActive({ isActive: isShown });
    super.setShown({ isShown });
  }

  protected render(): TemplateResult {
    const trial = this.#trial;
    const { mended, status } = trial;
    if (!trial.hasRepairs) {
      const isLandXml = this.session.model.schema.startsWith("LandXML");
      return html`<p>${isLandXml ? "Only IFC files can be repaired." : "This file has no issue that can be repaired automatically."}</p>`;
    }
    const side = (caption: string, showsCopy: boolean): TemplateResult => html`<button
      type="button" aria-pressed=${trial.showsCopy === showsCopy} @click=${() => trial.preview({ showsCopy })}
    >${caption}</button>`;
    const save = (): unknown => mended && this.session.save(mended.blob, mended.model.name);
    return html`<div role="status">${status ? html`<p>${status}</p>` : mended ? this.#result(mended) : nothing}</div>
      ${mended ? this.#lists(mended) : nothing}
      <div class="foot">
        <div class="controls" role="group" aria-label="Show on the drawings">${side("Before", false)}${side("After", true)}</div>
        ${primaryButton("Save the repaired copy", save, { isDisabled: !mended?.changed || status !== "" })}
      </div>`;
  }

  #result({ changed, model }: Mended): TemplateResult {
    const hasAccepted = this.session.model.summary().counts.accepted > 0;
    const remark = html`<p><small>Your acceptances are not counted here. Open the saved copy with your review.</small></p>`;
    return html`<h2>${changed ? "The repaired copy will have this result" : "Nothing will be repaired yet"}</h2>
      ${resultInBrief(model.summary())}${hasAccepted ? remark : nothing}`;
  }

  #lists({ repairs, moves, remarks, model }: Mended): unknown[] {
    const isOffered = ({ title, location }: Cause): boolean =>
      moves.some((move) => !move.chosen && move.title === title && move.location === location);
    const left = model.causes.filter((cause) => cause.severity !== "note" && !isOffered(cause));
    return [
      group(
        "Will be repaired only if you select it",
        moves.map((move) => this.#move(move)),
      ),
      group(
        "Will be repaired without moving anything",
        repairs.map(({ plan, count }) => (count > 1 ? `${plan} (${count} times)` : plan)),
      ),
      group("Will not be repaired", [...left.map(({ title, location }) => `${title} (${location})`), ...remarks]),
    ];
  }

  #move(move: Move): TemplateResult {
    const { cause, title, location, effect, chosen, directions } = move;
    const trial = this.#trial;
    const hasChoice = chosen && directions.length > 1;
    const hint =
      directions.length > 1 ? "Select it, then choose between the design parameters and the geometry." : effect;
    const result = chosen && !hasChoice ? directions[0]?.result : undefined;
    const choices = html`<div role="radiogroup" aria-label="Which description is correct">
      ${directions.map((direction) => this.#direction(move, direction))}
    </div>`;
    return html`<label>
        <input type="checkbox" .checked=${live(trial.isChosen(cause))} @change=${() => trial.toggle(cause)}>
        <span>
          ${title}<small>${location}</small>${hasChoice ? nothing : html`<small>${hint}</small>`}
          ${result ? html`<small class="effect">${result}</small>` : nothing}
        </span>
      </label>
      ${hasChoice ? choices : nothing}`;
  }

  #direction({ cause, trust: kept }: Move, { trust, supported, effect, result }: Direction): TemplateResult {
    const trial = this.#trial;
    const isKept = (trial.trustOf(cause) ?? kept) === trust;
    return html`<label>
      <input type="radio" name="trust-${cause}" .checked=${live(isKept)} @change=${() => trial.keep(cause, trust)}>
      <span>
        Keep the ${trust === "layout" ? "design parameters" : "geometry"}${supported ? " (recommended)" : ""}
        <small>${effect}</small><small class="effect">${result}</small>
      </span>
    </label>`;
  }
}
