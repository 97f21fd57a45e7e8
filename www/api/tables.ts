// Gives a wasm instance the tables of coordinate systems and countries, which are loaded only when they are needed.

import type { Core } from "../generated/core.js";
import { messageOf } from "./engine.js";
import { fetchTables } from "./tables-module.js";

export async function requireTables(core: Core): Promise<void> {
  if (core.hasTables()) return;
  const { systems, countries } = await fetchTables().catch((cause: unknown) => {
    throw new Error(`The table of coordinate systems could not be loaded (${messageOf(cause)}).`, { cause });
  });
  // Encoding the text here is much quicker than the bindings' own loop over its letters.
  const encoder = new TextEncoder();
  core.installTables(encoder.encode(systems), encoder.encode(countries));
}

/** For a file that names a system. If the tables cannot be loaded, the check says what it has left out. */
export async function loadTablesIfNeeded(core: Core): Promise<void> {
  if (core.needsTables()) await requireTables(core).catch(() => {});
}
