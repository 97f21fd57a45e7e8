// `Model`, the public face of a loaded file. Its methods hand the work to the wasm and to the other files of this folder.

import type {
  AlignmentInfo,
  Cause,
  CheckResult,
  Comparison,
  Core,
  Design,
  ExportRequest,
  Finding,
  GroundInfo,
  LengthUnit,
  Location,
  Product,
  PropertySet,
  ReferentInfo,
  Report,
  Reviewer,
  Revision,
  Rulebook,
  RuleInfo,
  Sample,
  Statement,
  Summary,
  Surfaces,
  SystemInfo,
  Verdict,
  Verdicts,
} from "../generated/core.js";
import { type Compared, type CompareOptions, compareRequest } from "./compare.js";
import { type ExportKind, type ExportOptions, exportRequest } from "./exports.js";
import { type GroundOptions, layGround, readSurfaces } from "./ground.js";
import type { LoadedFile } from "./loaded-file.js";
import { type FixOptions, type Mended, mend } from "./mend.js";
import {
  type CheckOptions,
  checked,
  checkRequest,
  onlyCheckOptions,
  type SampleOptions,
  sampleRequest,
  stem,
} from "./requests.js";
import { bytesOf, type ReviewSource, type Signature, signed } from "./review.js";
import { resolve, type Source } from "./source.js";

export type { CheckOptions, Compared, CompareOptions, FixOptions, Mended };

/** As `chainage design --json` prints it. */
export interface DesignReport extends Design {
  verdict: Verdicts;
  causes: Cause[];
  findings: Finding[];
}

/** @internal */
export type ModelChange = "findings" | "comments" | "reviewer" | "review-saved" | "comparison" | "system" | "ground";

/** The alignments of one file. Lengths are in metres, angles in radians, and an id is the number of a STEP record. */
export class Model {
  /** The file's name, or an empty string. */
  readonly name: string;
  readonly schema: string;
  readonly exporter: string;
  readonly project: string;
  readonly lengthUnit: LengthUnit;
  /** The name of the coordinate reference system. `setCrs` changes it. */
  crs: string | null;
  readonly hasMapConversion: boolean;
  /** Each parent is followed by its children. */
  readonly alignments: AlignmentInfo[];
  /** From the latest check: the verdicts on geometry, IFC conformance and design criteria, whatever was accepted. */
  verdict: Verdicts = { line: "na", file: "na", design: "na" };
  /** From the latest check, in the order in which to deal with them. Every finding belongs to exactly one. */
  causes: Cause[] = [];
  /** From the latest check: errors first, then warnings, then notes. */
  findings: Finding[] = [];
  /** From the latest check: every rule that was not ignored. */
  rules: Record<string, Verdict> = {};
  /** Who has signed the review, and their decision. */
  reviewer: Reviewer | null = null;
  /** What became of the issues of an earlier revision, once its review has been opened. */
  revision: Revision | null = null;
  /** The report, the drawings and the export of `differences` have it. */
  compared: Compared | null = null;
  /** The terrain that `setGround` has read. */
  ground: GroundInfo | null = null;

  readonly #file: LoadedFile;
  readonly #core: Core;
  /** Those of the latest check. */
  #options: CheckOptions = {};
  #design: Design | undefined;
  #onChange: ((change: ModelChange) => void) | undefined;

  /** @internal */
  constructor(file: LoadedFile, name: string) {
    this.#file = file;
    this.#core = file.core;
    this.name = name;
    const info = file.core.info();
    this.schema = info.schema;
    this.exporter = info.exporter;
    this.project = info.project;
    this.lengthUnit = info.lengthUnit;
    this.crs = info.crs;
    this.hasMapConversion = info.hasMapConversion;
    this.alignments = info.alignments;
  }

  /** Vue and its like wrap only plain objects in a proxy, behind which private fields cannot be reached. */
  get [Symbol.toStringTag](): string {
    return "ChainageModel";
  }

  /** @internal Gives the element what it draws from, and replaces the one listener for the model's changes. */
  static attach(model: Model, onChange?: (change: ModelChange) => void): { file: LoadedFile; options(): CheckOptions } {
    model.#onChange = onChange;
    return { file: model.#file, options: () => model.#options };
  }

  /** @internal */
  static fileOf(model: Model): LoadedFile {
    return model.#file;
  }

  /** Whether the delivery can be accepted. Accepted issues do not fail it. */
  get result(): CheckResult {
    return this.summary().result;
  }

  /** The result in words, with the counts of issues and a row for each aspect. */
  summary(): Summary {
    return this.#core.summary();
  }

  /**
   * Checks again, and replaces the verdict, causes, findings and rules. An accepted issue stays accepted unless it has
   * grown. Throws on an unknown rule, standard or speed.
   */
  check(options: CheckOptions = {}): Finding[] {
    this.#take(this.#core.check(checkRequest(options)), options);
    return this.findings;
  }

  #take(report: Report, options: CheckOptions): void {
    this.verdict = report.verdict;
    this.causes = report.causes;
    this.findings = report.findings;
    this.rules = report.rules;
    this.#design = report.design;
    this.reviewer = report.reviewer ?? null;
    this.revision = report.revision ?? null;
    this.#options = onlyCheckOptions(options);
    this.#onChange?.("findings");
  }

