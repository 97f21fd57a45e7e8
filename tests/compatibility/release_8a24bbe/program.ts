// What the release 8a24bbe added to the JavaScript interface. It must compile and run with every later release.
// `../../browser/compatibility.spec.js` runs it in a page that serves the files it names.

import {
  type Aspect,
  type Cause,
  ChainageViewer,
  type Change,
  type CheckOptions,
  type Compared,
  type CompareOptions,
  type Comparison,
  type Design,
  type DesignReport,
  type Dimension,
  type ExportKind,
  type ExportOptions,
  type Extreme,
  type Fix,
  type FixOptions,
  type Largest,
  type LineDesign,
  load,
  type Mended,
  type Model,
  type Move,
  type Pair,
  type Place,
  type Quantity,
  type Range,
  type Repair,
  type Report,
  type Rulebook,
  type Spot,
  type Standing,
  type Statement,
  type Verdicts,
  type ViewerEventMap,
} from "chainage/viewer";

const STANDINGS: Record<Standing, number> = { pass: 0, warning: 1, error: 2, na: 3 };
const FIXES: Record<Fix, number> = { safe: 0, moves: 1 };
const ASPECTS: Aspect[] = ["line", "design", "file"];
const DIMENSIONS: Dimension[] = ["plan", "height", "cant", "station", "extent"];
const EXPORTS: ExportKind[] = ["ifc", "stakeout", "dxf", "sheets", "design", "landxml", "differences", "objects"];
const PARTS = ["verdict", "design", "changes", "mend"];
const ATTRIBUTES = "sample compare finding zoom encoding standard standard-options speed deficiency-limit".split(" ");

function require(what: string, ...values: unknown[]): void {
  if (values.some((value) => value === undefined || value === false)) throw new Error(`${what} has changed.`);
}

function readCauses(model: Model): void {
  const verdict: Verdicts = model.verdict;
  require("The verdicts", verdict.line === "error", STANDINGS[verdict.file], verdict.design === "na");
  const statement: Statement = model.statements()[0];
  require("A statement", statement.aspect === "line", statement.standing, statement.summary, statement.detail);
  const report: Report = JSON.parse(new TextDecoder().decode(model.export("findings-json")));
  require("The findings as JSON", report.verdict, report.causes, ASPECTS.includes(report.findings[0].aspect));
  const cause: Cause = model.causes[0];
  require("A cause", cause.title, cause.message, cause.aspect, cause.severity, cause.findings[0]);
  require("Its repair", cause.fix === null || FIXES[cause.fix]);
  const place: Place = cause.places[0];
  require("A place", place.finding, place.alignment, place.range?.[1]);
  model.accept(0, "Agreed");
  require("Accepting", model.causes[0].comment === "Agreed");
  model.accept(0, null);
  require("Reopening", model.causes[0].comment === null);
}

function judgeDesign(model: Model, standard: Rulebook): void {
  const builtIn: Rulebook[] = model.standards();
  require("A standard", builtIn[0].name, builtIn[0].limits[0].quantity, standard.version, standard.speedUnit);
  const options: CheckOptions = {
    standard,
    standardOptions: "line=main",
    speed: 120,
    deficiencyLimit: 0.11,
    designOf: model.find("Tunnel"),
  };
  const report: DesignReport = model.design(options);
  require("The design's report", report.verdict.design === "error", report.causes[0], report.findings[0]);
  const design: Design = report;
  require("The design", design.standard === "our-railway", design.notLimited, design.notAssessed, design.assumed);
  const line: LineDesign = design.alignments[0];
  require("Its speeds", line.id, line.permittedSpeed, line.desirableSpeed, line.runningTime, line.speeds[0]);
  const quantity: Quantity = "radius";
  const extreme: Extreme | undefined = line.worst[quantity];
  require("An extreme", extreme?.value, extreme?.distance);
  model.check({ standard: "ebo", speed: "12+000=120,13+500=160" });
}

