// One limit in the form of a standard: a line that says it, and below that its fields.

import type { Limit, QuantityInfo, Rulebook } from "../../generated/core.js";
import { button, type Child, fill, h, tick } from "../dom.js";
import { Binder } from "./binder.js";

interface Subject {
  limit: Limit;
  index: number;
  standard: Rulebook;
  quantities: QuantityInfo[];
}

const LEVELS: [string, string][] = [
  ["limit", "Limit (error if exceeded)"],
  ["desirable", "Desirable (warning if exceeded)"],
];

function summary({ limit, index, quantities }: Subject): Child[] {
  const values = (limit.bySpeed ?? [limit]).map(({ value }) => value ?? "–");
  const listed = values.length > 2 ? `${values[0]} to ${values.at(-1)}` : values.join(", ");
  const figures = limit.byRadius ? `(R − ${limit.byRadius.minus}) / ${limit.byRadius.dividedBy}` : listed;
  const remarks = [limit.level === "desirable" ? "desirable" : [], ...Object.values(limit.when ?? {})].flat();
  if (limit.meanOver) remarks.unshift("average");
  if (limit.forAtMost) remarks.unshift("for a limited length");
  const noun = quantities.find(({ quantity }) => quantity === limit.quantity)?.noun;
  return [`${index + 1}. ${noun} `, h("b", {}, `${figures} ${limit.unit} `), h("small", {}, remarks.join(", "))];
}

/** The lengths that a limit of the gradient may hold over. */
function lengthFields(bind: Binder, { limit, standard }: Subject): Child[] {
  if (limit.quantity !== "gradient") return [];
  const unit = standard.speedUnit === "mph" ? "ft" : "m";
  return [
    bind.number("Averaged over a length of", limit, "meanOver", unit),
    bind.number("Or allowed for a length of", limit, "forAtMost", unit),
  ];
}

function valueFields(bind: Binder, rebuild: Binder, { limit, standard }: Subject): Child[] {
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
    rebuild.changed();
  };
  const ranges = limit.bySpeed?.map((step, index, all) => {
    const remove = (): void => {
      all.splice(index, 1);
      if (all.length === 0) Object.assign(limit, { value: step.value, bySpeed: undefined });
      rebuild.changed();
    };
    const fields = [
      bind.number("Up to", step, "upTo", standard.speedUnit),
      bind.number("Value", step, "value", "none"),
    ];
    return h("div", { class: "range" }, ...fields, button("×", remove, `Remove range ${index + 1}`));
  });
  return [...(ranges ?? [bind.number("Value", limit, "value")]), button("Add a speed range", addRange)];
}

/** With every choice of an option ticked, the limit does not depend on it. */
export function conditionFields(bind: Binder, limit: Pick<Limit, "when">, standard: Rulebook): Child[] {
  return (standard.options ?? []).map(({ name, title, choices }) => {
    const holding = (): string[] => limit.when?.[name] ?? choices;
    const toggle = (choice: string, isOn: boolean): void => {
      const ticked = choices.filter((own) => (own === choice ? isOn : holding().includes(own)));
      const { [name]: _, ...others } = limit.when ?? {};
      limit.when = ticked.length === choices.length ? others : { ...others, [name]: ticked };
      bind.changed();
    };
    const ticks = choices.map((own) => tick(own, holding().includes(own), (isOn) => toggle(own, isOn)));
    return h("fieldset", {}, h("legend", {}, `Applies to: ${title || name}`), ...ticks);
  });
}

export function limitCard(outer: Binder, subject: Subject, remove: () => void): HTMLElement {
  const { limit, quantities } = subject;
  const [head, body] = [fill(h("summary"), summary(subject)), h("div", { class: "card" })];
  const bind = new Binder(() => {
    fill(head, summary(subject));
    outer.changed();
  });
  const units = (): Limit["unit"][] => quantities.find(({ quantity }) => quantity === limit.quantity)?.units ?? [];
  const rebuild = new Binder(() => {
    if (!units().includes(limit.unit)) limit.unit = units()[0] ?? limit.unit;
    if (limit.quantity !== "deficiencyJump") limit.exception = undefined;
    if (limit.quantity !== "cant") limit.byRadius = undefined;
    if (limit.quantity !== "gradient") Object.assign(limit, { meanOver: undefined, forAtMost: undefined });
    build();
    body.querySelector("select")?.focus();
    bind.changed();
  });
  const build = (): void => {
    const { exception } = limit;
    fill(body, [
      rebuild.choice(
        "Quantity",
        limit,
        "quantity",
        quantities.map(({ quantity, noun }) => [quantity, noun]),
      ),
      bind.choice("Level", limit, "level", LEVELS),
      bind.choice("Unit", limit, "unit", units()),
      ...valueFields(bind, rebuild, subject),
      ...lengthFields(bind, subject),
      exception && bind.number("Exception up to a speed of", exception, "upTo"),
      exception && bind.number("with deficiencies up to", exception, "deficiencyAtMost"),
      exception && bind.number("allows an abrupt change of", exception, "value"),
      bind.text("Clause", limit, "clause"),
      ...conditionFields(bind, limit, subject.standard),
      button("Remove this limit", remove),
    ]);
  };
  const card: HTMLDetailsElement = h("details", { toggle: () => card.open && build() }, head, body);
  return card;
}