  /** The design alone, with its figures. `options` add to those of the latest check, which stays as it is. */
  design(options: CheckOptions = {}): DesignReport {
    const { verdict, causes, findings, design } = this.#core.design(checkRequest({ ...this.#options, ...options }));
    return { verdict, causes, findings, ...(design as Design) };
  }

  /** The standards that are built in, each as its file. An edited one can be passed as `standard`. */
  standards(): Rulebook[] {
    return this.#core.standardNames().map((name) => JSON.parse(this.#core.standardJson(name)));
  }

  /** The verdicts in words, that on the geometry first. */
  statements(): Statement[] {
    return this.#core.statements();
  }

  /** Accepts `causes[index]` with a reason, which the report and BCF then carry. Null opens it again. */
  accept(index: number, comment: string | null = ""): void {
    const cause = this.causes[index];
    if (!cause) throw new RangeError(`There is no cause ${index}.`);
    cause.comment = comment === null ? null : String(comment);
    this.#core.accept(index, cause.comment);
    this.#onChange?.("comments");
  }

  /** Enters the reviewer's name, decision or comment. */
  sign(signature: Signature): void {
    const reviewer = signed(this.reviewer, signature);
    this.#core.sign(reviewer);
    this.reviewer = reviewer;
    this.#onChange?.("reviewer");
  }

  /** The review as JSON text: the accepted issues, the reviewer, the options of the check and the file's SHA-256. */
  async saveReview(): Promise<string> {
    await this.sha256();
    const json = new TextDecoder().decode(this.export("review"));
    this.#onChange?.("review-saved");
    return json;
  }

  /**
   * Checks again with a saved review's options, and restores it in place of the current one. It may be the review of an
   * earlier revision. If it is malformed or for another project, this rejects and nothing changes.
   */
  async openReview(source: ReviewSource): Promise<void> {
    const [bytes, sha256] = await Promise.all([bytesOf(source), this.sha256()]);
    const options = this.#core.openReview(bytes, sha256);
    this.#take(this.#core.report(), options);
    this.#onChange?.("review-saved");
  }

  /** The file's fingerprint. The report of a Blob above 8 MB states it only once this has resolved. */
  sha256(): Promise<string> {
    return this.#file.hash();
  }

  /** The same file, checked alike, with text that is not UTF-8 read in another encoding. Throws on an unknown one. */
  withEncoding(label: string): Model {
    return this.#sibling(this.#file.withEncoding(label), this.name);
  }

  /** A model of another reading of the file, or of its repaired copy, whose core has this one's ground already. */
  #sibling(file: LoadedFile, name: string): Model {
    const model = new Model(file, name);
    model.ground = this.ground;
    model.check(this.#options);
    return model;
  }

