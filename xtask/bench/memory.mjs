/** Makes `wasmMegabytes()` give the size of the newest wasm instance's memory, which never shrinks. */
export function watchMemory() {
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...parts) => {
    const result = await instantiate(...parts);
    const memory = Object.values((result.instance ?? result).exports).find((own) => own instanceof WebAssembly.Memory);
    globalThis.wasmMegabytes = () => memory.buffer.byteLength / 1e6;
    return result;
  };
}
