/** Makes `wasmMegabytes()` give the largest wasm memory, which never shrinks. The newest may be one of Node's own. */
export function watchMemory() {
  const memories = [];
  globalThis.wasmMegabytes = () => Math.max(...memories.map((memory) => memory.buffer.byteLength / 1e6));
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...parts) => {
    const result = await instantiate(...parts);
    const memory = Object.values((result.instance ?? result).exports).find(
      (exported) => exported instanceof WebAssembly.Memory,
    );
    if (memory) memories.push(memory);
    return result;
  };
}
