// Reads the standard and its options out of the options of the check.

import type { CheckOptions } from "../../../api/model.js";
import type { Rulebook } from "../../../generated/core.js";
import type { Session } from "../../session.js";

/** Whether it is the user's own, and not the name of one that is built in. */
export function isHouseStandard(standard: CheckOptions["standard"]): boolean {
  return typeof standard === "object" || Boolean(standard?.includes("{"));
}

/** A copy of the standard in use, with its options as they are set. */
export function standardInUse(session: Session, builtIn: Rulebook[]): Rulebook | undefined {
  const { standard, standardOptions = "" } = session.checkOptions();
  if (!standard) return undefined;
  const text = typeof standard === "object" ? JSON.stringify(standard) : standard;
  const named = builtIn.find(({ name }) => name === text.trim().toLowerCase());
  const current: Rulebook = named ? structuredClone(named) : JSON.parse(text);
  for (const setting of standardOptions.split(",")) {
    const [name, value = ""] = setting.split("=").map((part) => part.trim());
    const option = current.options?.find((offered) => offered.name === name);
    if (option) option.value = value;
    else if (name === "superelevation" || name === "slowSpeed") current[name] = Number.parseFloat(value);
  }
  return current;
}

/** Sets one option in a text such as `line=branch,slowSpeed=80`, or removes it. */
export function withOption(options: string | undefined, name: string, value: string | number | undefined): string {
  const others = (options ?? "").split(",").filter((setting) => setting && !setting.startsWith(`${name}=`));
  return [...others, ...(value === undefined ? [] : [`${name}=${value}`])].join();
}
