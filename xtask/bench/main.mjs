// Prints the table of docs/performance.md. `cargo xtask bench` makes the files first, and unpacks the release.
// The arguments are the name of that release, and the groups of rows to measure.

import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { changeSpeed, frames, listObjects, loadAndDraw, mend, onlyRead, readTerrain } from "./browser.mjs";
import { downloadSize } from "./size.mjs";
import { asFast, longestTask, medians, ms, printHeadings, row, timeRatio, times, withMemory } from "./table.mjs";

const RELEASE = "target/bench/release";
const PEAK_MEMORY =
  "import resource, subprocess, sys; subprocess.run(sys.argv[1:], capture_output=True); print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)";

const file = (name) => `target/bench/${name}.ifc`;

/** `reader` is `web-ifc`, or the folder that holds a pkg/ of Chainage. */
function inNode(reader, name, other = []) {
  const words = ["xtask/bench/node-load.mjs", reader, file(name), ...other];
  return () => JSON.parse(execFileSync("node", words, { encoding: "utf8" }).trim().split("\n").at(-1));
}

function commandLine(...words) {
  const start = performance.now();
  const kilobytes = Number(execFileSync("python3", ["-c", PEAK_MEMORY, "target/release/chainage", ...words]));
  return { milliseconds: performance.now() - start, megabytes: kilobytes / 1000 };
}

function taskRow(what, ours, released) {
  const cells = { ours: longestTask(ours), released: released && longestTask(released), target: "at most 100 ms" };
  row(`The longest task on ${what}`, cells);
}

async function firstLoads() {
  for (const [name, what, target] of [
    ["100", "100 MB of meshes", "at least 12 ×"],
    ["100-unordered", "The same with unordered ids", "at least 8 ×"],
    ["track", "300,000 sleepers, 80 MB", "at least 4 ×, in less memory"],
    ["real", "The export of 1.2 MB", "no slower than the release"],
  ]) {
    const [ours, released, peer] = await medians(...[".", RELEASE, "web-ifc"].map((reader) => inNode(reader, name)));
    row(`${what}, in Node`, {
      ours: withMemory(ours),
      released: withMemory(released),
      peer: `web-ifc ${withMemory(peer)}`,
      ratio: asFast(ours, peer),
      target,
    });
  }
}

async function drop() {
  const withFindings = (result) => `${ms(result)}; with its findings ${result.checked.toFixed(0)} ms`;
  const [ours, released, cold, speed] = await medians(
    () => loadAndDraw(file("real")),
    () => loadAndDraw(file("real"), { folder: RELEASE }),
    () => loadAndDraw(file("real"), { isCold: true }),
    () => changeSpeed(file("real")),
  );
  row("The export in Chromium, from drop to drawing", {
    ours: withFindings(ours),
    released: withFindings(released),
    target: "at most 100 ms",
  });
  row("The same without the warm-up", { ours: withFindings(cold) });
  taskRow("the export", ours, released);
  row("Another speed on its longest line, to the drawing", { ours: ms(speed), target: "at most 50 ms" });
}

async function gigabyte() {
  const [ours, released, read, checked] = await medians(
    () => loadAndDraw(file("1000")),
    () => loadAndDraw(file("1000"), { folder: RELEASE }),
    () => onlyRead(file("1000")),
    () => commandLine("check", file("1000")),
  );
  row("1 GB in Chromium, to the first drawing", {
    ours: withMemory(ours),
    released: withMemory(released),
    peer: `\`stream()\` alone ${ms(read)}`,
    ratio: timeRatio(ours, read),
    target: "at most 1.3 ×, 256 MB",
  });
  taskRow("1 GB", ours, released);
  const [mended, fixed] = await medians(
    () => mend(file("1000")),
    () => commandLine("fix", file("1000"), "--dry-run"),
  );
  for (const [where, repair, check] of [
    ["in Chromium, once it is open", mended, ours],
    ["on the command line", fixed, checked],
  ])
    row(`Repairing 1 GB ${where}`, {
      ours: withMemory(repair),
      peer: `checking it ${withMemory(check)}`,
      ratio: timeRatio(repair, check),
      target: "at most 3 ×, 256 MB",
    });
}

