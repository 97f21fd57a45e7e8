// Takes the place of wasm-url.ts in the standalone script.

import bytes from "../generated/chainage.wasm";

export async function wasmBytes(): Promise<BufferSource> {
  return bytes;
}
