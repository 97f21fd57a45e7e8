// The Design task: the standard and the speeds, and what they come to.

import { html, nothing, type TemplateResult } from "lit-html";
import { messageOf } from "../../../api/engine.js";
import type { CheckOptions } from "../../../api/model.js";
import type { Rulebook } from "../../../generated/core.js";
import { Component } from "../../component.js";
import { h } from "../../dom.js";
import type { Host } from "../../host.js";
import type { Session } from "../../session.js";
import { choice, field, fileButton, link, numberInput } from "../../templates.js";
import { designResult } from "./design-result.js";
import { speedFields } from "./speeds.js";
import { StandardForm } from "./standard-form.js";
import { isHouseStandard, standardInUse, withOption } from "./standards.js";

/** No standard that is built in has this name. */
const HOUSE = "{own}";

export class DesignPanel extends Component {
  readonly #host: Host;
  #builtIn: Rulebook[] | undefined;
  #form: StandardForm | undefined;
  #complaint = "";

  constructor(session: Session, host: Host) {
    const element = h("section", { part: "design", class: "design panel", "aria-label": "Design", hidden: true });
    super(session, element, ["findings", "comments", "selection", "display"]);
    this.#host = host;
  }

  protected render(): unknown {
    if (this.#form) return this.#form.element;
    const { session } = this;
    this.#builtIn ??= session.model.standards();
    const current = standardInUse(session, this.#builtIn);
    const isHouse = isHouseStandard(session.checkOptions().standard);
    const options = this.#builtIn.map(({ name, title }) => ({ value: name, caption: title ?? name }));
    const house = isHouse ? current : this.#storedHouseStandard();
    if (house) options.push({ value: HOUSE, caption: house.title || house.name });
    const standards = choice(
      [{ value: "", caption: "None" }, ...options],
      isHouse ? HOUSE : (current?.name ?? ""),
      (name) => this.#choose(name === HOUSE ? JSON.stringify(house, null, 2) : name),
    );
    return html`${field("Standard", standards)}
      ${current ? [speedFields(session), this.#optionFields(current)] : nothing}
      <div class="controls">
        ${current ? link(isHouse ? "Edit…" : "Edit a copy…", () => this.#edit(current)) : nothing}
        ${fileButton("Open a standard…", "File of a standard", ".json", (file) => this.#open(file))}
      </div>
      <p role="alert" class="complaint">${this.#complaint}</p>
      ${
        session.hasDesign
          ? designResult(session)
          : html`<p>
        Choose a standard to check the design against its limits, and to see the permitted speed of each curve.
      </p>`
      }`;
  }

  #storedHouseStandard(): Rulebook | undefined {
    try {
      return JSON.parse(this.#host.preferences.houseStandard ?? "") ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** Returns why the check has refused it, or nothing. */
  #check(change: CheckOptions): string {
    try {
      this.session.check(change);
      this.#complaint = "";
    } catch (error) {
      this.#complaint = messageOf(error);
    }
    this.update();
    return this.#complaint;
  }

  /** `standard` is a name, JSON, or empty. */
  #choose(standard: string): string {
    const complaint = this.#check({ standard, standardOptions: undefined });
    const isHouse = isHouseStandard(standard);
    if (!complaint) this.#host.remember({ usesHouseStandard: isHouse, ...(isHouse && { houseStandard: standard }) });
    return complaint;
  }

  async #open(file: File): Promise<void> {
    try {
      this.#choose(await this.session.readStandard(file));
    } catch (error) {
      this.#complaint = `${file.name}: ${messageOf(error)}`;
      this.update();
    }
  }

  #optionFields(current: Rulebook): unknown[] {
    const set = (name: string, value: string | number | undefined): string =>
      this.#check({ standardOptions: withOption(this.session.checkOptions().standardOptions, name, value) });
    const number = (name: "superelevation" | "slowSpeed"): TemplateResult =>
      numberInput(current[name] ?? undefined, "", (value) => set(name, value));
    const choices = (current.options ?? []).map(({ name, title, choices, value }) => {
      const options = choices.map((offered) => ({ value: offered, caption: offered }));
      return field(
        title || name,
        choice(options, value, (chosen) => set(name, chosen)),
      );
    });
    const limitsExcess = current.limits.some(({ quantity }) => quantity === "excess");
    return [
      choices,
      typeof current.superelevation === "number" ? field("Superelevation", number("superelevation"), "%") : nothing,
      limitsExcess ? field("Speed of slow trains", number("slowSpeed"), current.speedUnit) : nothing,
    ];
  }

  #edit(standard: Rulebook): void {
    const { name, title, source } = standard;
    const isHouse = isHouseStandard(this.session.checkOptions().standard);
    const stored = this.#storedHouseStandard();
    const copy = isHouse
      ? standard
      : { ...standard, name: `${name}-copy`, title: `Copy of ${title}`, source: `Edited from ${name}. ${source}` };
    this.#form = new StandardForm(this.session, copy, {
      replaces: isHouse ? undefined : stored?.title || stored?.name,
      apply: (json) => this.#choose(json),
      close: () => {
        this.#form = undefined;
        this.#complaint = "";
        this.update();
      },
    });
    this.update();
  }
}