async function sleepers() {
  const [tenth, tenfold, zipped, frame, table] = await medians(
    ...[file("track"), file("track-10"), "target/bench/track.ifczip"].map((path) => () => loadAndDraw(path)),
    () => frames(file("track")),
    () => listObjects(file("track")),
  );
  row("3,000,000 sleepers, 800 MB, in Chromium", {
    ours: withMemory(tenfold),
    peer: `a tenth: ${withMemory(tenth)}`,
    ratio: timeRatio(tenfold, tenth),
    target: "at most 12 ×, 1 GB",
  });
  taskRow("3,000,000 sleepers", tenfold);
  taskRow("300,000 sleepers", tenth);
  taskRow("300,000 sleepers, zipped", zipped);
  row("A frame with 300,000 sleepers", { ours: ms(frame), target: "at most 8 ms" });
  const steps = Object.entries(table).map(([what, milliseconds]) => `${what} ${ms({ milliseconds })}`);
  row("Their table", { ours: steps.join(", ") });
}

async function segments() {
  const [load, releasedLoad, line, releasedLine, network] = await medians(
    () => loadAndDraw(file("line")),
    () => loadAndDraw(file("line"), { folder: RELEASE }),
    () => frames(file("line")),
    () => frames(file("line"), { folder: RELEASE }),
    () => frames(file("network")),
  );
  taskRow("50,000 segments in one line", load, releasedLoad);
  row("A frame on that line", { ours: ms(line), released: ms(releasedLine), target: "at most 8 ms" });
  row("A frame on 50,000 segments in 50 lines", { ours: ms(network), target: "at most 8 ms" });
}

async function terrain() {
  for (const [ending, format] of [
    ["xml", "LandXML"],
    ["ifc", "IFC"],
  ]) {
    const read = (factor) => () => readTerrain(file("without-terrain"), `target/bench/terrain-${factor}.${ending}`);
    const [tenth, whole] = await medians(read(1), read(10));
    row(`A terrain of ${(whole.triangles / 1e6).toFixed(1)} million triangles in ${format}, in Chromium`, {
      ours: withMemory(whole),
      peer: `a tenth: ${withMemory(tenth)}`,
      ratio: timeRatio(whole, tenth),
      target: "at most 12 ×, 512 MB",
    });
    taskRow("that terrain", whole);
  }
}

async function scaling() {
  for (const what of ["segments", "children", "referents", "findings"]) {
    const [small, large] = await medians(inNode(".", `${what}-1`), inNode(".", `${what}-10`));
    row(`Ten times the ${what}`, {
      ours: withMemory(large),
      peer: `a tenth: ${withMemory(small)}`,
      ratio: `time ${timeRatio(large, small)}, memory ${times(large.megabytes, small.megabytes)}`,
      target: "at most 15 ×",
    });
  }
  const [few, many] = await medians(
    ...[1, 10].map((factor) => inNode(".", `lines-${factor}`, [file(`lines-renamed-${factor}`)])),
  );
  row("Comparing 1,000 renamed alignments", {
    ours: ms(many),
    peer: `100 of them: ${ms(few)}`,
    ratio: timeRatio(many, few),
    target: "at most 15 ×",
  });
}

const GROUPS = { "first-loads": firstLoads, drop, gigabyte, sleepers, segments, terrain, scaling };

const [release, ...wanted] = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(GROUPS, name));
if (unknown) throw new Error(`There is no group "${unknown}". There are ${Object.keys(GROUPS).join(", ")}.`);
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
printHeadings(release);
for (const name of wanted.length > 0 ? wanted : Object.keys(GROUPS)) await GROUPS[name]();
const { modules, standalone } = downloadSize("pkg");
row("The download, gzipped", { ours: `${modules}; as one script ${standalone}` });
