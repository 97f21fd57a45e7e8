import { nodeFiles } from "./files.js";

export async function wasmBytes(): Promise<BufferSource> {
  const url = new URL("./chainage.wasm", import.meta.url);
  if (nodeFiles && url.protocol === "file:") return nodeFiles.promises.readFile(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response.arrayBuffer();
}
