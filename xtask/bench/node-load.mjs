// Loads one file in a fresh process, and prints the milliseconds and the wasm memory that it took.
// With a third argument it also times a second load, when the engine has compiled the code.
// `compare` as the reader loads the file that the third argument names too, and times only their comparison.

import { readFileSync } from "node:fs";
import { watchMemory } from "./memory.mjs";

const [reader, path, repeat] = process.argv.slice(2);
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
  const models = reader === "compare" ? [await load(bytes), await load(readFileSync(repeat))] : null;
  work = async () => (models ? (await models[0].compare(models[1])).pairs : (await load(bytes)).alignments).length;
}
async function timed() {
  const start = performance.now();
  if ((await work()) === 0) throw new Error(`${reader} found no alignment in ${path}`);
  return performance.now() - start;
}
const milliseconds = await timed();
const megabytes = globalThis.wasmMegabytes();
console.log(JSON.stringify({ milliseconds, megabytes, again: repeat === "again" ? await timed() : 0 }));
