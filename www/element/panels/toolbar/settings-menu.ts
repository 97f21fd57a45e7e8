// Units and notation, what is drawn, and the tolerances and rules of the check.

import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Display, RuleInfo } from "../../../generated/core.js";
import { Menu } from "../../component.js";
import { capitalised } from "../../dom.js";
import type { Host } from "../../host.js";
import type { Preferences } from "../../preferences.js";
import type { Session } from "../../session.js";
import { choice, field, numberInput, type Option } from "../../templates.js";
import { mapSystemName } from "../survey/stakeout-fields.js";
import { ENCODINGS } from "./encodings.js";

const UNITS: Option<"metres" | "feet">[] = [
  { value: "metres", caption: "Metres" },
  { value: "feet", caption: "Feet" },
];
const GRADIENTS: Option[] = [
  { value: "", caption: "Per cent (%)" },
  { value: "mille", caption: "Per mille (‰)" },
];
const ANGLES: Option<Display["angles"]>[] = [
  { value: "degrees", caption: "Degrees" },
  { value: "dms", caption: "Degrees, minutes, seconds" },
  { value: "gon", caption: "Gon" },
];
const SOURCES: Option<Display["source"]>[] = [
  { value: "preferred", caption: "Design parameters, else geometry" },
  { value: "layout", caption: "Design parameters only" },
  { value: "geometry", caption: "Geometry only" },
  { value: "both", caption: "Both, overlaid" },
];

/** In metres. */
const USUAL_TOLERANCE = 0.001;
const MILLIMETRE = { symbol: "mm", metres: 0.001 };
const FOOT = { symbol: "ft", metres: 0.3048 };

export class SettingsMenu extends Menu {
  readonly #host: Host;

  constructor(session: Session, host: Host) {
    super(session, "Settings", ["display", "findings"]);
    this.#host = host;
  }

  protected render(): TemplateResult {
    return html`${this.#displayFields()}<h2>Checks</h2>${this.#toleranceFields()}
      <details><summary>Rules</summary>${[...this.session.rules.values()].map((rule) => this.#rule(rule))}</details>`;
  }

  #displayFields(): unknown[] {
    const { session } = this;
    const { display, model, viewer } = session;
    const host = this.#host;
    const show = (change: Pick<Preferences, "perMille" | "angles">): void => {
      session.show(change as Partial<Display>);
      host.remember(change);
    };
    const showUnits = (units: "metres" | "feet"): void => {
      // Going back to the file's own units lets the next file have its own too.
      session.show({ units: undefined });
      if (viewer.isImperial() !== (units === "feet")) session.show({ units });
      host.remember({ units: session.display.units });
    };
    const systems = [
      { value: "", caption: "Project" },
      { value: "map", caption: mapSystemName(model) },
    ];
    const coordinates = choice(systems, display.map ? "map" : "", (value) =>
      session.tasks.setMap({ map: value !== "" }),
    );
    const gradients = choice(GRADIENTS, display.perMille ? "mille" : "", (value) => show({ perMille: value !== "" }));
    const encoding = choice(ENCODINGS, host.encoding ?? "windows-1252", (label) => host.setEncoding(label));
    return [
      field("Units", choice(UNITS, viewer.isImperial() ? "feet" : "metres", showUnits)),
      field(`${capitalised(session.words.gradient)}s`, gradients),
      field(
        "Bearings",
        choice(ANGLES, display.angles, (angles) => show({ angles })),
      ),
      model.hasMapConversion ? field("Coordinates", coordinates) : nothing,
      field(
        "Draw",
        choice(SOURCES, display.source, (source) => session.show({ source })),
      ),
      session.core.hasLegacyText() ? field("Text encoding", encoding) : nothing,
    ];
  }

  #check(change: Pick<Preferences, "tolerance" | "angleTolerance" | "ignore">): void {
    this.session.check(change);
    this.#host.remember(change);
  }

  #toleranceFields(): TemplateResult {
    const { session } = this;
    const { tolerance, angleTolerance } = session.checkOptions();
    const unit = session.viewer.isImperial() ? FOOT : MILLIMETRE;
    const usual = String(+(USUAL_TOLERANCE / unit.metres).toPrecision(3));
    const position = numberInput(tolerance && tolerance / unit.metres, usual, (typed) =>
      this.#check({ tolerance: typed && typed * unit.metres }),
    );
    const direction = numberInput(angleTolerance, "0.0001", (typed) => this.#check({ angleTolerance: typed }));
    return html`${field("Position tolerance", position, unit.symbol)}
      ${field(`Direction and ${session.words.gradient} tolerance`, direction, "rad")}
      <small>The buildingSMART rules (ALB, ALS, GRF, LIP, RFT) use their own tolerances.</small>`;
  }

  #rule({ name, checks }: RuleInfo): TemplateResult {
    const { model, viewer, rules } = this.session;
    const verdict = model.rules[name];
    const severity = verdict === "fail" ? model.findings.find(({ rule }) => rule === name)?.severity : undefined;
    const outcome = verdict ? { pass: "passed", fail: severity, na: "n/a" }[verdict] : "off";
    const isOff = (rule: string): boolean => (rule === name ? verdict !== undefined : !(rule in model.rules));
    return html`<label class="rule" title=${checks}>
      <input type="checkbox" .checked=${live(verdict !== undefined)} @change=${() => this.#check({ ignore: [...rules.keys()].filter(isOff) })}>
      <span>${viewer.ruleTitle(name)} <small>${name}</small></span><b class=${severity ?? ""}>${outcome}</b>
    </label>`;
  }
}
