// Takes medians of measurements, and prints them as the rows of a Markdown table.

const RUNS = 5;

/** Runs the measurements in turn, so that they meet the same conditions, and gives each one's medians. */
export async function medians(...measurements) {
  const results = measurements.map(() => []);
  for (let run = 0; run < RUNS; run++)
    for (const [index, measure] of measurements.entries()) results[index].push(await measure());
  const median = (runs, key) => runs.map((run) => run[key]).sort((a, b) => a - b)[(RUNS - 1) / 2];
  return results.map((runs) => Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs, key)])));
}

export const ms = ({ milliseconds }) => `${milliseconds.toFixed(milliseconds < 20 ? 1 : 0)} ms`;
export const withMemory = (result) => `${ms(result)}, ${result.megabytes.toFixed(0)} MB`;
export const longestTask = (result) => (result.longestTask > 50 ? `${result.longestTask} ms` : "under 50 ms");
export const times = (a, b) => `${(a / b).toFixed(a / b < 3 ? 2 : 1)} ×`;
export const timeRatio = (a, b) => times(a.milliseconds, b.milliseconds);
export const asFast = (ours, peer) => `${timeRatio(peer, ours)} as fast`;

export function printHeadings(release) {
  console.log(`| Work | Chainage | Release ${release} | Peer | Ratio | Target |\n|---|---|---|---|---|---|`);
}

export function row(work, { ours, released = "", peer = "", ratio = "", target = "" }) {
  console.log(`| ${[work, ours, released, peer, ratio, target].join(" | ")} |`);
}
