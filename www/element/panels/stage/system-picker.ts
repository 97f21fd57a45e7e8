// The list from which the user chooses a coordinate system. It suggests, and never chooses by itself.

import { html, nothing, type TemplateResult } from "lit-html";
import { messageOf } from "../../../api/engine.js";
import type { SystemList, SystemOffer } from "../../../generated/core.js";
import { Component } from "../../component.js";
import { h, walkWithArrows } from "../../dom.js";
import type { Session } from "../../session.js";
import { button, searchInput } from "../../templates.js";

export class SystemPicker extends Component {
  /** Undefined while it is closed. */
  #list: SystemList | undefined;
  #query = "";
  #status = "";

  constructor(session: Session) {
    super(session, h("div", { class: "system-picker" }), []);
    walkWithArrows(this.element, "input, li button", { activate: false });
  }

  protected render(): TemplateResult {
    const status = this.#status ? html`<p role="status">${this.#status}</p>` : nothing;
    if (!this.#list) return html`${button("Choose the system…", () => this.#open())}${status}`;
    const offers = this.#list.search(this.#query);
    const search = (query: string): void => {
      this.#query = query;
      this.update();
    };
    return html`${searchInput("Search by code, name or country", this.#query, search)}${status}
      <small>${this.#advice(offers)}</small>
      <ul aria-label="Coordinate systems">${offers.map((offer) => this.#row(offer))}</ul>`;
  }

  protected override restoreFocus(): void {
    this.element.querySelector<HTMLElement>("input, button")?.focus();
  }

  #advice(offers: SystemOffer[]): string {
    if (this.#query.trim()) return offers.length === 0 ? "No system has all these words." : "";
    const found =
      offers.length > 0 ? "These fit, but only the designer knows which is right." : "No system fits the file.";
    return `${found} Search by code, name or country.`;
  }

  #row({ code, name, detail }: SystemOffer): TemplateResult {
    const choose = (): Promise<void> =>
      this.#report(async () => {
        this.#list = undefined;
        await this.session.model.setCrs(code);
      });
    return html`<li><button type="button" @click=${choose}><b>${code}</b> ${name}<small>${detail}</small></button></li>`;
  }

  #open(): Promise<void> {
    return this.#report(async () => {
      this.#query = "";
      this.#list = await this.session.systemList();
    });
  }

  /** Shows the reason if the work fails. */
  async #report(work: () => Promise<void>): Promise<void> {
    this.#status = await work().then(() => "", messageOf);
    this.update();
  }
}
