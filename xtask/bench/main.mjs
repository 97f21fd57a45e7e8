// Prints the table of docs/performance.md. `cargo xtask bench` makes the files first.

import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { changeSpeed, frames, listObjects, loadAndDraw, mend, onlyRead } from "./browser.mjs";
import { downloadSize } from "./size.mjs";

const RUNS = 5;
const PEAK_MEMORY =
  "import resource, subprocess, sys; subprocess.run(sys.argv[1:], capture_output=True); print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)";

const file = (name) => `target/bench/${name}.ifc`;
const inNode =
  (reader, name, ...repeat) =>
  () =>
    JSON.parse(
      execFileSync("node", ["xtask/bench/node-load.mjs", reader, file(name), ...repeat], { encoding: "utf8" })
        .trim()
        .split("\n")
        .at(-1),
    );

/** Runs the measurements in turn, so that they meet the same conditions, and gives each one's medians. */
async function medians(...measurements) {
  const results = measurements.map(() => []);
  for (let run = 0; run < RUNS; run++)
    for (const [index, measure] of measurements.entries()) results[index].push(await measure());
  const median = (runs, key) => runs.map((run) => run[key]).sort((a, b) => a - b)[(RUNS - 1) / 2];
  return results.map((runs) => Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs, key)])));
}

const ms = ({ milliseconds }) => `${milliseconds.toFixed(milliseconds < 20 ? 1 : 0)} ms`;
const times = (a, b) => `${(a / b).toFixed(a / b < 3 ? 2 : 1)} ×`;
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
row("Work", "Chainage", "Peer", "Ratio", "Target");
row("---", "---", "---", "---", "---");
for (const [name, what, target] of [
  ["100", "100 MB of meshes in Node", 15],
  ["100-unordered", "The same with unordered ids", 8],
]) {
  const both = await medians(inNode("chainage", name, "again"), inNode("web-ifc", name, "again"));
  for (const [key, which] of [
    ["milliseconds", "first"],
    ["again", "second"],
  ]) {
    const [ours, peer] = both.map((result) => ({ milliseconds: result[key] }));
    const ratio = `${times(peer.milliseconds, ours.milliseconds)} as fast`;
    row(`${what}, ${which} load`, ms(ours), `web-ifc ${ms(peer)}`, ratio, `at least ${target} ×`);
  }
}

const [track, trackPeer] = await medians(inNode("chainage", "track"), inNode("web-ifc", "track"));
const withMemory = (ours) => `${ms(ours)}, ${ours.megabytes.toFixed(0)} MB`;
row(
  "300,000 sleepers, 80 MB, in Node, first load",
  withMemory(track),
  `web-ifc ${withMemory(trackPeer)}`,
  `${times(trackPeer.milliseconds, track.milliseconds)} as fast`,
  "at least 3 ×, in less memory",
);
const [drawn, tenfold, zipped, long, meshes] = await medians(
  ...[file("track"), file("track-10"), "target/bench/track.ifczip", file("line"), file("100")].map(
    (file) => () => loadAndDraw(file),
  ),
);
row(
  "3,000,000 sleepers, 800 MB, in Chromium",
  withMemory(tenfold),
  `a tenth: ${withMemory(drawn)}`,
  times(tenfold.milliseconds, drawn.milliseconds),
  "at most 12 ×, 1 GB",
);
const task = ({ longestTask }) => (longestTask > 50 ? `${longestTask} ms` : "under 50 ms");
for (const [what, ours] of [
  ["300,000 sleepers", drawn],
  ["3,000,000 sleepers", tenfold],
  ["300,000 sleepers, zipped", zipped],
  ["50,000 segments in one line", long],
  ["100 MB of meshes", meshes],
])
  row(`The longest task on ${what}`, task(ours), "", "", "at most 100 ms");

function commandLine(...words) {
  const start = performance.now();
  const kilobytes = Number(execFileSync("python3", ["-c", PEAK_MEMORY, "target/release/chainage", ...words]));
  return { milliseconds: performance.now() - start, megabytes: kilobytes / 1000 };
}

