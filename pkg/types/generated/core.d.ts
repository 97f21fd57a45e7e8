/* tslint:disable */
/* eslint-disable */
/**
 * A CSS colour for each ink's name.
 */
export type Colours = Record<string, string>;

/**
 * A design speed over a range of distance.
 */
export interface Speed {
    /**
     * The distance where it starts.
     */
    from: number;
    /**
     * The distance where it ends.
     */
    to: number;
    /**
     * The speed.
     */
    metresPerSecond: number;
}

/**
 * A group or a spatial element.
 */
export interface Named {
    /**
     * The number of its record.
     */
    id: number;
    /**
     * Empty if it has none.
     */
    name: string;
}

/**
 * A marker on an alignment. Lengths and stations are in metres.
 */
export interface ReferentInfo {
    /**
     * The number of its record.
     */
    id: number;
    /**
     * Empty if it has none.
     */
    name: string;
    /**
     * Where it lies along the alignment.
     */
    distance: number;
    /**
     * In project coordinates, with its offset.
     */
    x: number | null;
    /**
     * In project coordinates, with its offset.
     */
    y: number | null;
    /**
     * The station that it states.
     */
    station: number | null;
    /**
     * The station on which the stretch before it ends, if it states one.
     */
    incomingStation: number | null;
}

/**
 * A page of a segment table.
 */
export interface Table {
    alignment: string;
    count: number;
    headings: string[];
    rows: string[][];
    /**
     * For each row, the record that has its property sets.
     */
    owners: number[];
}

/**
 * A rule's explanation.
 */
export interface RuleInfo {
    name: string;
    severity: Severity;
    title: string;
    checks: string;
    why: string;
    mend: string;
}

/**
 * An alignment at one distance, in metres and radians. What the file does not define there is `None`.
 */
export interface Sample {
    /**
     * Along the horizontal, from its start.
     */
    distance: number;
    /**
     * The label that the referents give that distance.
     */
    station: number;
    /**
     * Easting.
     */
    x: number | null;
    /**
     * Northing.
     */
    y: number | null;
    /**
     * The height of the profile, without cant.
     */
    z: number | null;
    /**
     * Counter-clockwise from +x, within -π..π.
     */
    direction: number | null;
    /**
     * One over the radius, positive in a left curve.
     */
    curvature: number | null;
    /**
     * Rise over distance.
     */
    gradient: number | null;
    /**
     * The left rail's height above the profile.
     */
    cantLeft: number | null;
    /**
     * The right rail's height above the profile.
     */
    cantRight: number | null;
}

/**
 * How much a finding matters. The worst comes first in their order.
 */
export type Severity = "error" | "warning" | "note";

/**
 * How the user wants the views.
 */
export interface Display {
    /**
     * By default the file's.
     */
    units: Units | undefined;
    source: Shown;
    map: boolean;
    perMille: boolean;
    exaggeration: number | undefined;
    /**
     * In metres a second.
     */
    speed: number | undefined;
    /**
     * In metres.
     */
    deficiencyLimit: number | undefined;
}

/**
 * One alignment. Lengths and stations are in metres.
 */
export interface AlignmentInfo {
    /**
     * The number of its record.
     */
    id: number;
    /**
     * Its GlobalId.
     */
    globalId: string;
    /**
     * Empty if it has none.
     */
    name: string;
    /**
     * The id of the alignment that aggregates it.
     */
    parent: number | null;
    /**
     * Of its horizontal, which may be its parent's.
     */
    length: number;
    /**
     * Along the slope. Known only if the profile covers the plan.
     */
    length3d: number | null;
    /**
     * The station at distance 0.
     */
    startStation: number;
    /**
     * The station at its end.
     */
    endStation: number;
    /**
     * Which of `plan`, `profile` and `cant` its layouts describe.
     */
    layout: string[];
    /**
     * Which of them its geometry describes.
     */
    geometry: string[];
    /**
     * The groups that it is in.
     */
    groups: Named[];
    /**
     * The spatial elements that reference or contain it.
     */
    spatial: Named[];
    /**
     * Its own property sets.
     */
    propertySets: PropertySet[];
    /**
     * From its properties and its segments', and its parent's. Of two that overlap, the later start counts.
     */
    designSpeeds: Speed[];
}

