// Says for a few seconds that something was saved or copied.

import { html, nothing } from "lit-html";
import { Component } from "../component.js";
import { h } from "../dom.js";
import type { Session } from "../session.js";

const SHOWN_MILLISECONDS = 6000;

export class Confirmation extends Component {
  #message = "";
  #timer = 0;

  constructor(session: Session) {
    super(session, h("div", { class: "confirmation", role: "status" }), ["confirmation"]);
    session.on(["confirmation"], () => {
      this.#message = session.confirmation;
      clearTimeout(this.#timer);
      this.#timer = window.setTimeout(() => {
        this.#message = "";
        this.update();
      }, SHOWN_MILLISECONDS);
    });
  }

  protected render(): unknown {
    return this.#message ? html`<p>${this.#message}</p>` : nothing;
  }
}
