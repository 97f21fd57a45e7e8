// Chooses the standard and the speed, and shows what they come to.

import { messageOf } from "../../api/engine.js";
import type { CheckOptions } from "../../api/model.js";
import type { Rulebook } from "../../generated/core.js";
import { button, type Child, choice, facts, field, filePicker, fill, h, numberInput } from "../dom.js";
import type { Session } from "../session.js";
import { gridTable } from "./grid.js";
import { speedField } from "./speed.js";
import { standardForm } from "./standard-form.js";

const OWN = "{own}";

export class DesignPanel {
  readonly element: HTMLElement = h("section", { part: "design", class: "design scroll", "aria-label": "Design" });
  readonly #session: Session;
  readonly #showTable: () => void;
  readonly #controls: HTMLElement = h("div");
  readonly #result: HTMLElement = h("div");
  readonly #complaint: HTMLElement = h("p", { role: "alert", class: "complaint" });
  #isOpen = false;
  /** The user's own standard. It stays on offer while another is chosen. */
  #own: Rulebook | undefined;

  constructor(session: Session, showTable: () => void) {
    [this.#session, this.#showTable] = [session, showTable];
    session.on(["findings", "selection", "display"], () => this.#update());
  }

  setOpen(isOpen: boolean): void {
    if (isOpen === this.#isOpen) return;
    this.#isOpen = isOpen;
    if (!isOpen) return;
    this.#overview();
    this.#session.revealDesign();
  }

  #overview(): void {
    fill(this.element, [this.#controls, this.#complaint, this.#result]);
    this.#buildControls();
    this.#update();
  }

  #update(): void {
    if (!this.#isOpen || !this.#result.parentNode) return;
    // What is being typed must not be rebuilt.
    if (!this.#controls.matches(":focus-within")) this.#buildControls();
    const { viewer, hasDesign } = this.#session;
    if (!hasDesign) {
      fill(this.#result, [
        h(
          "p",
          {},
          "Choose a standard to check the design against its limits, and to see the permitted speed of each curve.",
        ),
      ]);
      return;
    }
    const comparison = viewer.designComparison();
    fill(this.#result, [
      h("div", { class: "comparison", tabindex: "0" }, gridTable(comparison, "Comparison of the alternatives")),
      h(
        "div",
        { class: "controls" },
        button("Table of elements…", this.#showTable),
        h("small", {}, comparison.caption),
      ),
      facts(viewer.designTerms()),
    ]);
  }

  /** Returns whether the check took it. */
  #check(change: CheckOptions): boolean {
    try {
      this.#session.check(change);
      this.#complaint.textContent = "";
    } catch (error) {
      this.#complaint.textContent = messageOf(error);
    }
    return this.#complaint.textContent === "";
  }

  #choose(standard: string | Rulebook | undefined): void {
    this.#check({ standard, standardOptions: undefined });
    this.#buildControls();
    this.#controls.querySelector("select")?.focus();
  }

  /** The standard in use, with its options as they are set. */
  #current(builtIn: Rulebook[]): Rulebook | undefined {
    const { standard, standardOptions } = this.#session.checkOptions();
    const text = typeof standard === "object" ? JSON.stringify(standard) : standard;
    const named = builtIn.find(({ name }) => name === text?.trim().toLowerCase());
    if (text && !named) this.#own = JSON.parse(text);
    const current = text ? structuredClone(named ?? this.#own) : undefined;
    for (const [name, value = ""] of (standardOptions ?? "")
      .split(",")
      .map((own) => own.split("=").map((part) => part.trim()))) {
      const option = current?.options?.find((own) => own.name === name);
      if (option) option.value = value;
      else if (current && (name === "superelevation" || name === "slowSpeed")) current[name] = Number.parseFloat(value);
    }
    return current;
  }

  #optionFields(current: Rulebook): Child[] {
    const set = (name: string, value: string | number | undefined): void => {
      const others = (this.#session.checkOptions().standardOptions ?? "")
        .split(",")
        .filter((own) => own && !own.startsWith(`${name}=`));
      this.#check({ standardOptions: [...others, ...(value === undefined ? [] : [`${name}=${value}`])].join() });
    };
    const number = (name: "superelevation" | "slowSpeed"): HTMLElement =>
      numberInput(current[name] ?? undefined, "", (value) => set(name, value));
    const options = (current.options ?? []).map(({ name, title, choices, value }) =>
      field(
        title || name,
        choice(
          choices.map((own) => [own, own]),
          value,
          (own) => set(name, own),
        ),
      ),
    );
    return [
      ...options,
      typeof current.superelevation === "number" && field("Superelevation", number("superelevation"), "%"),
      current.limits.some(({ quantity }) => quantity === "excess") &&
        field("Speed of slow trains", number("slowSpeed"), current.speedUnit),
    ];
  }

  #buildControls(): void {
    const session = this.#session;
    const builtIn = session.model.standards();
    const current = this.#current(builtIn);
    const { standard } = session.checkOptions();
    const isOwn = typeof standard === "object" || Boolean(standard?.includes("{"));
    const offered = builtIn.map(({ name, title }): [string, string] => [name, title ?? name]);
    if (this.#own) offered.push([OWN, this.#own.title || this.#own.name]);
    const standards = choice([["", "None"], ...offered], isOwn ? OWN : (current?.name ?? ""), (name) =>
      this.#choose(name === OWN ? this.#own : name || undefined),
    );
    const picker = filePicker(".json", "File of a standard", (file) =>
      session.readStandard(file).then(
        (text) => this.#choose(text),
        (error) => fill(this.#complaint, [`${file.name}: ${messageOf(error)}`]),
      ),
    );
    const speedExample = session.viewer.isImperial() ? "100+00=55, 125+00=45" : "0+000=120, 2+500=160";
    fill(this.#controls, [
      field("Standard", standards),
      ...(current
        ? [speedField(session), h("small", { class: "hint" }, `Enter one speed, or speeds by station: ${speedExample}`)]
        : []),
      ...(current ? this.#optionFields(current) : []),
      h(
        "div",
        { class: "controls" },
        current && button(isOwn ? "Edit…" : "Edit a copy…", () => this.#edit(this.#current(builtIn) ?? current, isOwn)),
        button("Open a standard…", () => picker.click()),
        picker,
      ),
    ]);
  }

  #edit(standard: Rulebook, isOwn: boolean): void {
    const { name, title, source } = standard;
    const copy = isOwn
      ? standard
      : { ...standard, name: `${name}-copy`, title: `Copy of ${title}`, source: `Edited from ${name}. ${source}` };
    const apply = (edited: Rulebook): boolean =>
      this.#check({ standard: structuredClone(edited), standardOptions: undefined });
    const form = standardForm(copy, this.#session.core.quantities(), {
      apply,
      complaint: this.#complaint,
      close: () => {
        this.#complaint.textContent = "";
        this.#overview();
        this.#controls.querySelector("select")?.focus();
      },
    });
    fill(this.element, form);
    apply(copy);
    this.element.querySelector("input")?.focus();
  }
}
