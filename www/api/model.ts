import type {
  AlignmentInfo,
  Cause,
  Comparison,
  Core,
  Design,
  ExportRequest,
  Finding,
  LengthUnit,
  Location,
  Mending,
  Product,
  PropertySet,
  ReferentInfo,
  Rulebook,
  RuleInfo,
  Sample,
  Statement,
  Surveyor,
  Trust,
  Verdict,
  Verdicts,
} from "../generated/core.js";
import { hashNow, hashOf } from "./digest.js";
import type { Bindings } from "./engine.js";
import { type ExportKind, type ExportOptions, exportRequest } from "./exports.js";
import { type Bytes, inMemoryIfSmall } from "./feed.js";
import type { Progress } from "./load.js";
import { copyOf, survey } from "./mend.js";
import { readCore } from "./read.js";
import {
  type CheckOptions,
  checked,
  checkRequest,
  optionalNumber,
  type SampleOptions,
  sampleRequest,
  stem,
} from "./requests.js";

export type { CheckOptions };

/** As `chainage design --json` prints it. */
export interface DesignReport extends Design {
  verdict: Verdicts;
  causes: Cause[];
  findings: Finding[];
}

export interface FixOptions {
  /** Rules whose causes to repair though that moves something, or `all`. */
  also?: readonly string[] | "all" | undefined;
  /** The same for single causes, by their index. */
  causes?: readonly number[] | undefined;
  /**
   * Which description to keep where layout and geometry disagree. The default is the one that the evidence supports,
   * or else the layout. Without `also` and `causes`, it also asks for those repairs.
   */
  trust?: Trust | undefined;
  /** The same for single causes, by their index. It overrides `trust`, and asks for no repair. */
  trustByCause?: ReadonlyMap<number, Trust> | undefined;
  signal?: AbortSignal;
  /** It counts from 0 in each pass through the file. */
  onProgress?: (progress: Progress) => void;
}

/** A mended copy, and what was done to it. */
export interface Mended extends Mending {
  /** Plain STEP. It rests on the source's bytes, so save it before that file changes. */
  blob: Blob;
  /** The copy as read again, and checked as the source was. */
  model: Model;
}

export interface CompareOptions {
  /** In metres. The default is 0.001. */
  tolerance?: number | undefined;
  /** Ids in this file, each with its match in the other or with null. The rest are matched as usual. */
  matches?: readonly (readonly [number, number | null])[] | undefined;
  /** The `shift` of an earlier comparison: the other file is moved back by it. */
  shift?: readonly [number, number, number] | null | undefined;
  signal?: AbortSignal;
}

/** The latest comparison, and what it was made of. */
export interface Compared {
  other: Model;
  options: CompareOptions;
  result: Comparison;
}

type Listener = (change: "findings" | "comments" | "comparison") => void;

/** The alignments of one file. Lengths are in metres, angles in radians, and an id is the number of a STEP record. */
export class Model {
  /** The file's name, or an empty string. */
  readonly name: string;
  readonly schema: string;
  readonly exporter: string;
  readonly project: string;
  readonly lengthUnit: LengthUnit;
  readonly crs: string | null;
  readonly hasMapConversion: boolean;
  /** Each parent is followed by its children. */
  readonly alignments: AlignmentInfo[];
  /** From the latest check: whether the line, the file and the design are sound. */
  verdict: Verdicts = { line: "na", file: "na", design: "na" };
  /** From the latest check, in the order in which to deal with them. Every finding belongs to exactly one. */
  causes: Cause[] = [];
  /** From the latest check: errors first, then warnings, then notes. */
  findings: Finding[] = [];
  /** From the latest check: every rule that was not ignored. */
  rules: Record<string, Verdict> = {};
  /** The report, the drawings and the export of `differences` have it. */
  compared: Compared | null = null;

  readonly #bindings: Bindings;
  readonly #core: Core;
  #options: CheckOptions = {};
  #design: Design | undefined;
  readonly #bytes: Bytes;
  #encoding: string | undefined;
  #sha256: string | undefined;
  #surveyor: Surveyor | undefined;
  #onChange: Listener | undefined;

  /** @internal */
  constructor(bindings: Bindings, core: Core, name: string, bytes: Bytes) {
    this.#bytes = bytes;
    this.#bindings = bindings;
    this.#core = core;
    this.name = name;
    ({
      schema: this.schema,
      exporter: this.exporter,
      project: this.project,
      lengthUnit: this.lengthUnit,
      crs: this.crs,
      hasMapConversion: this.hasMapConversion,
      alignments: this.alignments,
    } = core.info());
  }

  /** Vue and its like wrap only plain objects in a proxy, behind which private fields cannot be reached. */
  get [Symbol.toStringTag](): string {
    return "ChainageModel";
  }

