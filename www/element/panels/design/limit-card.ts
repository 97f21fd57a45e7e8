// One limit in the form of a standard: a line that says it, and below that its fields.

import { html, nothing, type TemplateResult } from "lit-html";
import type { Limit, QuantityInfo, Rulebook } from "../../../generated/core.js";
import { button, type Option, signButton, tick } from "../../templates.js";
import { Binder } from "./binder.js";

export interface Subject {
  limit: Limit;
  index: number;
  standard: Rulebook;
  quantities: QuantityInfo[];
  isOpen: boolean;
}

const LEVELS: Option[] = [
  { value: "limit", caption: "Limit (error if exceeded)" },
  { value: "desirable", caption: "Desirable (warning if exceeded)" },
];

function summary({ limit, index, quantities }: Subject): TemplateResult {
  const values = (limit.bySpeed ?? [limit]).map(({ value }) => value ?? "–");
  const listed = values.length > 2 ? `${values[0]} to ${values.at(-1)}` : values.join(", ");
  const figures = limit.byRadius ? `(R − ${limit.byRadius.minus}) / ${limit.byRadius.dividedBy}` : listed;
  const remarks = [limit.level === "desirable" ? "desirable" : [], ...Object.values(limit.when ?? {})].flat();
  if (limit.meanOver) remarks.unshift("average");
  if (limit.forAtMost) remarks.unshift("for a limited length");
  const noun = quantities.find(({ quantity }) => quantity === limit.quantity)?.noun;
  return html`${index + 1}. ${noun} <b>${figures} ${limit.unit}</b> <small>${remarks.join(", ")}</small>`;
}

/** The lengths that a limit of the gradient may hold over. */
function lengthFields(bind: Binder, { limit, standard }: Subject): TemplateResult[] {
  if (limit.quantity !== "gradient") return [];
  const unit = standard.speedUnit === "mph" ? "ft" : "m";
  return [
    bind.number("Averaged over a length of", limit, "meanOver", unit),
    bind.number("Or allowed for a length of", limit, "forAtMost", unit),
  ];
}

function valueFields(bind: Binder, { limit, standard }: Subject): unknown[] {
  if (limit.byRadius) {
    return [
      bind.number("The radius minus", limit.byRadius, "minus"),
      bind.number("divided by", limit.byRadius, "dividedBy"),
      bind.number("below a radius of", limit.byRadius, "below"),
      bind.number("with a ramp above, mm/m", limit.byRadius, "rampAbove"),
    ];
  }
  const addRange = (): void => {
    limit.bySpeed = [...(limit.bySpeed ?? [{ value: limit.value ?? undefined }]), {}];
    limit.value = undefined;
    bind.changed();
  };
  const ranges = limit.bySpeed?.map((step, index, all) => {
    const remove = (): void => {
      all.splice(index, 1);
      if (all.length === 0) Object.assign(limit, { value: step.value, bySpeed: undefined });
      bind.changed();
    };
    return html`<div class="range">
      ${bind.number("Up to", step, "upTo", standard.speedUnit)}${bind.number("Value", step, "value", "none")}
      ${signButton("×", `Remove range ${index + 1}`, remove)}
    </div>`;
  });
  return [ranges ?? bind.number("Value", limit, "value"), button("Add a speed range", addRange)];
}

function exceptionFields(bind: Binder, { exception }: Limit): unknown {
  if (!exception) return nothing;
  return [
    bind.number("Exception up to a speed of", exception, "upTo"),
    bind.number("with deficiencies up to", exception, "deficiencyAtMost"),
    bind.number("allows an abrupt change of", exception, "value"),
  ];
}

/** With every choice of an option ticked, the limit does not depend on it. */
export function conditionFields(bind: Binder, limit: Pick<Limit, "when">, standard: Rulebook): TemplateResult[] {
  return (standard.options ?? []).map(({ name, title, choices }) => {
    const holding = limit.when?.[name] ?? choices;
    const toggle = (toggled: string, isOn: boolean): void => {
      const ticked = choices.filter((choice) => (choice === toggled ? isOn : holding.includes(choice)));
      const { [name]: _, ...others } = limit.when ?? {};
      limit.when = ticked.length === choices.length ? others : { ...others, [name]: ticked };
      bind.changed();
    };
    const ticks = choices.map((choice) => tick(choice, holding.includes(choice), (isOn) => toggle(choice, isOn)));
    return html`<fieldset><legend>Applies to: ${title || name}</legend>${ticks}</fieldset>`;
  });
}

export function limitCard(bind: Binder, subject: Subject, actions: { toggle(): void; remove(): void }): TemplateResult {
  const { limit, quantities, standard, isOpen } = subject;
  const units = (): Limit["unit"][] => quantities.find(({ quantity }) => quantity === limit.quantity)?.units ?? [];
  // Another quantity has other units, and may lack some of the fields.
  const bindQuantity = new Binder(() => {
    if (!units().includes(limit.unit)) limit.unit = units()[0] ?? limit.unit;
    if (limit.quantity !== "deficiencyJump") limit.exception = undefined;
    if (limit.quantity !== "cant") limit.byRadius = undefined;
    if (limit.quantity !== "gradient") Object.assign(limit, { meanOver: undefined, forAtMost: undefined });
    bind.changed();
  });
  const nouns = quantities.map(({ quantity, noun }) => ({ value: quantity, caption: noun }));
  const fields = (): TemplateResult => html`<div class="card">
    ${bindQuantity.choice("Quantity", limit, "quantity", nouns)} ${bind.choice("Level", limit, "level", LEVELS)}
    ${bind.choice("Unit", limit, "unit", units())} ${valueFields(bind, subject)} ${lengthFields(bind, subject)}
    ${exceptionFields(bind, limit)} ${bind.text("Clause", limit, "clause")} ${conditionFields(bind, limit, standard)}
    ${button("Remove this limit", actions.remove)}
  </div>`;
  return html`<button type="button" class="limit" aria-expanded=${isOpen} @click=${actions.toggle}>${summary(subject)}</button>
    ${isOpen ? fields() : nothing}`;
}