/**
 * One line of the profile's legend.
 */
export interface Comparison {
    id: number;
    name: string;
    series: number;
    shown: boolean;
    /**
     * At the cursor.
     */
    height: string;
    /**
     * Such as "1.250 m above Option 1".
     */
    difference: string;
}

/**
 * One of an alignment's three layouts, and the view that shows it.
 */
export type Layer = "plan" | "profile" | "cant";

/**
 * One property.
 */
export interface Property {
    /**
     * Its name.
     */
    name: string;
    /**
     * Its value as text, in the file's own units. Several values are joined by commas.
     */
    value: string;
}

/**
 * One thing that is wrong, and where.
 */
export interface Finding {
    /**
     * The name of the rule.
     */
    rule: string;
    /**
     * How much it matters.
     */
    severity: Severity;
    /**
     * What is wrong and what to do, in the file's own units and stations.
     */
    message: string;
    /**
     * The number of the record at fault.
     */
    entity: number | null;
    /**
     * The line that the record starts on.
     */
    line: number | null;
    /**
     * The id of the alignment. For a shared horizontal it is the parent's.
     */
    alignment: number | null;
    /**
     * The distance where it starts, in metres.
     */
    from: number | null;
    /**
     * The distance where it ends: the same as `from` at a joint.
     */
    to: number | null;
    /**
     * In metres, radians, as a gradient, or a count.
     */
    measured: number | null;
    /**
     * The most that is allowed, or the value that was expected.
     */
    limit: number | null;
}

/**
 * The outcome of checking a file.
 */
export interface Report {
    /**
     * Every rule that was not ignored.
     */
    rules: Record<string, Verdict>;
    /**
     * Errors first, then warnings, then notes.
     */
    findings: Finding[];
}

/**
 * The properties that a file gives an alignment, a layout or a segment under one name.
 */
export interface PropertySet {
    /**
     * Such as `Pset_AlignmentCantSegmentCommon`.
     */
    name: string;
    /**
     * In the file's order.
     */
    properties: Property[];
}

/**
 * The unit that a file's lengths are written in.
 */
export interface LengthUnit {
    /**
     * Such as `metre`, `millimetre`, `foot` or `US survey foot`.
     */
    name: string;
    /**
     * Its length in metres.
     */
    metres: number;
}

/**
 * The worst finding of an alignment.
 */
export interface Worst {
    alignment: number;
    severity: Severity;
}

/**
 * What a click has picked.
 */
export type Hit = { kind: "findings"; findings: number[] } | { kind: "segment"; alignment: number; segment: number } | { kind: "nothing" };

/**
 * What a rule made of a file.
 */
export type Verdict = "pass" | "fail" | "na";

/**
 * What is in a file.
 */
export interface Info {
    /**
     * The label in FILE_SCHEMA, in capitals.
     */
    schema: string;
    /**
     * The program that wrote the file. Empty if it is not stated.
     */
    exporter: string;
    /**
     * The project's name. Empty if it has none.
     */
    project: string;
    /**
     * The unit of the file's own lengths.
     */
    lengthUnit: LengthUnit;
    /**
     * The name of the coordinate reference system.
     */
    crs: string | null;
    /**
     * Whether map coordinates can be worked out.
     */
    hasMapConversion: boolean;
    /**
     * Each parent is followed by its children.
     */
    alignments: AlignmentInfo[];
}

/**
 * What to bring into view whole.
 */
export interface Fit {
    plan?: Lines;
    /**
     * Profile and cant.
     */
    strips?: boolean;
}

/**
 * Where a point lies beside an alignment, in metres.
 */