  /**
   * Reads a terrain, and makes it the ground of the alignments. Pass the model itself for a surface of its own file, and
   * null to remove the terrain. One that misses the line changes nothing, and the result says how far away it is.
   */
  async setGround(source: Source | Model | null, options: GroundOptions = {}): Promise<GroundInfo | null> {
    if (source === null) {
      this.#takeGround(null, { needsCheck: this.#core.forgetTerrain() });
      return null;
    }
    const bytes = source instanceof Model ? source.#file.bytes : (await resolve(source, options)).bytes;
    return Model.takeSurface(this, await readSurfaces(this.#file, bytes, options), options);
  }

  /** @internal The second half of `setGround`. */
  static async takeSurface(model: Model, surfaces: Surfaces, options: GroundOptions): Promise<GroundInfo> {
    const { info, needsCheck } = await layGround(model.#core, surfaces, options);
    if (info.meetsLine) model.#takeGround(info, { needsCheck });
    return info;
  }

  #takeGround(info: GroundInfo | null, { needsCheck }: { needsCheck: boolean }): void {
    this.ground = info;
    if (needsCheck) this.check(this.#options);
    this.#onChange?.("ground");
  }

  /** The projected system whose EPSG code the file states or `setCrs` has set, and where it puts the line. */
  system(): SystemInfo | null {
    return this.#core.system() ?? null;
  }

  /**
   * Names the coordinate system, such as `EPSG:25832`, in place of any that the file names, and checks again. Null goes
   * back to the file's. No coordinate changes, and `fix` and the exports write the system. It rejects on an unknown code.
   */
  async setCrs(code: string | null): Promise<void> {
    await this.#file.setCrs(code ? String(code) : undefined);
    this.crs = this.#core.crs() ?? null;
    this.check(this.#options);
    this.#onChange?.("system");
    if (this.compared) await this.compare(this.compared.other, this.compared.options);
  }

  /** How another file differs from this one. Each model has a memory of its own, so the other is read again into this. */
  async compare(other: Model, options: CompareOptions = {}): Promise<Comparison> {
    if (!(other instanceof Model)) throw new TypeError("Compare with a model, as load() gives it.");
    const { tolerance, matches = [], shift, ...reading } = options;
    const { bindings } = this.#file;
    const isBeside = other.#file.bindings === bindings;
    const beside = isBeside ? other : new Model(await other.#file.readInto(bindings, reading), other.name);
    const result = this.#core.compare(beside.#core, compareRequest(options, [this.name, other.name]));
    this.compared = { other: beside, options: { tolerance, matches, shift }, result };
    this.#onChange?.("comparison");
    return result;
  }

  /** Forgets the latest comparison. */
  endComparison(): void {
    this.#core.endComparison();
    this.compared = null;
    this.#onChange?.("comparison");
  }

  /** Makes a repaired copy, by default with the safe repairs alone. One that would move something is dropped and named. */
  async fix(options: FixOptions = {}): Promise<Mended> {
    const { mending, blob, copy } = await mend(this.#file, options);
    copy.core.takeTerrainOf(this.#core);
    const ending = this.schema.startsWith("LandXML") ? "xml" : "ifc";
    return { ...mending, blob, model: this.#sibling(copy, `${stem(this.name)} repaired.${ending}`) };
  }

  /** What a rule checks, why that matters, and how to repair a file that fails it. */
  explain(rule: string): RuleInfo | undefined {
    return this.#core.rules().find(({ name }) => name.toLowerCase() === rule.toLowerCase());
  }

  /** The id of the alignment with that name, GlobalId or `#id`. Throws if there is none, or several. */
  find(key: string): number {
    return this.#core.find(key);
  }

  /** An alignment at one distance. What the file does not define there is null. */
  sample(id: number, distance: number, options: SampleOptions = {}): Sample {
    return this.#core.sample(checked(id), distance, sampleRequest(options));
  }

  /** The distance, station and offset of a point. The offset is positive to the left. */
  locate(id: number, x: number, y: number, options: SampleOptions = {}): Location {
    return this.#core.locate(checked(id), x, y, sampleRequest(options));
  }

  /** The distances that bear a station: none in a gap or beyond the ends, and two in an overlap. */
  distances(id: number, station: number): number[] {
    return [...this.#core.distances(checked(id), station)];
  }

  /** A station as the file's users write it: 12+345.678 in metres, 123+45.67 in feet. */
  formatStation(station: number): string {
    return this.#core.formatStation(station);
  }

  /** An alignment's referents by rising distance. A child that has none gets its parent's. */
  referents(id: number): ReferentInfo[] {
    return this.#core.referents(checked(id));
  }

  /** The property sets of an alignment, a layout or a segment. */
  propertySets(id: number): PropertySet[] {
    return this.#core.propertySets(id);
  }

  /** The text of a record that the alignments need. Others are not kept. */
  record(id: number): string | null {
    return this.#core.record(id) ?? null;
  }

  /** The bytes of a file, the same as `chainage export` writes. */
  export(kind: ExportKind, options: ExportOptions = {}): Uint8Array {
    if (kind === "findings-json") return this.#findingsJson();
    if (kind === "report" || kind === "review") this.#file.hashIfInMemory();
    const snapshots = (options.snapshots ?? []).map((png) => png ?? new Uint8Array());
    const onRemark = options.onRemark ?? ((): void => {});
    return this.#core.export(this.#exportRequest(kind, options), snapshots, onRemark, options.onWarning ?? onRemark);
  }

  /** A sentence for each geometry error that affects that export and has not been accepted. The file states them too. */
  warnings(kind: ExportKind, options: ExportOptions = {}): string[] {
    return kind === "findings-json" ? [] : this.#core.warnings(this.#exportRequest(kind, options));
  }

  #findingsJson(): Uint8Array {
    const { name: file, verdict, causes, rules, findings } = this;
    const { result, counts } = this.summary();
    const review = { reviewer: this.reviewer ?? undefined, revision: this.revision ?? undefined };
    const json = JSON.stringify({
      file,
      result,
      counts,
      verdict,
      causes,
      rules,
      findings,
      design: this.#design,
      ...review,
    });
    return new TextEncoder().encode(`${json}\n`);
  }

  #exportRequest(kind: Product, options: ExportOptions): ExportRequest {
    return {
      ...exportRequest(kind, options, this.name, this.#file.sha256),
      otherName: this.compared?.other.name ?? "",
    };
  }
}
