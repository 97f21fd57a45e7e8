// The form in which a standard is edited. Each change is tried at once, and what is wrong with it is said.

import type { Choice, QuantityInfo, Rulebook, SpeedLimit } from "../../generated/core.js";
import { button, type Child, field, fill, h } from "../dom.js";
import { save } from "../save.js";
import { Binder } from "./binder.js";
import { conditionFields, limitCard } from "./limit-card.js";

export interface FormActions {
  /** Returns whether the standard is valid. */
  apply(standard: Rulebook): boolean;
  complaint: HTMLElement;
  close(): void;
}

function optionCard(bind: Binder, option: Choice, remove: () => void): HTMLElement {
  const choices = h("input", { value: option.choices.join(", ") });
  choices.addEventListener("change", () => {
    option.choices = choices.value
      .split(",")
      .map((own) => own.trim())
      .filter(Boolean);
    if (!option.choices.includes(option.value)) option.value = option.choices[0] ?? "";
    bind.changed();
  });
  return h(
    "div",
    { class: "card" },
    bind.text("Option", option, "name"),
    bind.text("Shown as", option, "title"),
    field("Choices", choices),
    button("Remove", remove),
  );
}

function speedLimitCard(bind: Binder, limit: SpeedLimit, standard: Rulebook, remove: () => void): HTMLElement {
  return h(
    "div",
    { class: "card" },
    bind.number("Speed limit", limit, "value", standard.speedUnit),
    bind.text("Clause", limit, "clause"),
    ...conditionFields(bind, limit, standard),
    button("Remove this speed limit", remove),
  );
}

/** `equilibrium` and `sight` are there only while they have a figure. */
function basics(bind: Binder, standard: Rulebook): Child[] {
  const isImperial = standard.speedUnit === "mph";
  const equilibrium = {
    factor: undefined as number | undefined,
    per: isImperial ? "degree" : "radius",
    ...standard.equilibrium,
  };
  const sight = {
    eye: undefined as number | undefined,
    object: undefined as number | undefined,
    unit: isImperial ? "ft" : "m",
    ...standard.sight,
  };
  const nested = new Binder(() => {
    Object.assign(standard, {
      equilibrium: equilibrium.factor === undefined ? undefined : equilibrium,
      sight: sight.eye === undefined ? undefined : { ...sight, object: sight.object ?? 0 },
    });
    bind.changed();
  });
  const remarks = h("textarea", { rows: "3" }, (standard.notAssessed ?? []).join("\n"));
  remarks.addEventListener("change", () => {
    standard.notAssessed = remarks.value.split("\n").filter((line) => line.trim());
    bind.changed();
  });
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
    h("label", { class: "lines" }, "Clauses not checked, one on each line", remarks),
  ];
}

/** It edits `standard` in place. */
export function standardForm(standard: Rulebook, quantities: QuantityInfo[], actions: FormActions): Child[] {
  const store = button("Save as a file", () =>
    save(new Blob([`${JSON.stringify(standard, null, 2)}\n`]), `${standard.name}.json`),
  );
  store.classList.add("primary");
  const bind = new Binder(() => {
    store.disabled = !actions.apply(standard);
  });
  const [limits, options] = [h("div"), h("div")];
  const speedLimits = h("div");
  const build = (): void => {
    const remove = (list: unknown[], index: number) => (): void => {
      list.splice(index, 1);
      build();
      bind.changed();
    };
    fill(
      limits,
      standard.limits.map((limit, index) =>
        limitCard(bind, { limit, index, standard, quantities }, remove(standard.limits, index)),
      ),
    );
    fill(
      speedLimits,
      (standard.speedLimits ?? []).map((limit, index, all) =>
        speedLimitCard(bind, limit, standard, remove(all, index)),
      ),
    );
    fill(
      options,
      (standard.options ?? []).map((own, index, all) => optionCard(bind, own, remove(all, index))),
    );
  };
  const addLimit = (): void => {
    standard.limits.push({
      quantity: "cantRate",
      level: "limit",
      unit: standard.speedUnit === "mph" ? "in/s" : "mm/s",
    });
    build();
    limits.lastElementChild?.querySelector("summary")?.click();
    bind.changed();
  };
  const addOption = (): void => {
    standard.options = [
      ...(standard.options ?? []),
      { name: `option${options.childElementCount + 1}`, choices: ["yes", "no"], value: "yes" },
    ];
    build();
    bind.changed();
  };
  build();
  return [
    h(
      "div",
      { class: "form-head" },
      h("div", { class: "controls" }, button("Done", actions.close), store),
      actions.complaint,
    ),
    bind.text("Name", standard, "name"),
    bind.text("Title", standard, "title"),
    limits,
    h("div", { class: "controls" }, button("Add a limit", addLimit)),
    h(
      "details",
      {},
      h("summary", {}, "Options, such as main or branch line"),
      options,
      button("Add an option", addOption),
    ),
    h("details", {}, h("summary", {}, "Edition, units and constants"), ...basics(bind, standard), speedLimits),
  ];
}
