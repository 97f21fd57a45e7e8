/* tslint:disable */
/* eslint-disable */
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

export interface Fact {
    name: string;
    /**
     * Empty if the file does not define it.
     */
    value: string;
}

export interface Summary {
    file: Fact[];
    alignment: Fact[];
}


export class Core {
    private constructor();
    free(): void;
    /**
     * `ignore` holds rule names between commas.
     */
    check(tolerance: number | null | undefined, angle_tolerance: number | null | undefined, ignore: string): { rules: Record<string, Verdict>; findings: Finding[] };
    distances(id: number, station: number): Float64Array;
    export(request: ExportRequest): Uint8Array;
    find(key: string): number;
    formatStation(station: number): string;
    info(): Info;
    line(id: number): number | undefined;
    locate(id: number, x: number, y: number, source: string | null | undefined, map: boolean): Location;
    propertySets(id: number): PropertySet[];
    record(id: number): string | undefined;
    referents(id: number): ReferentInfo[];
    rules(): RuleInfo[];
    sample(id: number, distance: number, source: string | null | undefined, map: boolean): Sample;
}

export class ExportRequest {
    free(): void;
    constructor(kind: string, layer: number, file_name: string);
    get alignment(): number | undefined;
    set alignment(value: number | null | undefined);
    get feet(): boolean | undefined;
    set feet(value: boolean | null | undefined);
    map: boolean;
    get source(): string | undefined;
    set source(value: string | null | undefined);
    get step(): number | undefined;
    set step(value: number | null | undefined);
}

export class Loader {
    free(): void;
    feed(bytes: Uint8Array | number[]): void;
    finish(): Core;
    constructor(size: number, window: number);
    /**
     * The start and the end of each stretch to feed next.
     */
    wanted(): Float64Array;
}

export class Viewer {
    free(): void;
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
    findingView(): number | undefined;
    /**
     * Aims the plan at every alignment or the selected one, and profile and cant at their whole length.
     */
    fit(plan: boolean, strips: boolean, is_all: boolean): void;
    /**
     * `t` runs from 0 to 1. Returns whether there is a flight.
     */
    fly(t: number): boolean;
    hide(id: number, is_hidden: boolean): void;
    /**
     * Nothing; or 0 and the indices of findings; or 1, an alignment's id and a segment's index.
     */
    hit(view: number, x: number, y: number): Float64Array;
    /**
     * Moves the cursor to what the pointer is at, and returns that distance.
     */
    hover(view: number, x: number, y: number): number | undefined;
    /**
     * The names of the colours, between spaces, in the order that `setColours` takes them.
     */
    inks(): string;
    isImperial(): boolean;
    isOnMarker(view: number, x: number, y: number): boolean;
    mute(errors: boolean, warnings: boolean, notes: boolean): void;
    constructor(core: Core);
    paintCursor(view: number, context: CanvasRenderingContext2D): void;
    paint(view: number, context: CanvasRenderingContext2D): void;
    pan(view: number, x: number, y: number): void;
    readout(): Fact[];
    resize(view: number, width: number, height: number): void;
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
    /**
     * Between semicolons.
     */
    setColours(colours: string): void;
    setCursor(distance?: number | null): void;
    setDisplay(feet: boolean | null | undefined, shown: string, map: boolean, per_mille: boolean, exaggeration?: number | null): void;
    /**
     * In metres a second, and in metres.
     */
    setSpeed(speed?: number | null, deficiency_limit?: number | null): void;
    /**
     * Marks a finding of the selected alignment, and aims at it. Returns the distance of its place, if it has one.
     */
    showFinding(index?: number | null): number | undefined;
    /**
     * Marks a segment, and with `aims`, aims at it. Returns its start.
     */
    showSegment(view: number, index: number | null | undefined, aims: boolean): number | undefined;
    /**
     * The view as it stands, as SVG; or with a `context`, painted on that.
     */
    snapshot(view: number, context?: CanvasRenderingContext2D | null): string;
    /**
     * The station of an alignment at a distance.
     */
    station(id: number, distance: number): string;
    /**
     * The distance so many pixels on from the cursor; or with `to_joint`, that of the next joint that way.
     */
    step(view: number, pixels: number, to_joint: boolean): number;
    summary(): Summary;
    table(view: number, first: number, most: number): Table;
    takeFindings(core: Core): void;
    worst(): (Severity | null)[];
    /**
     * Zooms about the cursor if that is in view, else about the middle.
     */
    zoomAtCursor(view: number, factor: number): void;
    zoom(view: number, x: number, y: number, factor: number): void;
}

export interface Bindings {
    Loader: typeof Loader;
    Viewer: typeof Viewer;
    ExportRequest: typeof ExportRequest;
}
export function instantiate(module: WebAssembly.Module): Promise<Bindings>;
