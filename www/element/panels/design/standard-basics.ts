// The parts of a standard's form other than its limits: options, speed limits, edition, units and constants.

import { html, type TemplateResult } from "lit-html";
import type { Choice, Rulebook, SpeedLimit } from "../../../generated/core.js";
import { button, field, textInput } from "../../templates.js";
import { Binder } from "./binder.js";
import { conditionFields } from "./limit-card.js";

function removeButton(bind: Binder, caption: string, list: unknown[], index: number): TemplateResult {
  return button(caption, () => {
    list.splice(index, 1);
    bind.changed();
  });
}

function optionCard(bind: Binder, option: Choice, remove: TemplateResult): TemplateResult {
  const setChoices = (text: string): void => {
    option.choices = text
      .split(",")
      .map((choice) => choice.trim())
      .filter(Boolean);
    if (!option.choices.includes(option.value)) option.value = option.choices[0] ?? "";
    bind.changed();
  };
  return html`<div class="card">
    ${bind.text("Option", option, "name")} ${bind.text("Shown as", option, "title")}
    ${field("Choices", textInput(option.choices.join(", "), "", setChoices))} ${remove}
  </div>`;
}

export function optionFields(bind: Binder, standard: Rulebook): TemplateResult {
  const options = standard.options ?? [];
  const add = (): void => {
    standard.options = [...options, { name: `option${options.length + 1}`, choices: ["yes", "no"], value: "yes" }];
    bind.changed();
  };
  return html`${options.map((option, index) => optionCard(bind, option, removeButton(bind, "Remove", options, index)))}
    ${button("Add an option", add)}`;
}

function speedLimitCard(bind: Binder, limit: SpeedLimit, standard: Rulebook, remove: TemplateResult): TemplateResult {
  return html`<div class="card">
    ${bind.number("Speed limit", limit, "value", standard.speedUnit)} ${bind.text("Clause", limit, "clause")}
    ${conditionFields(bind, limit, standard)} ${remove}
  </div>`;
}

/** The constants that a standard has only while they have a figure. The form keeps them meanwhile. */
export interface Constants {
  equilibrium: { factor?: number | undefined; per: string };
  sight: { eye?: number | undefined; object?: number | undefined; unit: string };
}

export function constantsOf(standard: Rulebook): Constants {
  const isImperial = standard.speedUnit === "mph";
  return {
    equilibrium: { per: isImperial ? "degree" : "radius", ...standard.equilibrium },
    sight: { unit: isImperial ? "ft" : "m", ...standard.sight },
  };
}

export function basicFields(bind: Binder, standard: Rulebook, { equilibrium, sight }: Constants): unknown[] {
  const nested = new Binder(() => {
    Object.assign(standard, {
      equilibrium: equilibrium.factor === undefined ? undefined : equilibrium,
      sight: sight.eye === undefined ? undefined : { ...sight, object: sight.object ?? 0 },
    });
    bind.changed();
  });
  const setUnchecked = (event: Event): void => {
    standard.notAssessed = (event.target as HTMLTextAreaElement).value.split("\n").filter((line) => line.trim());
    bind.changed();
  };
  const speedLimits = standard.speedLimits ?? [];
  return [
    bind.text("Edition", standard, "edition"),
    bind.text("Source", standard, "source"),
    bind.choice("Mode", standard, "mode", ["rail", "road"]),
    bind.choice("Speed unit", standard, "speedUnit", ["km/h", "mph"]),
    bind.number("Maximum speed", standard, "highestSpeed"),
    bind.number("Track gauge, mm", standard, "gauge"),
    bind.number("Speed of slow trains", standard, "slowSpeed"),
    bind.number("Superelevation, %", standard, "superelevation"),
    nested.number("Equilibrium factor", equilibrium, "factor"),
    nested.choice("Factor is per", equilibrium, "per", ["radius", "degree"]),
    nested.number("Eye height", sight, "eye"),
    nested.number("Object height", sight, "object"),
    nested.choice("Unit of these heights", sight, "unit", ["m", "ft"]),
    html`<label class="lines">Clauses not checked, one on each line
      <textarea rows="3" .value=${(standard.notAssessed ?? []).join("\n")} @change=${setUnchecked}></textarea>
    </label>`,
    speedLimits.map((limit, index) =>
      speedLimitCard(bind, limit, standard, removeButton(bind, "Remove this speed limit", speedLimits, index)),
    ),
  ];
}
