// A program written against the released JavaScript interface. It must compile and run with every later release, so it
// is only ever added to. `../browser/compatibility.spec.js` runs it in a page that has `line.ifc`.

import {
  type AlignmentInfo,
  ChainageViewer,
  type CheckOptions,
  type ExportKind,
  type ExportOptions,
  type Finding,
  type LengthUnit,
  type LoadOptions,
  type Location,
  load,
  type Model,
  type Named,
  type Progress,
  type Property,
  type PropertySet,
  type ReferentInfo,
  type RuleInfo,
  type Sample,
  type SampleOptions,
  type Severity,
  type Source,
  type Speed,
  type Verdict,
  type ViewerEventMap,
} from "chainage/viewer";

const SEVERITIES: Record<Severity, number> = { error: 0, warning: 1, note: 2 };
const VERDICTS: Record<Verdict, number> = { pass: 0, fail: 1, na: 2 };
const TABLES: ExportKind[] = ["setting-out", "horizontal", "vertical", "cant", "findings-json", "findings-csv"];
const DOCUMENTS: ExportKind[] = ["bcf", "plan-svg", "profile-svg", "cant-svg", "report"];
const PARTS = "plan profile cant alignments findings summary segments readout toolbar".split(" ");

function require(what: string, ...values: unknown[]): void {
  if (values.some((value) => value === undefined || value === false)) throw new Error(`${what} has changed.`);
}

function readInfo(model: Model): void {
  const unit: LengthUnit = model.lengthUnit;
  require("The model", model.name, model.schema, model.exporter, model.project, model.crs, model.hasMapConversion);
  require("The unit", unit.name, unit.metres);
  const own: AlignmentInfo = model.alignments[0];
  require("An alignment", own.id, own.globalId, own.name, own.parent, own.length, own.length3d);
  require("Its stations and parts", own.startStation, own.endStation, own.layout, own.geometry);
  const [places, speed]: [Named[], Speed] = [[...own.groups, ...own.spatial], own.designSpeeds[0]];
  require("Its context", ...places.map(({ id, name }) => name + id), speed.from, speed.to, speed.metresPerSecond);
  const set: PropertySet = model.propertySets(own.id)[0];
  const property: Property = own.propertySets[0].properties[0];
  require("Its properties", set.name, property.name, property.value);
  const referent: ReferentInfo = model.referents(own.id)[0];
  require("A referent", referent.id, referent.name, referent.distance, referent.x, referent.y);
  require("Its stations", referent.station, referent.incomingStation, model.record(referent.id) !== null);
}

function measure(model: Model): void {
  const [id, options]: [number, SampleOptions] = [model.find("Tunnel"), { source: "layout", map: true }];
  const at: Sample = model.sample(id, 500, options);
  require("A sample", at.distance, at.station, at.x, at.y, at.z, at.direction, at.curvature, at.gradient);
  require("Its cant", at.cantLeft, at.cantRight, model.formatStation(at.station) === "12+500.000");
  const place: Location = model.locate(id, at.x ?? 0, at.y ?? 0, options);
  require("A location", Math.round(place.distance) === model.distances(id, at.station)[0], place.station, place.offset);
  const how: ExportOptions = { alignment: id, step: 50, units: "feet", source: undefined };
  require("An export", ...[...TABLES, ...DOCUMENTS].map((kind) => model.export(kind, how).byteLength > 0));
}

function check(model: Model): void {
  const options: CheckOptions = { tolerance: 0.002, angleTolerance: 0.001, ignore: ["ALS016"] };
  const own: Finding = model.check(options)[0];
  require("A finding", own === model.findings[0], SEVERITIES[own.severity], VERDICTS[model.rules[own.rule]]);
  require("Its fields", own.message, own.entity, own.line, own.alignment, own.from, own.to, own.measured, own.limit);
  const rule: RuleInfo | undefined = model.explain(own.rule);
  require("A rule", rule?.name, rule?.severity, rule?.title, rule?.checks, rule?.why, rule?.mend);
}

async function embed(source: Source): Promise<void> {
  const viewer: ChainageViewer = document.createElement("chainage-viewer");
  const next = <Type extends keyof ViewerEventMap>(type: Type): Promise<ViewerEventMap[Type]["detail"]> =>
    new Promise((done) => viewer.addEventListener(type, ({ detail }) => done(detail), { once: true }));
  const attributes = { alignment: "Cutting", station: "12+500", units: "metres", theme: "dark", ignore: "ALS016" };
  for (const [name, value] of Object.entries(attributes)) viewer.setAttribute(name, value);
  viewer.src = "line.ifc";
  document.body.append(viewer);
  const [{ phase }, { model }] = await Promise.all([next("progress"), next("load")]);
  require("The element", viewer instanceof ChainageViewer, phase, viewer.model === model, viewer.cursor === 500);
  require("A part", ...PARTS.map((part) => viewer.shadowRoot?.querySelector(`[part~=${part}]`) !== null));

  const events = Promise.all([next("select"), next("cursor"), next("error")]);
  viewer.alignment = "Tunnel";
  viewer.cursor = 600;
  viewer.setAttribute("alignment", "Nowhere");
  const [select, cursor, error] = await events;
  require("An event", select.alignment === viewer.alignment, select.name, error.message, error.error);
  require("The cursor", cursor.alignment, cursor.distance === 600, cursor.station === 12600);
  viewer.showFinding(0);
  viewer.fit();
  require("Loading", (await viewer.load(source)) === viewer.model);
}

const options: LoadOptions = {
  name: "line",
  signal: new AbortController().signal,
  onProgress: ({ phase, loaded, total }: Progress) => require("Progress", phase, loaded, total),
};
const source: Source = new URL("line.ifc", location.href);
const model: Model = await load(source, options);
for (const use of [readInfo, measure, check]) use(model);
await embed(source);
document.title = "All is as released";