const [gigabyte, read, mended, checked, fixed] = await medians(
  () => loadAndDraw(file("1000")),
  () => onlyRead(file("1000")),
  () => mend(file("1000")),
  () => commandLine("check", file("1000")),
  () => commandLine("fix", file("1000"), "--dry-run"),
);
row(
  "1 GB in Chromium, to the first drawing",
  ms(gigabyte),
  `\`stream()\` alone ${ms(read)}`,
  times(gigabyte.milliseconds, read.milliseconds),
  "at most 1.5 ×",
);
row("Its longest task", task(gigabyte), "", "", "at most 100 ms");
row(
  "Its memory",
  `wasm ${gigabyte.megabytes.toFixed(0)} MB, command line ${checked.megabytes.toFixed(0)} MB`,
  "",
  "",
  "at most 256 MB",
);

for (const [where, ours, peer] of [
  ["in Chromium, once it is open", mended, gigabyte],
  ["on the command line", fixed, checked],
]) {
  row(
    `Mending 1 GB ${where}`,
    `${ms(ours)}, ${ours.megabytes.toFixed(0)} MB`,
    `checking it ${ms(peer)}`,
    times(ours.milliseconds, peer.milliseconds),
    "at most 3 ×, 256 MB",
  );
}

const withFindings = (ours) => `${ms(ours)}; with its findings ${ours.checked.toFixed(0)} ms`;
const [real, cold, peer] = await medians(
  () => loadAndDraw(file("real")),
  () => loadAndDraw(file("real"), true),
  inNode("web-ifc", "real"),
);
row(
  "The export itself, from drop to drawing",
  withFindings(real),
  `web-ifc in Node, no drawing, ${ms(peer)}`,
  `${times(peer.milliseconds, real.milliseconds)} as fast`,
  "at most 100 ms",
);

row(
  "The same without the warm-up",
  withFindings(cold),
  "",
  `${times(peer.milliseconds, cold.milliseconds)} as fast`,
  "",
);
row("Its longest task", task(real), "", "", "at most 100 ms");

const [changed] = await medians(() => changeSpeed(file("real")));
row(
  "Another speed on its longest line, to the drawing",
  `${ms(changed)}; the first ${changed.first.toFixed(0)} ms`,
  "",
  "",
  "at most 50 ms",
);

const [network, line, crowd, table] = await medians(
  () => frames(file("network")),
  () => frames(file("line")),
  () => frames(file("track")),
  () => listObjects(file("track")),
);
row("A frame on 50,000 segments in 50 lines", ms(network), "", "", "at most 8 ms");
row("The same in one line", ms(line), "", "", "at most 8 ms");
row("A frame with 300,000 sleepers", ms(crowd), "", "", "at most 8 ms");
row(
  "Their table",
  Object.entries(table)
    .map(([what, milliseconds]) => `${what} ${ms({ milliseconds })}`)
    .join(", "),
  "",
  "",
  "",
);

for (const what of ["segments", "children", "referents", "findings"]) {
  const [small, large] = await medians(inNode("chainage", `${what}-1`), inNode("chainage", `${what}-10`));
  const ratios = `time ${times(large.milliseconds, small.milliseconds)}, memory ${times(large.megabytes, small.megabytes)}`;
  row(
    `Ten times the ${what}`,
    `${ms(large)}, ${large.megabytes.toFixed(0)} MB`,
    `a tenth: ${ms(small)}, ${small.megabytes.toFixed(0)} MB`,
    ratios,
    "at most 15 ×",
  );
}

const [few, many] = await medians(
  ...[1, 10].map((factor) => inNode("compare", `lines-${factor}`, file(`lines-renamed-${factor}`))),
);
row(
  "Comparing 1,000 renamed alignments",
  ms(many),
  `100 of them: ${ms(few)}`,
  times(many.milliseconds, few.milliseconds),
  "at most 15 ×",
);

const { modules, standalone } = downloadSize("pkg");
row("The download, gzipped", `${modules}; as one script ${standalone}`, "", "", "");