  /** @internal What the element draws from. It is told of every later check. */
  static attach(model: Model, onChange?: Listener): { bindings: Bindings; core: Core; options(): CheckOptions } {
    model.#onChange = onChange;
    return { bindings: model.#bindings, core: model.#core, options: () => model.#options };
  }

  /** @internal As `withEncoding`, without the check. */
  static decoded(source: Model, label: string): Model {
    const model = new Model(source.#bindings, source.#core.withEncoding(label), source.name, source.#bytes);
    model.#encoding = label;
    return model;
  }

  /** @internal */
  static coreOf(model: Model): Core {
    return model.#core;
  }

  /** @internal */
  static bindingsOf(model: Model): Bindings {
    return model.#bindings;
  }

  /** Checks again, and replaces the verdict, causes, findings and rules. Throws on an unknown rule, standard or speed. */
  check(options: CheckOptions = {}): Finding[] {
    const comments = new Map(this.causes.map(({ title, comment }) => [title, comment]));
    ({
      verdict: this.verdict,
      causes: this.causes,
      findings: this.findings,
      rules: this.rules,
      design: this.#design,
    } = this.#core.check(checkRequest(options)));
    const {
      tolerance,
      angleTolerance,
      ignore = [],
      standard,
      standardOptions,
      speed,
      deficiencyLimit,
      designOf,
    } = options;
    this.#options = { tolerance, angleTolerance, ignore, standard, standardOptions, speed, deficiencyLimit, designOf };
    for (const [index, { title }] of this.causes.entries()) this.#comment(index, comments.get(title) ?? null);
    this.#onChange?.("findings");
    return this.findings;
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

  /** The verdicts in words, the line's first. */
  statements(): Statement[] {
    return this.#core.statements();
  }

  /** Accepts `causes[index]` with a comment, which the report and BCF then carry. Null opens it again. */
  accept(index: number, comment: string | null = ""): void {
    if (!this.causes[index]) throw new RangeError(`There is no cause ${index}.`);
    this.#comment(index, comment === null ? null : String(comment));
    this.#onChange?.("comments");
  }

  #comment(index: number, comment: string | null): void {
    const cause = this.causes[index];
    if (!cause || cause.comment === comment) return;
    this.#core.accept(index, comment);
    cause.comment = comment;
  }

  /** The file's fingerprint. The report of a Blob above 8 MB states it only once this has resolved. */
  async sha256(): Promise<string> {
    this.#sha256 ??= await hashOf(this.#bindings, this.#bytes);
    return this.#sha256;
  }

  /** The same file, checked alike, with text that is not UTF-8 read in another encoding. Throws on an unknown one. */
  withEncoding(label: string): Model {
    const model = Model.decoded(this, label);
    model.check(this.#options);
    return model;
  }

  /** How another file differs from this one. Each model has a memory of its own, so the other is read again into this. */
  async compare(other: Model, options: CompareOptions = {}): Promise<Comparison> {
    if (!(other instanceof Model)) throw new TypeError("Compare with a model, as load() gives it.");
    const { tolerance, matches = [], shift, ...reading } = options;
    let beside = other;
    if (other.#bindings !== this.#bindings) {
      const core = await readCore(this.#bindings, other.#bytes, reading);
      beside = new Model(this.#bindings, core, other.name, other.#bytes);
      if (other.#encoding) beside = Model.decoded(beside, other.#encoding);
    }
    const result = this.#core.compare(beside.#core, {
      tolerance: optionalNumber(tolerance) ?? null,
      matches: matches.map(([a, b]) => [checked(a), b === null ? null : checked(b)]),
      shift: shift ? [...shift] : null,
      fileNames: [this.name, other.name],
    });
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
  async fix({ also = [], causes = [], trust, trustByCause, ...reading }: FixOptions = {}): Promise<Mended> {
    const request = {
      also: String(also).split(",").filter(Boolean),
      causes: [...causes],
      ...(trust && { trust }),
      trustByCause: [...(trustByCause ?? [])],
    };
    if (!this.#surveyor) {
      const whole = this.#core.isWhole() ? this.#core : await readCore(this.#bindings, this.#bytes, reading, true);
      this.#surveyor = await survey(this.#bindings, whole, this.#bytes, reading);
    }
    const mender = this.#surveyor.plan(this.#core, request);
    try {
      const blob = await copyOf(mender, this.#bytes, reading);
      const bytes = await inMemoryIfSmall(blob);
      const core = await readCore(this.#bindings, bytes, reading);
      const name = `${stem(this.name)} mended.${this.schema.startsWith("LandXML") ? "xml" : "ifc"}`;
      const [mending, model] = [mender.verify(core), new Model(this.#bindings, core, name, bytes)];
      model.check(this.#options);
      return { ...mending, blob, model };
    } finally {
      mender.free();
    }
  }

  /** What a rule checks, why that matters, and how to mend a file that fails it. */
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
    if (kind === "findings-json") {
      return new TextEncoder().encode(
        `${JSON.stringify({ file: this.name, verdict: this.verdict, causes: this.causes, rules: this.rules, findings: this.findings, design: this.#design })}\n`,
      );
    }
    if (kind === "report" && this.#bytes instanceof Uint8Array) this.#sha256 ??= hashNow(this.#bindings, this.#bytes);
    const snapshots = (options.snapshots ?? []).map((png) => png ?? new Uint8Array());
    const onRemark = options.onRemark ?? ((): void => {});
    return this.#core.export(this.#exportRequest(kind, options), snapshots, onRemark, options.onWarning ?? onRemark);
  }

  /** A sentence for each geometry error that affects that export and has not been accepted. The file states them too. */
  warnings(kind: ExportKind, options: ExportOptions = {}): string[] {
    return kind === "findings-json" ? [] : this.#core.warnings(this.#exportRequest(kind, options));
  }

  #exportRequest(kind: Product, options: ExportOptions): ExportRequest {
    return { ...exportRequest(kind, options, this.name, this.#sha256), otherName: this.compared?.other.name ?? "" };
  }
}
