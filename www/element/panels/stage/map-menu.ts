// Where on Earth the line lies: its coordinate system, a locator map, and the switch of the background map.

import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Locator } from "../../../generated/core.js";
import { Menu } from "../../component.js";
import type { Host } from "../../host.js";
import { hostOf, type TileServer } from "../../session/background.js";
import type { Session } from "../../session.js";
import { button, facts, field, textInput } from "../../templates.js";
import { contoursTick } from "./ground-menu.js";
import { SystemPicker } from "./system-picker.js";

function locatorMap({ width, height, land, area }: Locator): TemplateResult {
  const label = "The position of the line, and the area of its coordinate system";
  return html`<svg class="locator" viewBox="0 0 ${width} ${height}" role="img" aria-label=${label}>
      <path class="land" d=${land} /><path class="area" d=${area} /><circle cx=${width / 2} cy=${height / 2} r="4" />
    </svg>`;
}

export class MapMenu extends Menu {
  readonly #host: Host;
  readonly #picker: SystemPicker;

  constructor(session: Session, host: Host) {
    super(session, "Map", ["display", "background"]);
    this.#host = host;
    this.#picker = new SystemPicker(session);
    this.element.classList.add("map-menu");
  }

  protected render(): TemplateResult {
    const { core, model } = this.session;
    const { facts: known, remark, isChosen, locator } = core.whereabouts();
    return html`
      ${locator ? locatorMap(locator) : nothing}${facts(known)}<small>${remark}</small>
      ${this.#picker.element}${isChosen ? button("Undo the choice", () => model.setCrs(null)) : nothing}
      ${model.ground ? contoursTick(this.session) : nothing}
      ${core.isOnEarth() ? this.#backgroundFields() : nothing}`;
  }

  #backgroundFields(): TemplateResult {
    const { background } = this.session;
    const { basemap: address = "", basemapAttribution: attribution = "" } = this.#host.preferences;
    const server = background.server ?? { address, attribution };
    const edit = (change: Partial<TileServer>): void => {
      const edited = { ...server, ...change };
      // Consent was given for one server, and does not pass to another.
      background.set(edited.address ? edited : undefined, {
        isOn: background.isOn && edited.address === server.address,
      });
      this.#host.remember({ basemap: edited.address, basemapAttribution: edited.attribution });
    };
    const toggle = (): void => background.set(server, { isOn: !background.isOn });
    const isUsable = background.server !== undefined || isTileAddress(address);
    return html`<h2>Background map</h2>
      ${field(
        "Tile address",
        textInput(server.address, "https://…/{z}/{x}/{y}.png", (address) => edit({ address })),
      )}
      ${field(
        "Attribution",
        textInput(server.attribution, "© The provider", (attribution) => edit({ attribution })),
      )}
      <label class="tick">
        <input type="checkbox" .checked=${live(background.isOn)} ?disabled=${!isUsable} @change=${toggle}>
        <span>Show the background map. ${isUsable ? `The tile server (${hostOf(server.address)})` : "The tile server"} will
        learn the location of this project.</span>
      </label>`;
  }
}

/** A stored address may have been damaged. */
function isTileAddress(address: string): boolean {
  try {
    return Boolean(hostOf(address));
  } catch {
    return false;
  }
}
