// Chooses the surface that is the ground, and says what was skipped or assumed in it.

import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { Menu } from "../../component.js";
import { grouped } from "../../dom.js";
import { DELIVERY_ENDINGS } from "../../endings.js";
import type { Host } from "../../host.js";
import type { SurfaceOffer } from "../../session/terrains.js";
import type { Session } from "../../session.js";
import { fileButton, tick } from "../../templates.js";

export function terrainButton(host: Host): unknown {
  return host.takesFiles
    ? fileButton("Open a terrain…", "Terrain file", DELIVERY_ENDINGS, (file) => host.openTerrain(file))
    : nothing;
}

export function contoursTick(session: Session): TemplateResult {
  return tick("Show contours in the plan", session.display.contours, (contours) => session.show({ contours }));
}

export class GroundMenu extends Menu {
  readonly #host: Host;

  constructor(session: Session, host: Host) {
    super(session, "Ground", ["ground", "display"]);
    this.#host = host;
    this.element.classList.add("ground-menu");
  }

  protected render(): TemplateResult {
    const { terrains, model, core } = this.session;
    const { ground } = model;
    const size = ground && `${grouped(ground.kept)} of its ${grouped(ground.triangles)} triangles lie near the line.`;
    return html`<div role="radiogroup" aria-label="Surface">
        ${this.#option(undefined, core.statesGround() ? "The file's own ground line" : "No ground")}
        ${terrains.offers.map((offer) => this.#option(offer, captionOf(offer)))}
      </div>
      ${[size, ...terrains.remarks].filter(Boolean).map((remark) => html`<small>${remark}</small>`)}
      ${ground ? contoursTick(this.session) : nothing}${terrainButton(this.#host)}`;
  }

  #option(offer: SurfaceOffer | undefined, caption: string): TemplateResult {
    const { wanted, chosen } = this.session.terrains;
    const isChosen = offer === (wanted ?? chosen);
    return html`<label class="tick">
      <input type="radio" name="surface" .checked=${live(isChosen)} @change=${() => this.#host.chooseSurface(offer)}>${caption}
    </label>`;
  }
}

function captionOf({ file, surface }: SurfaceOffer): string {
  return file.isOwn || !file.name ? surface : `${surface} (${file.name})`;
}
