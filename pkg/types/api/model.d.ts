import type { AlignmentInfo, Cause, CheckResult, Comparison, Design, Finding, GroundInfo, LengthUnit, Location, PropertySet, ReferentInfo, Reviewer, Revision, Rulebook, RuleInfo, Sample, Statement, Summary, SystemInfo, Verdict, Verdicts } from "../generated/core.js";
import { type Compared, type CompareOptions } from "./compare.js";
import { type ExportKind, type ExportOptions } from "./exports.js";
import { type GroundOptions } from "./ground.js";
import { type FixOptions, type Mended } from "./mend.js";
import { type CheckOptions, type SampleOptions } from "./requests.js";
import { type ReviewSource, type Signature } from "./review.js";
import { type Source } from "./source.js";
export type { CheckOptions, Compared, CompareOptions, FixOptions, Mended };
/** As `chainage design --json` prints it. */
export interface DesignReport extends Design {
    verdict: Verdicts;
    causes: Cause[];
    findings: Finding[];
}
/** The alignments of one file. Lengths are in metres, angles in radians, and an id is the number of a STEP record. */
export declare class Model {
    #private;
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
    verdict: Verdicts;
    /** From the latest check, in the order in which to deal with them. Every finding belongs to exactly one. */
    causes: Cause[];
    /** From the latest check: errors first, then warnings, then notes. */
    findings: Finding[];
    /** From the latest check: every rule that was not ignored. */
    rules: Record<string, Verdict>;
    /** Who has signed the review, and their decision. */
    reviewer: Reviewer | null;
    /** What became of the issues of an earlier revision, once its review has been opened. */
    revision: Revision | null;
    /** The report, the drawings and the export of `differences` have it. */
    compared: Compared | null;
    /** The terrain that `setGround` has read. */
    ground: GroundInfo | null;
    /** Vue and its like wrap only plain objects in a proxy, behind which private fields cannot be reached. */
    get [Symbol.toStringTag](): string;
    /** Whether the delivery can be accepted. Accepted issues do not fail it. */
    get result(): CheckResult;
    /** The result in words, with the counts of issues and a row for each aspect. */
    summary(): Summary;
    /**
     * Checks again, and replaces the verdict, causes, findings and rules. An accepted issue stays accepted unless it has
     * grown. Throws on an unknown rule, standard or speed.
     */
    check(options?: CheckOptions): Finding[];
    /** The design alone, with its figures. `options` add to those of the latest check, which stays as it is. */
    design(options?: CheckOptions): DesignReport;
    /** The standards that are built in, each as its file. An edited one can be passed as `standard`. */
    standards(): Rulebook[];
    /** The verdicts in words, that on the geometry first. */
    statements(): Statement[];
    /** Accepts `causes[index]` with a reason, which the report and BCF then carry. Null opens it again. */
    accept(index: number, comment?: string | null): void;
    /** Enters the reviewer's name, decision or comment. */
    sign(signature: Signature): void;
    /** The review as JSON text: the accepted issues, the reviewer, the options of the check and the file's SHA-256. */
    saveReview(): Promise<string>;
    /**
     * Checks again with a saved review's options, and restores it in place of the current one. It may be the review of an
     * earlier revision. If it is malformed or for another project, this rejects and nothing changes.
     */
    openReview(source: ReviewSource): Promise<void>;
    /** The file's fingerprint. The report of a Blob above 8 MB states it only once this has resolved. */
    sha256(): Promise<string>;
    /** The same file, checked alike, with text that is not UTF-8 read in another encoding. Throws on an unknown one. */
    withEncoding(label: string): Model;
    /**
     * Reads a terrain, and makes it the ground of the alignments. Pass the model itself for a surface of its own file, and
     * null to remove the terrain. One that misses the line changes nothing, and the result says how far away it is.
     */
    setGround(source: Source | Model | null, options?: GroundOptions): Promise<GroundInfo | null>;
    /** The projected system whose EPSG code the file states or `setCrs` has set, and where it puts the line. */
    system(): SystemInfo | null;
    /**
     * Names the coordinate system, such as `EPSG:25832`, in place of any that the file names, and checks again. Null goes
     * back to the file's. No coordinate changes, and `fix` and the exports write the system. It rejects on an unknown code.
     */
    setCrs(code: string | null): Promise<void>;
    /** How another file differs from this one. Each model has a memory of its own, so the other is read again into this. */
    compare(other: Model, options?: CompareOptions): Promise<Comparison>;
    /** Forgets the latest comparison. */
    endComparison(): void;
    /** Makes a repaired copy, by default with the safe repairs alone. One that would move something is dropped and named. */
    fix(options?: FixOptions): Promise<Mended>;
    /** What a rule checks, why that matters, and how to repair a file that fails it. */
    explain(rule: string): RuleInfo | undefined;
    /** The id of the alignment with that name, GlobalId or `#id`. Throws if there is none, or several. */
    find(key: string): number;
    /** An alignment at one distance. What the file does not define there is null. */
    sample(id: number, distance: number, options?: SampleOptions): Sample;
    /** The distance, station and offset of a point. The offset is positive to the left. */
    locate(id: number, x: number, y: number, options?: SampleOptions): Location;
    /** The distances that bear a station: none in a gap or beyond the ends, and two in an overlap. */
    distances(id: number, station: number): number[];
    /** A station as the file's users write it: 12+345.678 in metres, 123+45.67 in feet. */
    formatStation(station: number): string;
    /** An alignment's referents by rising distance. A child that has none gets its parent's. */
    referents(id: number): ReferentInfo[];
    /** The property sets of an alignment, a layout or a segment. */
    propertySets(id: number): PropertySet[];
    /** The text of a record that the alignments need. Others are not kept. */
    record(id: number): string | null;
    /** The bytes of a file, the same as `chainage export` writes. */
    export(kind: ExportKind, options?: ExportOptions): Uint8Array;
    /** A sentence for each geometry error that affects that export and has not been accepted. The file states them too. */
    warnings(kind: ExportKind, options?: ExportOptions): string[];
}
