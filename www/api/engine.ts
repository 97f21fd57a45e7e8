// Compiles the wasm, and starts an instance of it for each file.

import { createBindings } from "../generated/bindings.js";
import { wasmBytes } from "./wasm-url.js";

export type Bindings = ReturnType<typeof createBindings>;

let compiled: Promise<WebAssembly.Module> | undefined;

/** Compiles once for the page. A failure is not remembered, since the network may come back. */
export function compile(): Promise<WebAssembly.Module> {
  compiled ??= wasmBytes()
    .then((bytes) => WebAssembly.compile(bytes))
    .catch((cause: unknown) => {
      compiled = undefined;
      const advice =
        "It needs chainage.wasm, WebAssembly with SIMD, and 'wasm-unsafe-eval' in any Content Security Policy.";
      throw new Error(`Chainage could not start (${messageOf(cause)}). ${advice}`, { cause });
    });
  return compiled;
}

/** An instance with a memory of its own, which is freed when nothing refers to it. */
export async function startEngine(): Promise<Bindings> {
  const bindings = createBindings();
  await bindings({ module_or_path: await compile() });
  return bindings;
}

export function messageOf(error: unknown): string {
  if (error instanceof WebAssembly.RuntimeError) {
    return `Chainage failed on this file (${error.message}). The file may be too large for the available memory. Other files can still be opened.`;
  }
  return error instanceof Error ? error.message : String(error);
}
