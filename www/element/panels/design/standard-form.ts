// The form in which a standard is edited. Each change is tried at once, and what is wrong with it is said.

import { html, nothing, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import type { Limit, Rulebook } from "../../../generated/core.js";
import { Component } from "../../component.js";
import { h } from "../../dom.js";
import type { Session } from "../../session.js";
import { button, primaryButton } from "../../templates.js";
import { Binder } from "./binder.js";
import { limitCard } from "./limit-card.js";
import { basicFields, type Constants, constantsOf, optionFields } from "./standard-basics.js";

export interface FormActions {
  /** Returns why the standard is refused, or nothing. */
  apply(json: string): string;
  close(): void;
  /** The title of another house standard, which the first change will replace. */
  replaces: string | undefined;
}

export class StandardForm extends Component {
  readonly #standard: Rulebook;
  readonly #constants: Constants;
  readonly #actions: FormActions;
  readonly #bind = new Binder(() => this.#apply());
  #openLimit: Limit | undefined;
  /** Limits that were added. Each is left out of the standard until it has a value. */
  readonly #added = new Set<Limit>();
  #complaint = "";
  #isChanged = false;

  /** It edits `standard` in place. */
  constructor(session: Session, standard: Rulebook, actions: FormActions) {
    super(session, h("div"), []);
    this.#standard = standard;
    this.#constants = constantsOf(standard);
    this.#actions = actions;
  }

  get #json(): string {
    const isBlank = (limit: Limit): boolean => this.#added.has(limit) && limit.value === undefined && !limit.bySpeed;
    const limits = this.#standard.limits.filter((limit) => !isBlank(limit));
    return `${JSON.stringify({ ...this.#standard, limits }, null, 2)}\n`;
  }

  #apply(): void {
    this.#isChanged = true;
    this.#complaint = this.#actions.apply(this.#json);
    this.update();
  }

  protected render(): TemplateResult {
    const standard = this.#standard;
    const bind = this.#bind;
    const save = (): void => this.session.save(new Blob([this.#json]), `${standard.name}.json`);
    const { replaces } = this.#actions;
    const warning = html`<p>
      Only one standard of your own is kept. Your first change here replaces "${replaces}", so save that as a file if you need it.
    </p>`;
    return html`<div class="form-head">
        <div class="controls">
          ${button("Done", this.#actions.close)}
          ${primaryButton("Save as a file", save, { isDisabled: this.#complaint !== "" })}
        </div>
        <p role="alert" class="complaint">${this.#complaint}</p>
      </div>
      ${replaces && !this.#isChanged ? warning : nothing}
      ${bind.text("Name", standard, "name")} ${bind.text("Title", standard, "title")}
      ${repeat(
        standard.limits,
        (limit) => limit,
        (limit, index) => this.#card(limit, index),
      )}
      <div class="controls">${button("Add a limit", () => this.#addLimit())}</div>
      <details><summary>Options, such as main or branch line</summary>${optionFields(bind, standard)}</details>
      <details><summary>Edition, units and constants</summary>${basicFields(bind, standard, this.#constants)}</details>`;
  }

  #card(limit: Limit, index: number): TemplateResult {
    const standard = this.#standard;
    const isOpen = limit === this.#openLimit;
    const subject = { limit, index, standard, quantities: this.session.core.quantities(), isOpen };
    return limitCard(this.#bind, subject, {
      toggle: () => {
        this.#openLimit = isOpen ? undefined : limit;
        this.update();
      },
      remove: () => {
        standard.limits.splice(index, 1);
        this.#apply();
      },
    });
  }

  #addLimit(): void {
    const isImperial = this.#standard.speedUnit === "mph";
    const limit: Limit = { quantity: "radius", level: "limit", unit: isImperial ? "ft" : "m" };
    this.#standard.limits.push(limit);
    this.#added.add(limit);
    this.#openLimit = limit;
    this.update();
  }
}
