// What the open issue shows: its advice first, then its locations, what can be done with it, its record and its rules.

import { html, nothing, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import type { Cause } from "../../../generated/core.js";
import { Component } from "../../component.js";
import { h } from "../../dom.js";
import type { Session } from "../../session.js";
import { button, signButton } from "../../templates.js";
import { RecordBrowser } from "../record-browser.js";
import { SystemPicker } from "../stage/system-picker.js";
import { growthInWords } from "./revision.js";

/** The issues of these rules may be settled by choosing the coordinate system. */
const SYSTEM_RULES = ["crs-area", "crs-unknown", "GRF003", "GRF004", "GRF006"];

export class IssueDetail extends Component {
  /** Whether the Repair task is on offer. */
  offersRepair = true;
  readonly #record: RecordBrowser;
  readonly #systems: SystemPicker;

  constructor(session: Session) {
    const element = h("section", { class: "detail", "aria-label": "Selected issue" });
    super(session, element, ["findings", "comments", "finding", "display"]);
    this.#record = new RecordBrowser(session);
    this.#systems = new SystemPicker(session);
  }

  protected render(): unknown {
    const { model, issues, tasks } = this.session;
    const index = issues.cause ?? -1;
    const cause = model.causes[index];
    const finding = model.findings[issues.finding ?? -1];
    if (!cause || !finding) return nothing;
    this.#record.start(finding.entity);
    const rules = new Set(cause.findings.flatMap((member) => model.findings[member]?.rule ?? []));
    const repair = cause.fix && this.offersRepair ? button("Repair…", () => tasks.choose("repair")) : nothing;
    // The key empties a half-typed reason when another issue is opened.
    return keyed(
      index,
      html`<p class="message">${this.#record.linked(finding.message)}</p>
        ${cause.status === "grown" && cause.earlier ? html`<p>${growthInWords(cause.earlier)}</p>` : nothing}
        ${this.#locations(index, cause)}
        ${SYSTEM_RULES.includes(finding.rule) && !cause.fix ? this.#systems.element : nothing}
        <div class="accept">${this.#acceptance(index, cause)}${repair}</div>
        ${this.#record.element}
        ${[...rules].map((name) => this.#explanation(name))}`,
    );
  }

  protected override restoreFocus(): void {
    this.element.querySelector<HTMLElement>(".accept :is(input, button)")?.focus({ preventScroll: true });
  }

  #locations(index: number, { places }: Cause): TemplateResult {
    const { issues, viewer } = this.session;
    const step = (by: number): void => issues.showCause(index, (issues.place + by + places.length) % places.length);
    const stepper = html`<div class="controls">${signButton("‹", "Previous location", () => step(-1))}
      <small>${issues.place + 1} of ${places.length}</small>${signButton("›", "Next location", () => step(1))}</div>`;
    return html`<div class="place">
      <span>${viewer.placeName(index, issues.place)}</span>${places.length > 1 ? stepper : nothing}
    </div>`;
  }

  #acceptance(index: number, { comment }: Cause): TemplateResult {
    const { reviewing } = this.session;
    if (comment !== null)
      return html`<span><b>Accepted.</b> ${comment}</span>${button("Reopen", () => reviewing.accept(index, null))}`;
    const submit = (event: SubmitEvent): void => {
      event.preventDefault();
      reviewing.accept(index, String(new FormData(event.target as HTMLFormElement).get("reason")).trim());
    };
    return html`<form @submit=${submit}>
      <input name="reason" required pattern=".*\\S.*" placeholder="Reason for accepting" aria-label="Reason for accepting">
      <button>Accept</button>
    </form>`;
  }

  #explanation(name: string): unknown {
    const { session } = this;
    const rule = session.rules.get(name);
    if (!rule) return nothing;
    const switchOff = (): void => session.check({ ignore: [...(session.checkOptions().ignore ?? []), name] });
    return html`<details class="rule-text">
      <summary>${name}: ${session.viewer.ruleTitle(name)}</summary>
      <p><b>What is checked.</b> ${rule.checks}</p>
      <p><b>Why it matters.</b> ${rule.why}</p>
      <p><b>How to correct it.</b> ${rule.mend}</p>
      ${button(`Switch off ${name}`, switchOff)}
    </details>`;
  }
}
