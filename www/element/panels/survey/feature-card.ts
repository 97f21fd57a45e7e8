// Tells of the object, crossing or point that was chosen.

import { html, nothing } from "lit-html";
import { Component } from "../../component.js";
import { h } from "../../dom.js";
import type { Session } from "../../session.js";
import { facts, signButton } from "../../templates.js";
import { RecordBrowser } from "../record-browser.js";

export class FeatureCard extends Component {
  readonly #record: RecordBrowser;

  constructor(session: Session) {
    super(session, h("aside", { class: "chosen", "aria-label": "Chosen", hidden: true }), ["feature"]);
    this.#record = new RecordBrowser(session);
    session.on(["feature"], () => this.setShown({ isShown: session.card !== undefined }));
  }

  protected render(): unknown {
    const { card, model } = this.session;
    if (!card) return nothing;
    const [name, ...rest] = card.facts;
    this.#record.start(card.record !== null && model.record(card.record) ? card.record : null);
    return html`<header><h2>${name?.value || "No name"}</h2>${signButton("×", "Close", () => this.#close())}</header>
      ${facts(rest)}${this.#record.element}`;
  }

  #close(): void {
    this.element.parentElement?.querySelector<HTMLElement>(".is-front canvas")?.focus({ preventScroll: true });
    this.session.choose(undefined);
  }
}
