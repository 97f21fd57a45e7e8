// Loads one file in a fresh process, and prints the milliseconds and the wasm memory that it took.

import { readFileSync } from "node:fs";
import { watchMemory } from "./memory.mjs";

const [reader, path] = process.argv.slice(2);
const bytes = readFileSync(path);
watchMemory();

let work;
if (reader === "web-ifc") {
  const api = new (await import("web-ifc")).IfcAPI();
  await api.Init();
  api.SetLogLevel(6);
  work = () => api.GetAllAlignments(api.OpenModel(bytes)).length;
} else {
  const { load } = await import("../../pkg/index.js");
  // Starts the engine, as `Init` does for the peer: this is refused as soon as it is looked at.
  await load(new Uint8Array()).catch(() => {});
  work = async () => (await load(bytes)).alignments.length;
}
const start = performance.now();
const alignments = await work();
console.log(
  JSON.stringify({ milliseconds: performance.now() - start, megabytes: globalThis.wasmMegabytes(), alignments }),
);
