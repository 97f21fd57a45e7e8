// What stands in the bar above a view, between its title and its zoom buttons.

import { html, nothing, type TemplateResult } from "lit-html";
import type { Layer } from "../../../generated/core.js";
import { Component, type Menu } from "../../component.js";
import { h, setText } from "../../dom.js";
import type { Host } from "../../host.js";
import type { Session } from "../../session.js";
import { button } from "../../templates.js";
import { CantOptions } from "./cant-options.js";
import { GroundMenu } from "./ground-menu.js";
import { MapMenu } from "./map-menu.js";
import { ProfileOptions } from "./profile-options.js";

export class ViewControls extends Component {
  readonly #view: Layer;
  readonly #options: Menu;
  readonly #ground: Menu | undefined;

  constructor(session: Session, host: Host, view: Layer) {
    super(session, h("div", { class: "view-controls" }), ["display", "selection", "ground"]);
    this.#view = view;
    this.#ground = view === "profile" ? new GroundMenu(session, host) : undefined;
    if (view === "plan") this.#options = new MapMenu(session, host);
    else this.#options = view === "profile" ? new ProfileOptions(session, host) : new CantOptions(session);
  }

  protected render(): TemplateResult {
    const { session } = this;
    if (this.#view === "plan") return this.#planControls();
    const isUndecided = session.terrains.offers.length > 1 && !session.terrains.chosen;
    setText(this.#ground?.opener, isUndecided ? `Ground: ${session.terrains.offers.length} surfaces` : "Ground");
    const largest = session.viewer.largestDifference(this.#view);
    return html`${largest ? button(largest.name, () => session.goTo(largest.distance)) : nothing}
      ${session.terrains.offers.length > 0 ? this.#ground?.elements : nothing}${this.#options.elements}`;
  }

  #planControls(): TemplateResult {
    const { session } = this;
    const hasSeveral = session.model.alignments.filter(({ parent }) => parent === null).length > 1;
    const turn = (): void => {
      session.show({ northUp: !session.display.northUp });
      session.turn();
    };
    return html`${hasSeveral ? button("Fit all", () => session.fit({ plan: "all" })) : nothing}
      <button type="button" aria-pressed=${session.display.northUp} @click=${turn}>North up</button>${this.#options.elements}`;
  }
}