async function compare(model: Model, other: Model): Promise<void> {
  const options: CompareOptions = {
    tolerance: 0.002,
    matches: [[model.find("Tunnel"), other.find("Tunnel")]],
    shift: null,
    signal: new AbortController().signal,
  };
  const result: Comparison = await model.compare(other, options);
  require("A comparison", !result.same, result.summary, result.detail, result.tolerance === 0.002);
  require("Its lists", result.onlyA, result.onlyB, result.shift, result.appliedShift);
  const pair: Pair | undefined = result.pairs.find(({ ranges }) => ranges.length > 0);
  require("A pair", pair?.a, pair?.b, pair?.matchedBy, pair?.height, pair?.cant, pair?.station);
  const largest: Largest | null | undefined = pair?.plan;
  const range: Range | undefined = pair?.ranges[0];
  require("A difference", largest?.max, largest?.distance, range?.quantity, range?.from, range?.to, range?.max);
  const change: Change = result.changes[0];
  const spot: Spot = change.places[0];
  require("A change", change.title, change.isNote === false, range?.distance);
  require("Its place", spot.name, spot.a, spot.b, DIMENSIONS.includes(spot.quantity), spot.range[1]);
  const compared: Compared | null = model.compared;
  require("The latest comparison", compared?.other.name, compared?.options, compared?.result === result);
}

function exportAll(model: Model): void {
  const options: ExportOptions = {
    offsets: [-2, 2],
    decimalComma: true,
    angles: "gon",
    perMille: true,
    paper: "a4",
    scale: 5000,
    horizontal: "separate",
    snapshots: [null],
    onRemark: (remark: string) => require("A remark", remark.length > 0),
  };
  for (const kind of EXPORTS) require(`The export ${kind}`, model.export(kind, options).byteLength > 0);
}

async function repair(model: Model): Promise<void> {
  const options: FixOptions = {
    also: "all",
    causes: [],
    signal: new AbortController().signal,
    onProgress: ({ loaded }) => require("Progress", loaded),
  };
  const mended: Mended = await model.fix(options);
  require("A repaired copy", mended.blob.size > 0, mended.model.verdict, mended.changed, mended.remarks, mended.left);
  const safe: Repair = mended.repairs[0];
  require("A repair", safe.title, safe.count);
  const move: Move = mended.moves[0];
  require("A move", move.cause, move.rule, move.title, move.effect, move.chosen);
}

function next<Type extends keyof ViewerEventMap>(
  viewer: ChainageViewer,
  type: Type,
): Promise<ViewerEventMap[Type]["detail"]> {
  return new Promise((done) => viewer.addEventListener(type, ({ detail }) => done(detail), { once: true }));
}

async function embed(): Promise<void> {
  require("An attribute", ...ATTRIBUTES.map((name) => ChainageViewer.observedAttributes.includes(name)));
  const viewer = document.createElement("chainage-viewer");
  const attributes = {
    sample: "faulty",
    compare: "sound.ifc",
    finding: "0",
    encoding: "shift_jis",
    standard: "standard.json",
    "standard-options": "line=branch",
    speed: "120",
    "deficiency-limit": "0.11",
    panels: PARTS.join(" "),
    "no-drop": "false",
  };
  for (const [name, value] of Object.entries(attributes)) viewer.setAttribute(name, value);
  document.body.append(viewer);
  const [{ comparison }] = await Promise.all([next(viewer, "compare"), next(viewer, "place")]);
  require("The compare event", !comparison.same);
  const place: Record<string, string> | null = viewer.place;
  for (const name of ["sample", "compare", "standard", "standard-options", "speed", "deficiency-limit"] as const) {
    require(`The place's ${name}`, place?.[name] === attributes[name]);
  }
  require("A part", ...PARTS.map((part) => viewer.shadowRoot?.querySelector(`[part~=${part}]`) !== null));
  require("Comparing", (await viewer.compare("line.ifc")).pairs[0]);
  viewer.src = null;
  viewer.alignment = undefined;
  viewer.cursor = undefined;
}

const model: Model = await load("line.ifc", { encoding: "windows-1251" });
require("The fingerprint", /^[0-9a-f]{64}$/.test(await model.sha256()));
require("Another encoding", model.withEncoding("shift_jis").alignments.length === model.alignments.length);
readCauses(model);
await repair(await load("repairable.ifc"));
judgeDesign(model, await (await fetch("standard.json")).json());
await compare(model, await load("sound.ifc"));
exportAll(model);
model.endComparison();
require("Ending a comparison", model.compared === null);
await embed();
document.title = "All is as released";
