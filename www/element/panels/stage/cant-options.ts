// The options of the cant diagram: both rails, and the cant that a speed calls for.

import { html, nothing, type TemplateResult } from "lit-html";
import { Menu } from "../../component.js";
import type { Session } from "../../session.js";
import { field, numberInput, tick } from "../../templates.js";
import { speedField, statedSpeeds } from "../design/speeds.js";

const INCH = { metres: 0.0254, symbol: "in" };
const MILLIMETRE = { metres: 0.001, symbol: "mm" };

export class CantOptions extends Menu {
  constructor(session: Session) {
    super(session, "Options", ["display", "findings"]);
  }

  protected render(): TemplateResult {
    const { session } = this;
    const { display, viewer } = session;
    const unit = viewer.isImperial() ? INCH : MILLIMETRE;
    const { deficiencyLimit, speed } = session.checkOptions();
    const limit = numberInput(deficiencyLimit && deficiencyLimit / unit.metres, "", (typed) =>
      session.check({ deficiencyLimit: typed && typed * unit.metres }),
    );
    const hasSpeed = statedSpeeds(session).length > 0 || session.hasDesign || Boolean(speed);
    return html`${tick("Both rails", display.rails, (rails) => session.show({ rails }))}
      ${hasSpeed ? tick("Equilibrium and deficiency", display.balance, (balance) => session.show({ balance })) : nothing}
      ${speedField(session, "Speed")}${field("Deficiency limit", limit, unit.symbol)}`;
  }
}