export interface Location {
    /**
     * Of the nearest point. Beyond an end, the tangent there is prolonged, so it may be negative or too long.
     */
    distance: number;
    /**
     * The station at that distance.
     */
    station: number;
    /**
     * Positive to the left.
     */
    offset: number;
}

/**
 * Which description is drawn.
 */
export type Shown = "preferred" | "layout" | "geometry" | "both";

export interface ByteRange {
    start: number;
    end: number;
}

export interface CheckRequest {
    tolerance: number | undefined;
    angleTolerance: number | undefined;
    ignore: string[];
}

export interface ExportRequest {
    kind: Product;
    fileName: string;
    alignment: number | undefined;
    sample: SampleRequest;
    step: number | undefined;
    units: Units | undefined;
}

export interface Fact {
    name: string;
    /**
     * Empty if the file does not define it.
     */
    value: string;
}

export interface SampleRequest {
    source: Description | undefined;
    map: boolean;
}

export interface Summary {
    file: Fact[];
    alignment: Fact[];
}

export type Description = "layout" | "geometry";

export type Lines = "all" | "selected";

export type Product = "setting-out" | "horizontal" | "vertical" | "cant" | "findings-csv" | "bcf" | "plan-svg" | "profile-svg" | "cant-svg" | "report";

export type Units = "metres" | "feet";


export class Core {
    private constructor();
    free(): void;
    [Symbol.dispose](): void;
    check(request: CheckRequest): Report;
    distances(id: number, station: number): Float64Array;
    /**
     * `snapshots` has a PNG, or no bytes, for each finding.
     */
    export(request: ExportRequest, snapshots: Uint8Array[]): Uint8Array;
    find(key: string): number;
    formatStation(station: number): string;
    /**
     * Whether the choice of an encoding makes any difference.
     */
    hasLegacyText(): boolean;
    info(): Info;
    line(id: number): number | undefined;
    locate(id: number, x: number, y: number, request: SampleRequest): Location;
    propertySets(id: number): PropertySet[];
    record(id: number): string | undefined;
    referents(id: number): ReferentInfo[];
    rules(): RuleInfo[];
    sample(id: number, distance: number, request: SampleRequest): Sample;
    withEncoding(label: string): Core;
}

export class Loader {
    free(): void;
    [Symbol.dispose](): void;
    feed(bytes: Uint8Array | number[]): void;
    finish(): Core;
    constructor(size: number, window: number);
    /**
     * The stretches to feed next.
     */
    wanted(): ByteRange[];
}

