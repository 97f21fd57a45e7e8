// The Compare task: what a second file has changed, and how the two are matched.

import { html, nothing, type TemplateResult } from "lit-html";
import { messageOf } from "../../../api/engine.js";
import type { Compared, CompareOptions } from "../../../api/model.js";
import type { Change, Spot } from "../../../generated/core.js";
import { Component } from "../../component.js";
import { h, walkWithArrows } from "../../dom.js";
import { DELIVERY_ENDINGS } from "../../endings.js";
import type { Host } from "../../host.js";
import { labelOf, type Session } from "../../session.js";
import { button, choice, field, fileButton, numberInput, tick, warningNotice } from "../../templates.js";

/** The CSV has them all. */
const MOST_LISTED = 300;

export class ComparePanel extends Component {
  readonly #host: Host;
  #openChange: Change | undefined;
  #shownSpot: Spot | undefined;

  constructor(session: Session, host: Host) {
    const element = h("section", { part: "changes", class: "changes panel", "aria-label": "Compare", hidden: true });
    super(session, element, ["comparison", "findings", "comments", "selection"]);
    this.#host = host;
    walkWithArrows(element, "ol button", { activate: true });
  }

  protected render(): TemplateResult {
    const { model } = this.session;
    const { compared } = model;
    if (!compared) {
      return html`<p>
          Compare ${model.name || "this file"} with another revision, or with the same design in another format. Every
          change in plan, profile, ${this.session.words.cant} and stations is listed and drawn.
        </p>
        <div class="controls">${this.#picker("Choose a file…")}</div>`;
    }
    const { same, summary, detail, changes, notCompared, shift, appliedShift } = compared.result;
    const removeOffset = (isOn: boolean): void => this.#recompare({ shift: isOn ? shift : null });
    const rest = changes.length - MOST_LISTED;
    return html`<div class="outcome is-${same ? "pass" : "changed"}" role="status"><b>${summary}</b> ${detail}</div>
      <p class="files"><small>Solid line:</small> ${model.name}<br><small>Dashed line:</small> ${compared.other.name}</p>
      ${warningNotice("Errors in the files may affect this comparison.", model.warnings("differences"))}
      ${shift || appliedShift ? tick("Remove the offset", appliedShift !== null, removeOffset) : nothing}
      <ol>${changes.slice(0, MOST_LISTED).map((change) => this.#change(change))}</ol>
      ${rest > 0 ? html`<p>${rest} smaller changes are listed in the export of the differences.</p>` : nothing}
      ${notCompared.length > 0 ? html`<p><small>Not compared: ${notCompared.join(", ")}.</small></p>` : nothing}
      ${this.#settings(compared)}`;
  }

  #picker(caption: string): unknown {
    if (!this.#host.takesFiles) return nothing;
    return fileButton(caption, "File to compare with", DELIVERY_ENDINGS, (file) => this.#host.compare(file));
  }

  #change(change: Change): TemplateResult {
    const { title, isNote, places } = change;
    const isOpen = change === this.#openChange;
    const show = (spot: Spot | undefined): void => {
      this.#openChange = change;
      this.#shownSpot = spot;
      if (spot) this.session.showSpot(spot);
      this.update();
    };
    const spots = isOpen && places.length > 1 ? places.slice(0, MOST_LISTED) : [];
    const spotButton = (spot: Spot): TemplateResult => html`<button
      type="button" class="link" aria-current=${spot === this.#shownSpot || nothing} @click=${() => show(spot)}
    >${spot.name}</button>`;
    return html`<li>
      <button type="button" class="change" aria-current=${isOpen || nothing} @click=${() => show(places[0])}>
        ${title} ${isNote ? html`<small>note</small>` : nothing}
      </button>
      <div class="spots">${spots.map(spotButton)}</div>
    </li>`;
  }

  #settings(compared: Compared): TemplateResult {
    const setTolerance = (millimetres: number | undefined): void =>
      this.#recompare({ tolerance: millimetres && millimetres / 1000 });
    return html`${this.#match(compared)}
      ${field("Tolerance", numberInput(compared.result.tolerance * 1000, "1", setTolerance), "mm")}
      <div class="controls">
        ${this.#picker("Another file…")} ${button("Stop comparing", () => this.session.model.endComparison())}
      </div>`;
  }

  #match({ other, options, result }: Compared): unknown {
    const { selected } = this.session;
    if (!selected) return nothing;
    const match = result.pairs.find(({ a }) => a === selected.id);
    const offered = other.alignments
      .filter(({ length }) => length > 0)
      .map((alignment) => ({ value: String(alignment.id), caption: labelOf(alignment) }));
    const change = (value: string): void => {
      const partner = value ? Number(value) : null;
      const isUntouched = ([first, second]: readonly [number, number | null]): boolean =>
        first !== selected.id && (partner === null || second !== partner);
      this.#recompare({ matches: [...(options.matches ?? []).filter(isUntouched), [selected.id, partner]] });
    };
    const select = choice([{ value: "", caption: "No alignment" }, ...offered], String(match?.b ?? ""), change);
    return html`<label class="lines">${labelOf(selected)} is compared with${select}</label>`;
  }

  #recompare(change: CompareOptions): void {
    const { model } = this.session;
    if (!model.compared) return;
    const { other, options } = model.compared;
    model.compare(other, { ...options, ...change }).catch((error) => this.#host.notify(messageOf(error)));
  }
}
