// The options of the profile: its exaggeration, its bands, and the difference of two alignments.

import { html, nothing, type TemplateResult } from "lit-html";
import type { Band } from "../../../generated/core.js";
import { Menu } from "../../component.js";
import { capitalised } from "../../dom.js";
import type { Host } from "../../host.js";
import { BANDS, bandName, DESIGN_BANDS, GROUND_BANDS } from "../../session/display.js";
import type { Session } from "../../session.js";
import { choice, field, tick } from "../../templates.js";
import { terrainButton } from "./ground-menu.js";
import { Legend } from "./legend.js";

const EXAGGERATIONS = [1, 2, 5, 10, 20, 50, 100, 200];

export class ProfileOptions extends Menu {
  /** It stands here while the view's bar has no room for it. */
  readonly #legend: Legend;
  readonly #host: Host;

  constructor(session: Session, host: Host) {
    super(session, "Options", ["display", "selection"]);
    this.#host = host;
    this.#legend = new Legend(session);
  }

  protected render(): TemplateResult {
    const { session } = this;
    const factors = EXAGGERATIONS.map((factor) => ({ value: String(factor), caption: `× ${factor}` }));
    const exaggeration = choice(
      [{ value: "", caption: "Auto" }, ...factors],
      String(session.display.exaggeration ?? ""),
      (value) => session.show({ exaggeration: Number(value) || undefined }),
    );
    const hasGround = session.model.ground !== null || session.core.statesGround();
    const bands = [...BANDS, ...(hasGround ? GROUND_BANDS : []), ...(session.hasDesign ? DESIGN_BANDS : [])];
    const bandTick = (band: Band): TemplateResult =>
      tick(capitalised(bandName(band, session.words)), session.tasks.setup.bands.includes(band), (isShown) =>
        session.tasks.setBand(band, { isShown }),
      );
    return html`${this.#legend.element}${field("Vertical exaggeration", exaggeration)}
      <h2>Bands (shown if there is room)</h2>
      ${bands.map(bandTick)}${this.#differenceFields()}
      ${session.terrains.offers.length > 0 ? nothing : terrainButton(this.#host)}`;
  }

  #differenceFields(): unknown {
    const { session } = this;
    const lines = session.viewer.comparison().map(({ id, name }) => ({ value: String(id), caption: name }));
    if (lines.length < 2) return nothing;
    const [first = "", second = ""] = session.display.difference
      .map(String)
      .filter((id) => lines.some(({ value }) => value === id));
    const show = (minuend: string, subtrahend: string): void => {
      const other =
        subtrahend && subtrahend !== minuend ? subtrahend : lines.find(({ value }) => value !== minuend)?.value;
      session.show({ difference: minuend ? [Number(minuend), Number(other)] : [] });
    };
    return html`<h2>Difference in ${session.words.height} and ${session.words.cant}</h2>
      ${field(
        "Alignment",
        choice([{ value: "", caption: "None" }, ...lines], first, (id) => show(id, second)),
      )}
      ${
        first
          ? field(
              "Minus",
              choice(lines, second, (id) => show(first, id)),
            )
          : nothing
      }`;
  }
}