export class Viewer {
    free(): void;
    [Symbol.dispose](): void;
    comparison(): Comparison[];
    cursorStation(): number | undefined;
    /**
     * The distances that bear a typed station. The error says why there is none.
     */
    findStation(text: string): Float64Array;
    /**
     * The station of a finding's first place, and its size if it has one. Nothing if it concerns a whole alignment, or the file.
     */
    findingStation(index: number): string | undefined;
    /**
     * The view that shows the marked finding.
     */
    findingView(): Layer | undefined;
    fit(fit: Fit): void;
    /**
     * `t` runs from 0 to 1. Returns whether there is a flight.
     */
    fly(t: number): boolean;
    hide(id: number, is_hidden: boolean): void;
    hit(layer: Layer, x: number, y: number): Hit;
    /**
     * Moves the cursor to what the pointer is at, and returns that distance.
     */
    hover(layer: Layer, x: number, y: number): number | undefined;
    /**
     * The names of the colours.
     */
    inks(): string[];
    isImperial(): boolean;
    isOnMarker(layer: Layer, x: number, y: number): boolean;
    mute(severities: Severity[]): void;
    constructor(core: Core);
    /**
     * Paints the view as it stands, for a picture.
     */
    paintAlone(layer: Layer, context: CanvasRenderingContext2D): void;
    paintCursor(layer: Layer, context: CanvasRenderingContext2D): void;
    /**
     * Paints the place of a finding, whatever the views show. Returns false if it has none.
     */
    paintFinding(index: number, context: CanvasRenderingContext2D, width: number, height: number): boolean;
    paint(layer: Layer, context: CanvasRenderingContext2D): void;
    pan(layer: Layer, x: number, y: number): void;
    readout(): Fact[];
    resize(layer: Layer, width: number, height: number): void;
    reveal(distance: number): void;
    /**
     * The index of the horizontal segment there.
     */
    segmentAtCursor(): number | undefined;
    /**
     * Returns whether the new alignment has another plan, in which case profile and cant are fitted to it.
     */
    select(id: number): boolean;
    /**
     * The id of the selected alignment.
     */
    selected(): number | undefined;
    setColours(colours: Colours): void;
    setCursor(distance?: number | null): void;
    setDisplay(display: Display): void;
    /**
     * Marks a finding of the selected alignment, and aims at it. Returns the distance of its place, if it has one.
     */
    showFinding(index?: number | null): number | undefined;
    /**
     * Marks a segment, and with `aims`, aims at it. Returns its start.
     */
    showSegment(layer: Layer, index: number | null | undefined, aims: boolean): number | undefined;
    /**
     * The station of an alignment at a distance.
     */
    station(id: number, distance: number): string;
    /**
     * The distance so many pixels on from the cursor; or with `to_joint`, that of the next joint that way.
     */
    step(layer: Layer, pixels: number, to_joint: boolean): number;
    summary(): Summary;
    /**
     * The view as it stands.
     */
    svg(layer: Layer): string;
    table(layer: Layer, first: number, most: number): Table;
    takeFindings(core: Core): void;
    /**
     * The alignments that have findings.
     */
    worst(): Worst[];
    /**
     * Zooms about the cursor if that is in view, else about the middle.
     */
    zoomAtCursor(layer: Layer, factor: number): void;
    zoom(layer: Layer, x: number, y: number, factor: number): void;
}

export type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

export interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly __wbg_core_free: (a: number, b: number) => void;
    readonly __wbg_loader_free: (a: number, b: number) => void;
    readonly __wbg_viewer_free: (a: number, b: number) => void;
    readonly core_check: (a: number, b: any) => [number, number, number];
    readonly core_distances: (a: number, b: number, c: number) => [number, number, number, number];
    readonly core_export: (a: number, b: any, c: number, d: number) => [number, number, number, number];
    readonly core_find: (a: number, b: number, c: number) => [number, number, number];
    readonly core_formatStation: (a: number, b: number) => [number, number];
    readonly core_hasLegacyText: (a: number) => number;
    readonly core_info: (a: number) => [number, number, number];
    readonly core_line: (a: number, b: number) => number;
    readonly core_locate: (a: number, b: number, c: number, d: number, e: any) => [number, number, number];
    readonly core_propertySets: (a: number, b: number) => [number, number, number, number];
    readonly core_record: (a: number, b: number) => [number, number];
    readonly core_referents: (a: number, b: number) => [number, number, number, number];
    readonly core_rules: (a: number) => [number, number, number, number];
    readonly core_sample: (a: number, b: number, c: number, d: any) => [number, number, number];
    readonly core_withEncoding: (a: number, b: number, c: number) => [number, number, number];
    readonly loader_feed: (a: number, b: number, c: number) => [number, number];
    readonly loader_finish: (a: number) => [number, number, number];
    readonly loader_new: (a: number, b: number) => [number, number, number];
    readonly loader_wanted: (a: number) => [number, number, number, number];
    readonly viewer_comparison: (a: number) => [number, number, number, number];
    readonly viewer_cursorStation: (a: number) => [number, number];
    readonly viewer_findStation: (a: number, b: number, c: number) => [number, number, number, number];
    readonly viewer_findingStation: (a: number, b: number) => [number, number];
    readonly viewer_findingView: (a: number) => [number, number, number];
    readonly viewer_fit: (a: number, b: any) => [number, number];
    readonly viewer_fly: (a: number, b: number) => number;
    readonly viewer_hide: (a: number, b: number, c: number) => void;
    readonly viewer_hit: (a: number, b: any, c: number, d: number) => [number, number, number];
    readonly viewer_hover: (a: number, b: any, c: number, d: number) => [number, number, number, number];
    readonly viewer_inks: (a: number) => [number, number];
    readonly viewer_isImperial: (a: number) => number;
    readonly viewer_isOnMarker: (a: number, b: any, c: number, d: number) => [number, number, number];
    readonly viewer_mute: (a: number, b: number, c: number) => [number, number];
    readonly viewer_new: (a: number) => number;
    readonly viewer_paint: (a: number, b: any, c: any) => [number, number];
    readonly viewer_paintAlone: (a: number, b: any, c: any) => [number, number];
    readonly viewer_paintCursor: (a: number, b: any, c: any) => [number, number];
    readonly viewer_paintFinding: (a: number, b: number, c: any, d: number, e: number) => [number, number, number];
    readonly viewer_pan: (a: number, b: any, c: number, d: number) => [number, number];
    readonly viewer_readout: (a: number) => [number, number, number, number];
    readonly viewer_resize: (a: number, b: any, c: number, d: number) => [number, number];
    readonly viewer_reveal: (a: number, b: number) => void;
    readonly viewer_segmentAtCursor: (a: number) => number;
    readonly viewer_select: (a: number, b: number) => number;
    readonly viewer_selected: (a: number) => [number, number];
    readonly viewer_setColours: (a: number, b: any) => [number, number];
    readonly viewer_setCursor: (a: number, b: number, c: number) => void;
    readonly viewer_setDisplay: (a: number, b: any) => [number, number];
    readonly viewer_showFinding: (a: number, b: number) => [number, number];
    readonly viewer_showSegment: (a: number, b: any, c: number, d: number) => [number, number, number, number];
    readonly viewer_station: (a: number, b: number, c: number) => [number, number];
    readonly viewer_step: (a: number, b: any, c: number, d: number) => [number, number, number];
    readonly viewer_summary: (a: number) => [number, number, number];
    readonly viewer_svg: (a: number, b: any) => [number, number, number, number];
    readonly viewer_table: (a: number, b: any, c: number, d: number) => [number, number, number];
    readonly viewer_takeFindings: (a: number, b: number) => void;
    readonly viewer_worst: (a: number) => [number, number, number, number];
    readonly viewer_zoom: (a: number, b: any, c: number, d: number, e: number) => [number, number];
    readonly viewer_zoomAtCursor: (a: number, b: any, c: number) => [number, number];
    readonly __wbindgen_malloc: (a: number, b: number) => number;
    readonly __wbindgen_realloc: (a: number, b: number, c: number, d: number) => number;
    readonly __wbindgen_free: (a: number, b: number, c: number) => void;
    readonly __wbindgen_exn_store: (a: number) => void;
    readonly __externref_table_alloc: () => number;
    readonly __wbindgen_externrefs: WebAssembly.Table;
    readonly __externref_table_dealloc: (a: number) => void;
    readonly __externref_drop_slice: (a: number, b: number) => void;
    readonly __wbindgen_start: () => void;
}

export type SyncInitInput = BufferSource | WebAssembly.Module;

/**
 * Instantiates the given `module`, which can either be bytes or
 * a precompiled `WebAssembly.Module`.
 *
 * @param {{ module: SyncInitInput }} module - Passing `SyncInitInput` directly is deprecated.
 *
 * @returns {InitOutput}
 */
export function initSync(module: { module: SyncInitInput } | SyncInitInput): InitOutput;

/**
 * If `module_or_path` is {RequestInfo} or {URL}, makes a request and
 * for everything else, calls `WebAssembly.instantiate` directly.
 *
 * @param {{ module_or_path: InitInput | Promise<InitInput> }} module_or_path - Passing `InitInput` directly is deprecated.
 *
 * @returns {Promise<InitOutput>}
 */
export default function __wbg_init (module_or_path: { module_or_path: InitInput | Promise<InitInput> } | InitInput | Promise<InitInput>): Promise<InitOutput>;
