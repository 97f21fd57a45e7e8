// Loads one file in a fresh process, and prints the milliseconds and the wasm memory that it took.
// The reader is `web-ifc`, or the folder that holds a pkg/ of Chainage. With a second file, only their comparison is timed.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { watchMemory } from "./memory.mjs";

const [reader, path, otherPath] = process.argv.slice(2);
const bytes = readFileSync(path);
watchMemory();

let work;
if (reader === "web-ifc") {
  const api = new (await import("web-ifc")).IfcAPI();
  await api.Init();
  api.SetLogLevel(6);
  work = () => api.GetAllAlignments(api.OpenModel(bytes)).length;
} else {
  const { load } = await import(pathToFileURL(`${reader}/pkg/index.js`));
  // Starts the engine, as `Init` does for the peer: this is refused as soon as it is looked at.
  await load(new Uint8Array()).catch(() => {});
  const models = otherPath ? [await load(bytes), await load(readFileSync(otherPath))] : null;
  work = async () => (models ? (await models[0].compare(models[1])).pairs : (await load(bytes)).alignments).length;
}
const start = performance.now();
if ((await work()) === 0) throw new Error(`${reader} found no alignment in ${path}`);
console.log(JSON.stringify({ milliseconds: performance.now() - start, megabytes: globalThis.wasmMegabytes() }));
