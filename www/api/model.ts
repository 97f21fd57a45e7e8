import type {
  AlignmentInfo,
  Bindings,
  Core,
  Finding,
  LengthUnit,
  Location,
  PropertySet,
  ReferentInfo,
  RuleInfo,
  Sample,
  Verdict,
} from "../generated/core.js";

export interface CheckOptions {
  /** In metres, for Chainage's own rules. The default is 0.001. */
  tolerance?: number | undefined;
  /** The same for directions, in radians, and for gradients. The default is 0.0001. */
  angleTolerance?: number | undefined;
  /** The names of rules to leave out. */
  ignore?: readonly string[] | undefined;
}

export interface SampleOptions {
  /** By default the layouts where they exist, else the geometry. */
  source?: "layout" | "geometry" | undefined;
  /** Map coordinates in place of the project's. */
  map?: boolean | undefined;
}

export type ExportKind =
  | "setting-out"
  | "horizontal"
  | "vertical"
  | "cant"
  | "findings-json"
  | "findings-csv"
  | "bcf"
  | "plan-svg"
  | "profile-svg"
  | "cant-svg"
  | "report";

export interface ExportOptions extends SampleOptions {
  /** The id of the alignment, for tables and drawings. The first is the default. */
  alignment?: number | undefined;
  /** The interval of a setting-out table, in the table's unit. The default is 20. */
  step?: number | undefined;
  /** By default tables are in metres, and the rest follows the file. */
  units?: "metres" | "feet" | undefined;
}

/** What the library calls each kind, and the number of its view. */
const EXPORTS: Record<Exclude<ExportKind, "findings-json">, [string, number]> = {
  "setting-out": ["setting-out", 0],
  horizontal: ["segments", 0],
  vertical: ["segments", 1],
  cant: ["segments", 2],
  "findings-csv": ["findings", 0],
  bcf: ["bcf", 0],
  "plan-svg": ["drawing", 0],
  "profile-svg": ["drawing", 1],
  "cant-svg": ["drawing", 2],
  report: ["report", 0],
};

/** On its way into wasm a name would turn into the id 0. */
function checked(id: number): number {
  if (!Number.isSafeInteger(id))
    throw new TypeError(`An alignment's id is a number, not ${id}. Use find() for a name.`);
  return id;
}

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
  /** From the latest check: errors first, then warnings, then notes. */
  findings: Finding[] = [];
  /** From the latest check: every rule that was not ignored. */
  rules: Record<string, Verdict> = {};

  readonly #bindings: Bindings;
  readonly #core: Core;
  #options: CheckOptions = {};
  #onCheck: (() => void) | undefined;

  /** @internal */
  constructor(bindings: Bindings, core: Core, name: string) {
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

  /** @internal What the element draws from. It is told of every later check. */
  static attach(model: Model, onCheck?: () => void): { bindings: Bindings; core: Core; options(): CheckOptions } {
    model.#onCheck = onCheck;
    return { bindings: model.#bindings, core: model.#core, options: () => model.#options };
  }

  /** Checks again, and replaces `findings` and `rules`. Throws on an unknown rule. */
  check({ tolerance, angleTolerance, ignore = [] }: CheckOptions = {}): Finding[] {
    ({ findings: this.findings, rules: this.rules } = this.#core.check(tolerance, angleTolerance, String(ignore)));
    this.#options = { tolerance, angleTolerance, ignore };
    this.#onCheck?.();
    return this.findings;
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
  sample(id: number, distance: number, { source, map = false }: SampleOptions = {}): Sample {
    return this.#core.sample(checked(id), distance, source, map);
  }

  /** The distance, station and offset of a point. The offset is positive to the left. */
  locate(id: number, x: number, y: number, { source, map = false }: SampleOptions = {}): Location {
    return this.#core.locate(checked(id), x, y, source, map);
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
        `${JSON.stringify({ file: this.name, rules: this.rules, findings: this.findings })}\n`,
      );
    }
    if (!Object.hasOwn(EXPORTS, kind))
      throw new Error(`There is no export "${kind}". Take one of ${Object.keys(EXPORTS).join(", ")}, findings-json.`);
    if (options.units && !["metres", "feet"].includes(options.units))
      throw new Error('The units must be "metres" or "feet".');
    const request = new this.#bindings.ExportRequest(...EXPORTS[kind], this.name);
    request.alignment = options.alignment === undefined ? undefined : checked(options.alignment);
    request.source = options.source;
    request.map = options.map ?? false;
    request.step = options.step;
    request.feet = options.units && options.units === "feet";
    return this.#core.export(request);
  }
}
