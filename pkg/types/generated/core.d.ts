/* tslint:disable */
/* eslint-disable */
/**
 * A CSS colour for each ink's name.
 */
export type Colours = Record<string, string>;

/**
 * A cant of at most (R - `minus`) / `divided_by`, in the limit's unit. Radii are in metres or feet.
 */
export interface RadiusFormula {
    minus: number;
    dividedBy: number;
    /**
     * It holds below this radius.
     */
    below: number;
    /**
     * It holds where a ramp of the curve is steeper than this, in mm/m.
     */
    rampAbove: number;
}

/**
 * A coordinate system of the EPSG table, and where it puts the line.
 */
export interface SystemInfo {
    /**
     * Such as `EPSG:25832`.
     */
    code: string;
    /**
     * Such as `ETRS89 / UTM zone 32N`.
     */
    name: string;
    /**
     * The system's own unit, such as `metre`. It may differ from the file's.
     */
    unit: string;
    /**
     * Where it is meant to be used.
     */
    area: string;
    /**
     * Whether the user has chosen it, in place of what the file names.
     */
    isChosen: boolean;
    /**
     * Where the first alignment starts, in degrees on WGS 84. None if that cannot be calculated.
     */
    longitude: number | null;
    /**
     * As `longitude`.
     */
    latitude: number | null;
    /**
     * The country there. Near a border several are named, and at sea none.
     */
    country: string | null;
}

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
 * A larger abrupt change of deficiency that is allowed at low speed and between two small deficiencies.
 */
export interface Exception {
    upTo: number;
    deficiencyAtMost: number;
    value: number;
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
     * The station that it states. At a station equation, this is the station ahead.
     */
    station: number | null;
    /**
     * The station back of a station equation, if it states one.
     */
    incomingStation: number | null;
}

/**
 * A named value.
 */
export interface Fact {
    name: string;
    /**
     * Empty if the file does not define it.
     */
    value: string;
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
 * A part of the list of causes, whose marks are shown or hidden together.
 */
export type Section = "line" | "design" | "file" | "notes";

/**
 * A repair that moves something, or changes what other programs will read.
 */
export interface Move {
    /**
     * The index of its cause in the report on the source.
     */
    cause: number;
    /**
     * The name that selects it in [`FixOptions::also`].
     */
    rule: string;
    /**
     * The title of the issue.
     */
    title: string;
    /**
     * Where the issue is, in words.
     */
    location: string;
    /**
     * A sentence that says what the repair moves, and how far.
     */
    effect: string;
    /**
     * Whether it was asked for.
     */
    chosen: boolean;
    /**
     * Whether it was asked for, and the copy no longer has its cause.
     */
    made: boolean;
    /**
     * Where layout and geometry disagree, the description that the repair keeps.
     */
    trust: Trust | null;
    /**
     * The ways to settle such a disagreement. Other repairs have none.
     */
    directions: Direction[];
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
 * A square part of a tile, in shares of the tile's side.
 */
export interface TileCell {
    left: number;
    top: number;
    side: number;
    /**
     * From the unit square to the plan's pixels, in the order of a canvas's `transform`.
     */
    transform: [number, number, number, number, number, number];
}

/**
 * A stretch on which a pair differs.
 */
export interface Range {
    /**
     * What differs.
     */
    quantity: Dimension;
    /**
     * What only the second has lies before 0, or beyond the first's length.
     */
    from: number;
    /**
     * Where it ends.
     */
    to: number;
    /**
     * The size of the largest difference on it; of an extent, its length.
     */
    max: number;
    /**
     * Where that is.
     */
    distance: number;
}

/**
 * A table, or one page of it.
 */
export interface Grid {
    caption: string;
    headings: string[];
    rows: GridRow[];
    /**
     * The number of rows on all pages.
     */
    count: number;
}

/**
 * A value with its limit and its place.
 */
export interface DesignFigure {
    /**
     * The criterion. For a speed it is the one that sets it, in lower case.
     */
    name: string;
    value: string;
    /**
     * Such as "max 153 mm". For a speed it is the design speed there. Empty if there is none.
     */
    limit: string;
    severity: Severity | null;
    /**
     * Such as "Main line, R 304 m curve at 0+696".
     */
    where: string;
    /**
     * The id of the alignment, and two distances along it.
     */
    place: [number, number, number] | null;
}

/**
 * An alignment at one distance, in metres and radians. What the file does not define there is `None`.
 */
export interface Sample {
    /**
     * The distance in plan from the start of the alignment.
     */
    distance: number;
    /**
     * The station at that distance.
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
    /**
     * In degrees on WGS 84, if [`SampleOptions::geographic`](crate::SampleOptions::geographic) asks for it.
     */
    longitude?: number;
    /**
     * As `longitude`.
     */
    latitude?: number;
    /**
     * The height of the terrain, if one has been read and covers the point.
     */
    ground?: number;
}

/**
 * An issue of the earlier revision, in the words of its review.
 */
export interface EarlierIssue {
    /**
     * What was wrong.
     */
    title: string;
    /**
     * Where it was.
     */
    location: string;
    /**
     * How much it mattered.
     */
    severity: Severity;
}

/**
 * An option of the standard, such as the type of line. Limits may depend on it, and the user chooses its value.
 */
export interface Choice {
    name: string;
    title?: string;
    choices: string[];
    value: string;
}

/**
 * Each term is in lower case, for the middle of a sentence.
 */
export interface Vocabulary {
    height: string;
    gradient: string;
    straight: string;
    transition: string;
    cant: string;
}

/**
 * How a cause can be repaired.
 */
export type Fix = "safe" | "moves";

/**
 * How a new IFC file holds alignments that have the same plan.
 */
export type Horizontals = "shared" | "separate";

/**
 * How a second file differs from a first, in metres. Each is taken in map coordinates if it has a conversion.
 */
export interface Comparison {
    /**
     * Whether nothing that was compared differs by more than the tolerance.
     */
    same: boolean;
    /**
     * Such as "Identical within 1 mm."
     */
    summary: string;
    /**
     * The largest change and its place. Empty if there is none.
     */
    detail: string;
    /**
     * As it was asked for.
     */
    tolerance: number;
    /**
     * The ids of the alignments that only the first file has.
     */
    onlyA: number[];
    /**
     * The same for the second.
     */
    onlyB: number[];
    /**
     * In the first file's order.
     */
    pairs: Pair[];
    /**
     * In words, the largest first and the notes last.
     */
    changes: Change[];
    /**
     * What the files hold that was not compared, such as "property sets". [`Self::same`] says nothing about it.
     */
    notCompared: string[];
    /**
     * In x, y and z, if the whole second file has one constant offset from the first.
     */
    shift: [number, number, number] | null;
    /**
     * The offset that was removed before comparing.
     */
    appliedShift: [number, number, number] | null;
    /**
     * A sentence for each geometry error of either file. The differences may come from these errors.
     */
    warnings: string[];
}

/**
 * How an issue compares with the review of an earlier revision.
 */
export type IssueStatus = "new" | "remaining" | "grown";

/**
 * How bearings and deflections are written.
 */
export type Angles = "degrees" | "dms" | "gon";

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
    angles: Angles;
    northUp: boolean;
    contours: boolean;
    bands: Band[];
    rails: boolean;
    balance: boolean;
    /**
     * The ids of two alignments on one plan, or none.
     */
    difference: number[];
    exaggeration: number | undefined;
}

/**
 * Numbers of issues. An accepted one is counted only as accepted.
 */
export interface IssueCounts {
    /**
     * Open errors.
     */
    errors: number;
    /**
     * Open warnings.
     */
    warnings: number;
    /**
     * Open notes.
     */
    notes: number;
    /**
     * Accepted issues of any severity.
     */
    accepted: number;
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
     * The length in plan. The horizontal alignment may be its parent's.
     */
    length: number;
    /**
     * The length along the slope. It is known only if the profile covers the plan.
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
     * The design speeds from the properties of the alignment, its segments and its parent. Where two overlap, the
     * one that starts later applies.
     */
    designSpeeds: Speed[];
}

/**
 * One difference, or all that one thing explains.
 */
export interface Change {
    /**
     * What differs, by how much and where.
     */
    title: string;
    /**
     * It does not keep the files from being the same.
     */
    isNote: boolean;
    /**
     * The worst first. If that is long, a short stretch around its largest difference comes before it.
     */
    places: Spot[];
}

/**
 * One kind of safe repair.
 */
export interface Repair {
    /**
     * What was done.
     */
    title: string;
    /**
     * The same as something still to be done, such as "Add the closing segment".
     */
    plan: string;
    /**
     * How often.
     */
    count: number;
}

/**
 * One line of the profile's legend.
 */
export interface LegendLine {
    id: number;
    name: string;
    /**
     * Its index in the family, which gives its colour.
     */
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
    /**
     * The deepest cut and fill. It is empty without ground, and while a cursor gives the other two their room.
     */
    earthworks: string;
}

/**
 * One mistake, and all that follows from it.
 */
export interface Cause {
    /**
     * What is wrong, and by how much.
     */
    title: string;
    /**
     * The alignment and the stations, in words.
     */
    location: string;
    /**
     * What shows it, and what to do.
     */
    message: string;
    /**
     * That of its first finding.
     */
    aspect: Aspect;
    /**
     * The worst among its findings on that aspect.
     */
    severity: Severity;
    /**
     * Indices into the findings. The first is the one to look at.
     */
    findings: number[];
    /**
     * Whether [`crate::Model::fix`] has a repair for it. Only the check of the copy tells whether that sufficed.
     */
    fix: Fix | null;
    /**
     * Where it shows.
     */
    places: Place[];
    /**
     * Set it to the reason for accepting the cause, which then no longer fails the result. The verdicts stay.
     */
    comment: string | null;
    /**
     * How it compares with an earlier revision, if the review of one was applied.
     */
    status: IssueStatus | null;
    /**
     * What it was in that review, unless it is new.
     */
    earlier: EarlierIssue | null;
}

/**
 * One object: the index of its group, and its index within that group.
 */
export type Entry = [number, number];

/**
 * One of an alignment's three layouts, and the view that shows it.
 */
export type Layer = "plan" | "profile" | "cant";

/**
 * One place of a cause.
 */
export interface Place {
    /**
     * The index of the finding there.
     */
    finding: number;
    /**
     * The id of the alignment. None for the file as a whole.
     */
    alignment: number | null;
    /**
     * The distances where it starts and ends. None for a whole alignment.
     */
    range: [number, number] | null;
}

/**
 * One place of a change.
 */
export interface Spot {
    /**
     * The alignment and its stations, in words.
     */
    name: string;
    /**
     * The id in the first file, if that has the alignment.
     */
    a: number | null;
    /**
     * The id in the second.
     */
    b: number | null;
    /**
     * What shows it best.
     */
    quantity: Dimension;
    /**
     * The distances where it starts and ends.
     */
    range: [number, number];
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
 * One row of a table by speed. It holds above the step before it, up to and including its own speed.
 */
export interface Step {
    upTo?: number | undefined;
    /**
     * Without one, nothing is limited in this range.
     */
    value?: number | undefined;
}

/**
 * One row of the list of systems.
 */
export interface SystemOffer {
    code: string;
    name: string;
    /**
     * Its unit, and how it fits the file.
     */
    detail: string;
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
     * The question that it bears on.
     */
    aspect: Aspect;
    /**
     * What is wrong, and from the second sentence on what to do, in the file's own units and stations.
     */
    message: string;
    /**
     * The number of the record that is wrong.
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
 * One verdict in words.
 */
export interface Statement {
    /**
     * The question.
     */
    aspect: Aspect;
    /**
     * The answer.
     */
    standing: Standing;
    /**
     * Such as "Geometry: 1 error."
     */
    summary: string;
    /**
     * The title of the worst cause, or the terms on which it passes. It may be empty.
     */
    detail: string;
}

/**
 * One way to settle a disagreement between layout and geometry.
 */
export interface Direction {
    /**
     * The description that is kept.
     */
    trust: Trust;
    /**
     * Whether the file itself has evidence that this description is the right one.
     */
    supported: boolean;
    /**
     * A sentence that says what keeping this description moves, and how far.
     */
    effect: string;
    /**
     * The resulting point where the two descriptions differ most, in map coordinates if the file has them.
     */
    point: Sample;
    /**
     * That point as a sentence, for the user to check against the design.
     */
    result: string;
}

/**
 * Something beside the line that a click can pick.
 */
export type Feature = { table: "objects"; at: Entry } | { table: "crossings"; at: number } | { table: "points"; at: number };

/**
 * Something that a standard may limit. Its values are in metres and seconds, and a gradient is a ratio.
 */
export type Quantity = "radius" | "elementLength" | "cant" | "deficiency" | "excess" | "cantGradient" | "cantRate" | "deficiencyRate" | "deficiencyJump" | "gradient" | "gradientJump" | "crestRadius" | "sagRadius" | "sightDistance";

/**
 * The alignments that the plan is fitted to.
 */
export type Lines = "all" | "selected";

/**
 * The answer for each [`Aspect`].
 */
export interface Verdicts {
    /**
     * Whether one may build from it.
     */
    line: Standing;
    /**
     * Whether other programs will accept it.
     */
    file: Standing;
    /**
     * Whether it meets the chosen standard.
     */
    design: Standing;
}

/**
 * The answer to one question. Notes do not count.
 */
export type Standing = "pass" | "warning" | "error" | "na";

/**
 * The figures of one alignment, in metres and seconds.
 */
export interface LineDesign {
    /**
     * The alignment's id.
     */
    id: number;
    /**
     * The highest speed at which no limit that depends on it gives an error. None if nothing bounds it.
     */
    permittedSpeed: number | null;
    /**
     * The same, without a warning either.
     */
    desirableSpeed: number | null;
    /**
     * At each element's permitted speed, or the design speed where that is lower. Speed changes at once.
     */
    runningTime: number | null;
    /**
     * Each quantity that it has, whether or not the standard limits it.
     */
    worst: Partial<Record<Quantity, Extreme>>;
    /**
     * The design speed, from the file or as typed.
     */
    speeds: Speed[];
}

/**
 * The highest speed that a standard allows on a kind of line. To exceed it is an error.
 */
export interface SpeedLimit {
    value: number;
    clause?: string;
    /**
     * For each option named, the choices under which it holds.
     */
    when?: Record<string, string[]>;
}

/**
 * The largest difference of one quantity.
 */
export interface Largest {
    /**
     * Its size.
     */
    max: number;
    /**
     * Where it is.
     */
    distance: number;
}

/**
 * The line starts at the middle. The shapes are SVG paths, in pixels.
 */
export interface Locator {
    width: number;
    height: number;
    land: string;
    area: string;
}

/**
 * The options that a review was made with, as JavaScript passes them to a check.
 */
export interface ReviewedOptions {
    tolerance: number;
    angleTolerance: number;
    ignore: string[];
    standard: string | undefined;
    standardOptions: string;
    speed: string | undefined;
    deficiencyLimit: number | undefined;
}

/**
 * The outcome of checking a file.
 */
export interface Report {
    /**
     * The verdicts on geometry, IFC conformance and design criteria, whatever has been accepted.
     */
    verdict: Verdicts;
    /**
     * In the order in which to deal with them. Every finding belongs to exactly one cause.
     */
    causes: Cause[];
    /**
     * Every rule that was not ignored.
     */
    rules: Record<string, Verdict>;
    /**
     * Errors first, then warnings, then notes.
     */
    findings: Finding[];
    /**
     * The figures of the design, if a standard, a speed or a limit was given.
     */
    design?: Design;
    /**
     * Set it to sign the review. The report and BCF carry it.
     */
    reviewer?: Reviewer;
    /**
     * What has changed, if the review of an earlier revision was applied.
     */
    revision?: Revision;
}

/**
 * The outcome of repairing a file.
 */
export interface Mending {
    /**
     * Whether the copy differs from the source.
     */
    changed: boolean;
    /**
     * The safe repairs that were made.
     */
    repairs: Repair[];
    /**
     * The repairs that must be asked for, whether or not they were.
     */
    moves: Move[];
    /**
     * What could not be done, and why.
     */
    remarks: string[];
    /**
     * The check of the copy.
     */
    left: Report;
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
 * The question that a finding bears on.
 */
export type Aspect = "line" | "design" | "file";

/**
 * The result in words.
 */
export interface Summary {
    /**
     * It agrees with the command's exit code.
     */
    result: CheckResult;
    /**
     * Such as "Failed".
     */
    title: string;
    /**
     * Sentences that qualify the title. It may be empty.
     */
    detail: string;
    /**
     * Of all issues.
     */
    counts: IssueCounts;
    /**
     * Such as "4 issues: 1 error, 3 notes".
     */
    total: string;
    /**
     * Geometry, IFC conformance and design criteria.
     */
    rows: SummaryRow[];
}

/**
 * The result of checking the alignments of a file against a standard. It is not a certificate.
 */
export interface Design {
    /**
     * The standard's name. None if only a speed or a limit was typed.
     */
    standard: string | null;
    /**
     * The quantities for which the standard sets no limit, under its options.
     */
    notLimited: Quantity[];
    /**
     * A sentence for each item that was not checked.
     */
    notAssessed: string[];
    /**
     * A sentence for each assumption behind the figures, such as zero cant where the file has none.
     */
    assumed: string[];
    /**
     * Those that have a plan.
     */
    alignments: LineDesign[];
}

/**
 * The result on one aspect.
 */
export interface SummaryRow {
    /**
     * The aspect.
     */
    aspect: Aspect;
    /**
     * Such as "Geometry".
     */
    title: string;
    /**
     * Unlike [`Report::verdict`], it leaves out the accepted issues.
     */
    standing: Standing;
    /**
     * Of the issues on this aspect.
     */
    counts: IssueCounts;
    /**
     * Such as "2 errors, 5 warnings", "Passed" or "Not checked".
     */
    text: string;
    /**
     * What was left out of the check, or checked less strictly than usual. It may be empty.
     */
    detail: string;
}

/**
 * The rows under a profile, from the top down. The plan's elements come last, so that they stand next to the cant view.
 */
export type Band = "station" | "height" | "ground" | "depth" | "gradient" | "cant" | "speed" | "deficiency" | "rate" | "sight" | "offsetdifference" | "heightdifference" | "cantdifference" | "stationdifference" | "extent" | "plan";

/**
 * The size of sheets, in landscape.
 */
export type Paper = "a3" | "a4" | "tabloid" | "letter";

/**
 * The stretches of the source to leave out, and how many of the new bytes stand in the place of each.
 */
export interface Cut {
    start: number;
    end: number;
    length: number;
}

/**
 * The texts that a user may put in the title block of sheets. An empty text counts as none.
 */
export interface TitleBlock {
    /**
     * By default the file's project.
     */
    project?: string | undefined;
    /**
     * By default the alignment's name.
     */
    title?: string | undefined;
    /**
     * The drawing number.
     */
    number?: string | undefined;
    /**
     * The revision of the drawing, such as "B".
     */
    revision?: string | undefined;
    /**
     * Who made the drawing.
     */
    drawnBy?: string | undefined;
    /**
     * Who checked it.
     */
    checkedBy?: string | undefined;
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
 * The worst finding on an alignment's line.
 */
export interface Worst {
    alignment: number;
    severity: Severity;
}

/**
 * The worst of one quantity.
 */
export interface Extreme {
    /**
     * In metres and seconds; a gradient is a ratio.
     */
    value: number;
    /**
     * Where it first occurs. For a sight distance, that is the place of the eye.
     */
    distance: number;
}

/**
 * Two alignments that are taken for the same. A quantity is None where one of them lacks it.
 */
export interface Pair {
    /**
     * The id in the first file.
     */
    a: number;
    /**
     * The id in the second.
     */
    b: number;
    /**
     * `choice`, `globalId`, `name`, `place` or `length`.
     */
    matchedBy: string;
    /**
     * The lateral difference, square to the first alignment.
     */
    plan: Largest | null;
    /**
     * At the nearest point of the second, as are the next two.
     */
    height: Largest | null;
    /**
     * The applied cant.
     */
    cant: Largest | null;
    /**
     * Of the stations that the two give to the same point.
     */
    station: Largest | null;
    /**
     * The stretches beyond the tolerance.
     */
    ranges: Range[];
}

/**
 * What a click has picked.
 */
export type Hit = { kind: "places"; places: Place[] } | { kind: "segment"; alignment: number; segment: number } | { kind: "feature"; feature: Feature } | { kind: "nothing" };

/**
 * What a rule made of a file.
 */
export type Verdict = "pass" | "fail" | "na";

/**
 * What became of the issues of an earlier revision. Those that remain have a [`crate::Cause::status`].
 */
export interface Revision {
    /**
     * The name of the file that was reviewed.
     */
    earlierFile: string;
    /**
     * The decision on that file. It does not hold for this one.
     */
    earlierReviewer: Reviewer;
    /**
     * Their rules were applied again, and found nothing there.
     */
    resolved: EarlierIssue[];
    /**
     * Their alignment is missing, or their rule was not applied or was applied less strictly, so they may remain.
     */
    notChecked: EarlierIssue[];
    /**
     * Such as "Issues since the review of a.ifc: 2 resolved, 5 remaining, 1 new."
     */
    summary: string;
}

/**
 * What came of reading a terrain.
 */
export interface GroundInfo {
    /**
     * The name of the surface that was read.
     */
    surface: string;
    /**
     * The names of all surfaces in the file.
     */
    surfaces: string[];
    /**
     * How many triangles the surface has, holes included.
     */
    triangles: number;
    /**
     * How many of them lie near the alignments, and are kept.
     */
    kept: number;
    /**
     * How many were skipped, because they name a point that is missing.
     */
    skipped: number;
    /**
     * Whether it gives ground to any alignment. If not, a remark says how far away it is.
     */
    meetsLine: boolean;
    /**
     * A sentence for each thing that was skipped or assumed.
     */
    remarks: string[];
}

/**
 * What gets a topic in BCF.
 */
export type Topics = "findings" | "issues";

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
     * Whether map coordinates can be calculated.
     */
    hasMapConversion: boolean;
    /**
     * Each parent is followed by its children.
     */
    alignments: AlignmentInfo[];
}

/**
 * What is known of where a file lies.
 */
export interface Whereabouts {
    facts: Fact[];
    /**
     * How accurate the position is, or why there is none.
     */
    remark: string;
    isChosen: boolean;
    locator: Locator | undefined;
}

/**
 * What the factor of the equilibrium cant multiplies, in addition to the square of the speed.
 */
export type Sharpness = "radius" | "degree";

/**
 * What the form of a standard offers for a limit.
 */
export interface QuantityInfo {
    quantity: Quantity;
    noun: string;
    units: Unit[];
}

/**
 * What the reviewer decides about the delivery. It does not change the result of the check.
 */
export type Decision = "accepted" | "accepted-with-comments" | "rejected";

/**
 * What the user is working on. The views leave out what only another task needs.
 */
export type Task = "check" | "design" | "compare" | "survey" | "repair";

/**
 * What to bring into view whole.
 */
export interface Fit {
    plan?: Lines;
    /**
     * Profile and cant.
     */
    strips?: boolean;
    /**
     * The plan is only centred and scaled, and keeps its rotation.
     */
    keepsTurn?: boolean;
}

/**
 * What two alignments differ in.
 */
export type Dimension = "plan" | "height" | "cant" | "station" | "extent";

/**
 * What was assumed, or why the points cannot be read.
 */
export interface Surveyed {
    count: number;
    remarks: string[];
    /**
     * The columns that the list may have.
     */
    choices: string[];
}

/**
 * Where a point lies beside an alignment, in metres.
 */
export interface Location {
    /**
     * The distance of the nearest point on the alignment. Beyond an end the tangent is extended, so it may be negative
     * or exceed the length.
     */
    distance: number;
    /**
     * The station at that distance.
     */
    station: number;
    /**
     * The offset from the alignment, positive to the left.
     */
    offset: number;
    /**
     * The height of the terrain at the point itself, if one has been read and covers it.
     */
    ground?: number;
}

/**
 * Where two alignments differ most.
 */
export interface LargestDifference {
    distance: number;
    name: string;
}

/**
 * Whether a delivery can be accepted.
 */
export type CheckResult = "passed" | "passed-with-warnings" | "failed";

/**
 * Which description is kept where the layouts and the geometry of an alignment disagree.
 */
export type Trust = "layout" | "geometry";

/**
 * Which description of an alignment is drawn: an IFC file may have both design parameters (layouts) and geometry.
 */
export type Shown = "preferred" | "layout" | "geometry" | "both";

/**
 * Who reviewed the delivery, and what they decided.
 */
export interface Reviewer {
    /**
     * It may be empty.
     */
    name?: string;
    /**
     * None until it is made.
     */
    decision?: Decision | null;
    /**
     * On the delivery as a whole.
     */
    comment?: string;
    /**
     * The day of the decision, such as 2026-01-31. It may be empty.
     */
    date?: string;
}

export interface ByteRange {
    start: number;
    end: number;
}

export interface Card {
    facts: Fact[];
    alignment: number | null;
    distance: number | null;
    record: number | null;
}

export interface Cell {
    text: string;
    /**
     * Such as the limit, in smaller letters.
     */
    remark: string;
    severity: Severity | null;
}

export interface CheckRequest {
    tolerance: number | undefined;
    angleTolerance: number | undefined;
    ignore: string[];
    /**
     * The name of one that is built in, or JSON.
     */
    standard: string | undefined;
    standardOptions: string;
    speed: string | undefined;
    deficiencyLimit: number | undefined;
    designOf: number | undefined;
}

export interface CompareRequest {
    tolerance: number | null;
    matches: [number, number | null][];
    shift: [number, number, number] | null;
    fileNames: [string, string];
}

export interface DesignOverview {
    /**
     * The lowest speed that a curve or a ramp of any alignment permits. None if nothing limits the speed.
     */
    permitted: DesignFigure | null;
    /**
     * The same for the selected alignment and its children.
     */
    ofSelected: DesignFigure | null;
    /**
     * Says which points of the file pass at no speed, since both speeds leave them out. Empty if there are none.
     */
    caveat: string;
    /**
     * The worst value in the file of each quantity that the standard limits.
     */
    criteria: DesignFigure[];
}

export interface Equilibrium {
    factor: number;
    per: Sharpness;
}

export interface ExportRequest {
    kind: Product;
    fileName: string;
    /**
     * That of the second file, while there is a comparison.
     */
    otherName: string;
    sha256: string | undefined;
    alignment: number | undefined;
    sample: SampleRequest;
    step: number | undefined;
    horizontal: Horizontals | undefined;
    topics: Topics | undefined;
    elementTables: boolean;
    offsets: number[];
    /**
     * The distances between which a stakeout table runs, in metres.
     */
    from?: number;
    to?: number;
    decimalComma: boolean;
    angles: Angles | undefined;
    perMille: boolean;
    paper: Paper | undefined;
    scale: number | undefined;
    titleBlock?: TitleBlock;
    units: Units | undefined;
}

export interface FeaturePage {
    grid: Grid;
    features: Feature[];
}

export interface FileFacts {
    file: Fact[];
    alignment: Fact[];
}

export interface FixRequest {
    also: string[];
    causes: number[];
    trust?: Trust;
    trustByCause: [number, Trust][];
}

export interface GridRow {
    cells: Cell[];
    /**
     * Where a click on the row leads: the id of an alignment, and two distances along it.
     */
    place: [number, number, number] | null;
}

export interface HorizontalCurve {
    /**
     * Such as "R 500 left, 0+420.000 to 0+900.000".
     */
    name: string;
    from: number;
    to: number;
}

export interface Limit {
    quantity: Quantity;
    level: Level;
    unit: Unit;
    value?: number | undefined;
    bySpeed?: Step[];
    clause?: string;
    /**
     * For each option named, the choices under which it holds.
     */
    when?: Record<string, string[]>;
    exception?: Exception | undefined;
    /**
     * Of a gradient: the limit holds for the mean over this length, in metres or feet.
     */
    meanOver?: number | undefined;
    /**
     * Of a gradient: the value may be reached for no more than this length, in metres or feet.
     */
    forAtMost?: number | undefined;
    /**
     * Of a cant: a formula in the place of a value.
     */
    byRadius?: RadiusFormula | undefined;
}

export interface ObjectKind {
    name: string;
    glyph: string;
    count: number;
    shown: boolean;
}

export interface Rulebook {
    version: number;
    name: string;
    title?: string;
    edition?: string;
    /**
     * A sentence on where the limits come from.
     */
    source?: string;
    mode: Mode;
    speedUnit: SpeedUnit;
    highestSpeed?: number | undefined;
    speedLimits?: SpeedLimit[];
    /**
     * In millimetres: the track gauge that its limits are for.
     */
    gauge?: number | undefined;
    /**
     * The speed of the slow trains, at which the excess of cant is judged.
     */
    slowSpeed?: number | undefined;
    /**
     * In per cent, for a radius that is limited by friction.
     */
    superelevation?: number | undefined;
    /**
     * By default it follows from the file's rail head distance.
     */
    equilibrium?: Equilibrium | undefined;
    sight?: Sight | undefined;
    options?: Choice[];
    limits: Limit[];
    notAssessed?: string[];
}

export interface SampleRequest {
    source: Description | undefined;
    map: boolean;
    geographic: boolean;
}

export interface Sight {
    eye: number;
    object: number;
    unit: Unit;
}

export interface Tile {
    z: number;
    x: number;
    y: number;
    cells: TileCell[];
}

export type Description = "layout" | "geometry";

export type FeatureTable = "objects" | "crossings" | "points";

export type Level = "desirable" | "limit";

export type Mode = "rail" | "road";

export type Product = "setting-out" | "horizontal" | "vertical" | "cant" | "findings-csv" | "bcf" | "plan-svg" | "profile-svg" | "cant-svg" | "report" | "ifc" | "stakeout" | "dxf" | "sheets" | "design" | "landxml" | "differences" | "objects" | "review" | "geojson" | "kml";

export type SpeedUnit = "km/h" | "mph";

export type Unit = "m" | "ft" | "mm" | "in" | "mm/s" | "in/s" | "mm/m" | "‰" | "%" | "1:n" | "m/%" | "ft/%" | "s" | "friction";

export type Units = "metres" | "feet";


export class Core {
    private constructor();
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Accepts an issue with a reason. Without one the issue is open again.
     */
    accept(cause: number, comment?: string | null): void;
    check(request: CheckRequest): Report;
    /**
     * The comparison is kept, and goes into later exports of the report and the differences.
     */
    compare(other: Core, request: CompareRequest): Comparison;
    crs(): string | undefined;
    /**
     * Checks the design alone. The latest full check stays as it is.
     */
    design(request: CheckRequest): Report;
    distances(id: number, station: number): Float64Array;
    endComparison(): void;
    /**
     * Does some of the work of a coming check. Returns whether there is more.
     */
    examine(request: CheckRequest, milliseconds: number): boolean;
    /**
     * `snapshots` has a PNG, or no bytes, for each BCF topic.
     */
    export(request: ExportRequest, snapshots: Uint8Array[], remark: Function, warn: Function): Uint8Array;
    find(key: string): number;
    /**
     * Returns whether the findings are out of date.
     */
    forgetTerrain(): boolean;
    formatStation(station: number): string;
    /**
     * Whether the choice of an encoding makes any difference.
     */
    hasLegacyText(): boolean;
    hasTables(): boolean;
    info(): Info;
    /**
     * They then serve every file in this wasm instance.
     */
    installTables(systems: Uint8Array | number[], countries: Uint8Array | number[]): void;
    /**
     * Whether longitude and latitude can be calculated.
     */
    isOnEarth(): boolean;
    /**
     * Whether it has all that a repair needs.
     */
    isWhole(): boolean;
    /**
     * The line of the file on which a record starts.
     */
    line(id: number): number | undefined;
    locate(id: number, x: number, y: number, request: SampleRequest): Location;
    mayHaveTerrain(): boolean;
    /**
     * Whether the check needs the tables of systems and countries, and does not have them yet.
     */
    needsTables(): boolean;
    /**
     * Checks again with a saved review's settings, and restores it. If that fails, nothing changes.
     */
    openReview(bytes: Uint8Array | number[], sha256: string): ReviewedOptions;
    propertySets(id: number): PropertySet[];
    quantities(): QuantityInfo[];
    /**
     * The text of a standard's file, if it is valid.
     */
    readStandard(bytes: Uint8Array | number[]): string;
    record(id: number): string | undefined;
    referents(id: number): ReferentInfo[];
    report(): Report;
    rules(): RuleInfo[];
    sample(id: number, distance: number, request: SampleRequest): Sample;
    /**
     * Without a code, the file's own system applies again. The file must then be checked again.
     */
    setCrs(code?: string | null): void;
    sign(reviewer: Reviewer): void;
    /**
     * What the text of the `speed` option gives that alignment itself, or without an id its default. It may be empty.
     */
    speedOf(text: string, id?: number | null): string;
    standardJson(name: string): string;
    standardNames(): string[];
    statements(): Statement[];
    /**
     * Whether the file lists the ground along an alignment, as LandXML may.
     */
    statesGround(): boolean;
    summary(): Summary;
    system(): SystemInfo | undefined;
    /**
     * For another reading of a file, or its repaired copy.
     */
    takeTerrainOf(first: Core): void;
    /**
     * The open geometry errors that affect an export.
     */
    warnings(request: ExportRequest): string[];
    whereabouts(): Whereabouts;
    withEncoding(label: string): Core;
    /**
     * The text with another speed for that alignment, or without an id another default. An empty speed removes it.
     */
    withSpeed(text: string, id: number | null | undefined, speed: string): string;
}

export class Hasher {
    free(): void;
    [Symbol.dispose](): void;
    feed(bytes: Uint8Array | number[]): void;
    finish(): string;
    constructor();
}

export class Loader {
    free(): void;
    [Symbol.dispose](): void;
    feed(bytes: Uint8Array | number[]): void;
    finish(): Core;
    constructor(size: number, window: number, is_whole: boolean);
    /**
     * The byte ranges to feed next.
     */
    wanted(): ByteRange[];
}

/**
 * Carries out one planned repair, and verifies the copy.
 */
export class Mender {
    private constructor();
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Whether the copy can be put together from slices of the source, by `cuts` and `insertions`. If not, the source is
     * to be fed, and the copy comes out of `take`.
     */
    canSlice(): boolean;
    cuts(): Cut[];
    feed(bytes: Uint8Array | number[]): void;
    insertions(): Uint8Array;
    take(): Uint8Array;
    verify(copy: Core): Mending;
    wanted(): ByteRange[];
}

/**
 * A surface that is being laid under the alignments.
 */
export class NewGround {
    private constructor();
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Returns whether there is more to do.
     */
    advance(core: Core, milliseconds: number): boolean;
    /**
     * Returns whether the findings are out of date.
     */
    apply(core: Core): boolean;
    info(core: Core): GroundInfo;
}

export class Point {
    free(): void;
    [Symbol.dispose](): void;
    constructor(x: number, y: number, z: number);
    x: number;
    y: number;
    z: number;
}

export class Projection {
    free(): void;
    [Symbol.dispose](): void;
    constructor(defn: string);
    readonly axis: string;
    readonly isGeocentric: boolean;
    readonly isLatlon: boolean;
    readonly isNormalizedAxis: boolean;
    readonly projName: string;
    readonly to_meter: number;
    readonly units: string;
}

/**
 * The surfaces of a file, of which at most one has been read.
 */
export class Surfaces {
    private constructor();
    free(): void;
    [Symbol.dispose](): void;
    names(): string[];
    /**
     * `surface` is the name that the loader was given.
     */
    place(core: Core, surface?: string | null): NewGround;
}

/**
 * Takes the file once, and can then plan any number of repairs.
 */
export class Surveyor {
    free(): void;
    [Symbol.dispose](): void;
    feed(bytes: Uint8Array | number[]): void;
    constructor(core: Core, size: number);
    /**
     * Plans a repair, with the options of the core's latest check and with the system that was chosen for it.
     */
    plan(core: Core, request: FixRequest): Mender;
    wanted(): ByteRange[];
}

/**
 * All systems, in the order in which they suit one file.
 */
export class SystemList {
    free(): void;
    [Symbol.dispose](): void;
    constructor(core: Core);
    /**
     * Without a query, the systems that fit the file's name for its system, or else its coordinates.
     */
    search(query: string): SystemOffer[];
}

export class TerrainLoader {
    free(): void;
    [Symbol.dispose](): void;
    feed(bytes: Uint8Array | number[]): void;
    finish(): Surfaces;
    /**
     * Without a name, a surface is read only if it is the file's single one.
     */
    constructor(size: number, surface?: string | null);
    passes(): number;
    wanted(): ByteRange[];
}

export class Viewer {
    free(): void;
    [Symbol.dispose](): void;
    aimAtChosen(): void;
    aimAtPoints(): void;
    /**
     * Marks a feature and returns its card, or with none takes the mark away.
     */
    choose(feature?: Feature | null): Card | undefined;
    comparisonTable(first: number, most: number): Grid;
    /**
     * The profile's legend.
     */
    comparison(): LegendLine[];
    countCrossings(): number;
    cursorStation(): number | undefined;
    curves(): HorizontalCurve[];
    /**
     * The alignments on the selected plan, side by side.
     */
    designComparison(): Grid;
    designOverview(): DesignOverview | undefined;
    /**
     * The elements of the selected alignment, or of the first child that it stands for.
     */
    designTable(first: number, most: number): Grid;
    designTerms(): Fact[];
    faceNorth(): void;
    featureTable(table: FeatureTable, first: number, most: number): FeaturePage;
    /**
     * The distances that bear a typed station. The error says why there is none.
     */
    findStation(text: string): Float64Array;
    /**
     * The view that shows the marked finding.
     */
    findingView(): Layer | undefined;
    fit(fit: Fit): void;
    /**
     * `t` runs from 0 to 1. Returns whether there is a flight.
     */
    fly(t: number): boolean;
    /**
     * For a link: the distances that the profile spans, and the plan's middle, width and turn in project coordinates.
     */
    getZoom(): Float64Array;
    /**
     * Whether the selected alignment has bands of differences.
     */
    hasDifferences(): boolean;
    /**
     * Hides or shows an alignment and its children. The selected one stays in view until another is selected.
     */
    hide(id: number, is_hidden: boolean): void;
    /**
     * Highlights and names an alignment in the plan, or none. Only the cursor needs to be painted again.
     */
    highlight(id?: number | null): void;
    hit(layer: Layer, x: number, y: number): Hit;
    /**
     * Moves the cursor to what the pointer is at, and returns that distance. In the plan, it also highlights the
     * alignment under the pointer.
     */
    hover(layer: Layer, x: number, y: number): number | undefined;
    /**
     * The names of the colours.
     */
    inks(): string[];
    /**
     * It is false for the selected alignment.
     */
    isHidden(id: number): boolean;
    isImperial(): boolean;
    largestDifference(layer: Layer): LargestDifference | undefined;
    /**
     * A length in whole metres or feet, with its unit.
     */
    length(metres: number): string;
    /**
     * Sets what the table of objects holds.
     */
    listObjects(search: string, column: number | null | undefined, is_falling: boolean): void;
    /**
     * Measures a list of points from the selected alignment. An empty one takes them away.
     */
    locate(list: Uint8Array | number[], columns: string | null | undefined, feet: boolean): Surveyed;
    locatedCsv(): Uint8Array;
    /**
     * The open geometry errors that affect the located points.
     */
    locatedWarnings(): string[];
    /**
     * Chooses the causes that are marked.
     */
    mark(sections: Section[]): void;
    constructor(core: Core);
    objectKinds(): ObjectKind[];
    /**
     * Paints the view as it stands below its warnings, for a picture.
     */
    paintAlone(layer: Layer, context: CanvasRenderingContext2D): void;
    paintCursor(layer: Layer, context: CanvasRenderingContext2D): void;
    /**
     * Paints the place of a finding, whatever the views show. Returns false if it has none.
     */
    paintFinding(index: number, context: CanvasRenderingContext2D, width: number, height: number): boolean;
    /**
     * With `has_only_moved`, nothing but the camera has changed. Profile and cant are then not painted again if only
     * the plan has moved.
     */
    paint(layer: Layer, context: CanvasRenderingContext2D, has_only_moved: boolean): void;
    pan(layer: Layer, x: number, y: number): void;
    /**
     * The width and height of what `paintAlone` paints.
     */
    pictureSize(layer: Layer): Float64Array;
    /**
     * The alignment and the stations of a cause's place.
     */
    placeName(cause: number, place: number): string | undefined;
    readout(): Fact[];
    /**
     * A view that is hidden keeps its last size.
     */
    resize(layer: Layer, width: number, height: number): void;
    /**
     * Brings a distance into every view.
     */
    reveal(distance: number): void;
    /**
     * A rule's title, in the terms that go with the units shown.
     */
    ruleTitle(name: string): string | undefined;
    segmentAtCursor(layer: Layer): number | undefined;
    /**
     * Returns whether the new alignment has another plan, in which case profile and cant are fitted to it.
     */
    select(id: number): boolean;
    /**
     * The id of the selected alignment.
     */
    selected(): number | undefined;
    /**
     * While a background map is shown, the plan is painted on a transparent canvas.
     */
    setBasemap(is_shown: boolean): void;
    setColours(colours: Colours): void;
    setCursor(distance?: number | null): void;
    setDisplay(display: Display): void;
    /**
     * Leaves out of the views and the read-out what only other tasks need.
     */
    setTask(task: Task): void;
    setZoom(zoom: Float64Array | number[]): void;
    /**
     * Marks a finding of the selected alignment, and aims at it. Returns the distance of its place, if it has one.
     */
    showFinding(index?: number | null, from?: number | null, to?: number | null): number | undefined;
    showKind(name: string, is_shown: boolean): void;
    /**
     * Aims the plan at an alignment of the second file.
     */
    showOther(id: number): void;
    /**
     * Aims at a range of the selected alignment.
     */
    showRange(from: number, to: number): void;
    /**
     * Marks a segment, and with `aims`, aims at it. Returns its start.
     */
    showSegment(layer: Layer, index: number | null | undefined, aims: boolean): number | undefined;
    /**
     * Shows or hides the crossings, if `is_shown` is given. Returns whether they are shown.
     */
    showsCrossings(is_shown?: boolean | null): boolean;
    /**
     * Its width and height, as last shown.
     */
    size(layer: Layer): Float64Array;
    speedSymbol(): string;
    /**
     * Some rows of the stakeout table that `request` would export.
     */
    stakeoutTable(request: ExportRequest, first: number, most: number): Grid;
    /**
     * The station of an alignment at a distance.
     */
    station(id: number, distance: number): string;
    /**
     * The distance so many pixels on from the cursor; or with `to_joint`, that of the next joint that way.
     */
    step(layer: Layer, pixels: number, to_joint: boolean): number;
    summary(): FileFacts;
    /**
     * The view as it stands.
     */
    svg(layer: Layer): string;
    table(layer: Layer, first: number, most: number): Table;
    /**
     * Learns which errors have been accepted, and keeps the finding that is shown. A repaired copy has its own.
     */
    takeComments(core: Core): void;
    takeComparison(core: Core): void;
    /**
     * The core may be that of a mended copy, which has the same alignments.
     */
    takeFindings(core: Core): void;
    /**
     * Shows the core's new ground, and keeps the finding that is shown.
     */
    takeGround(core: Core): void;
    /**
     * The tiles of a background map under the plan as it stands.
     */
    tiles(): Tile[];
    /**
     * What the pin at that pixel stands for, if there is one.
     */
    tooltip(layer: Layer, x: number, y: number): string | undefined;
    /**
     * Why a view has nothing to show.
     */
    whyEmpty(layer: Layer): string | undefined;
    /**
     * The terms that go with the units shown.
     */
    words(): Vocabulary;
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

export function add_nadgrid(key: string, array: Uint8Array): void;

export function transform(src: Projection, dst: Projection, point: Point): void;

export type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

export interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly __wbg_core_free: (a: number, b: number) => void;
    readonly __wbg_get_point_x: (a: number) => number;
    readonly __wbg_get_point_y: (a: number) => number;
    readonly __wbg_get_point_z: (a: number) => number;
    readonly __wbg_hasher_free: (a: number, b: number) => void;
    readonly __wbg_loader_free: (a: number, b: number) => void;
    readonly __wbg_mender_free: (a: number, b: number) => void;
    readonly __wbg_newground_free: (a: number, b: number) => void;
    readonly __wbg_point_free: (a: number, b: number) => void;
    readonly __wbg_projection_free: (a: number, b: number) => void;
    readonly __wbg_set_point_x: (a: number, b: number) => void;
    readonly __wbg_set_point_y: (a: number, b: number) => void;
    readonly __wbg_set_point_z: (a: number, b: number) => void;
    readonly __wbg_surfaces_free: (a: number, b: number) => void;
    readonly __wbg_surveyor_free: (a: number, b: number) => void;
    readonly __wbg_systemlist_free: (a: number, b: number) => void;
    readonly __wbg_terrainloader_free: (a: number, b: number) => void;
    readonly __wbg_viewer_free: (a: number, b: number) => void;
    readonly add_nadgrid: (a: number, b: number, c: any) => [number, number];
    readonly core_accept: (a: number, b: number, c: number, d: number) => [number, number];
    readonly core_check: (a: number, b: any) => [number, number, number];
    readonly core_compare: (a: number, b: number, c: any) => [number, number, number];
    readonly core_crs: (a: number) => [number, number];
    readonly core_design: (a: number, b: any) => [number, number, number];
    readonly core_distances: (a: number, b: number, c: number) => [number, number, number, number];
    readonly core_endComparison: (a: number) => void;
    readonly core_examine: (a: number, b: any, c: number) => [number, number, number];
    readonly core_export: (a: number, b: any, c: number, d: number, e: any, f: any) => [number, number, number, number];
    readonly core_find: (a: number, b: number, c: number) => [number, number, number];
    readonly core_forgetTerrain: (a: number) => number;
    readonly core_formatStation: (a: number, b: number) => [number, number];
    readonly core_hasLegacyText: (a: number) => number;
    readonly core_hasTables: (a: number) => number;
    readonly core_info: (a: number) => [number, number, number];
    readonly core_installTables: (a: number, b: number, c: number, d: number, e: number) => [number, number];
    readonly core_isOnEarth: (a: number) => number;
    readonly core_isWhole: (a: number) => number;
    readonly core_line: (a: number, b: number) => number;
    readonly core_locate: (a: number, b: number, c: number, d: number, e: any) => [number, number, number];
    readonly core_mayHaveTerrain: (a: number) => number;
    readonly core_needsTables: (a: number) => number;
    readonly core_openReview: (a: number, b: number, c: number, d: number, e: number) => [number, number, number];
    readonly core_propertySets: (a: number, b: number) => [number, number, number, number];
    readonly core_quantities: (a: number) => [number, number, number, number];
    readonly core_readStandard: (a: number, b: number, c: number) => [number, number, number, number];
    readonly core_record: (a: number, b: number) => [number, number];
    readonly core_referents: (a: number, b: number) => [number, number, number, number];
    readonly core_report: (a: number) => [number, number, number];
    readonly core_rules: (a: number) => [number, number, number, number];
    readonly core_sample: (a: number, b: number, c: number, d: any) => [number, number, number];
    readonly core_setCrs: (a: number, b: number, c: number) => [number, number];
    readonly core_sign: (a: number, b: any) => [number, number];
    readonly core_speedOf: (a: number, b: number, c: number, d: number, e: number) => [number, number];
    readonly core_standardJson: (a: number, b: number, c: number) => [number, number, number, number];
    readonly core_standardNames: (a: number) => [number, number];
    readonly core_statements: (a: number) => [number, number, number, number];
    readonly core_statesGround: (a: number) => number;
    readonly core_summary: (a: number) => [number, number, number];
    readonly core_system: (a: number) => [number, number, number];
    readonly core_takeTerrainOf: (a: number, b: number) => void;
    readonly core_warnings: (a: number, b: any) => [number, number, number, number];
    readonly core_whereabouts: (a: number) => [number, number, number];
    readonly core_withEncoding: (a: number, b: number, c: number) => [number, number, number];
    readonly core_withSpeed: (a: number, b: number, c: number, d: number, e: number, f: number, g: number) => [number, number, number, number];
    readonly hasher_feed: (a: number, b: number, c: number) => void;
    readonly hasher_finish: (a: number) => [number, number];
    readonly hasher_new: () => number;
    readonly loader_feed: (a: number, b: number, c: number) => [number, number];
    readonly loader_finish: (a: number) => [number, number, number];
    readonly loader_new: (a: number, b: number, c: number) => [number, number, number];
    readonly loader_wanted: (a: number) => [number, number, number, number];
    readonly mender_canSlice: (a: number) => number;
    readonly mender_cuts: (a: number) => [number, number, number, number];
    readonly mender_feed: (a: number, b: number, c: number) => [number, number];
    readonly mender_insertions: (a: number) => [number, number];
    readonly mender_take: (a: number) => [number, number];
    readonly mender_verify: (a: number, b: number) => [number, number, number];
    readonly mender_wanted: (a: number) => [number, number, number, number];
    readonly newground_advance: (a: number, b: number, c: number) => number;
    readonly newground_apply: (a: number, b: number) => number;
    readonly newground_info: (a: number, b: number) => [number, number, number];
    readonly point_new: (a: number, b: number, c: number) => number;
    readonly projection_axis: (a: number) => [number, number];
    readonly projection_isGeocentric: (a: number) => number;
    readonly projection_isLatlon: (a: number) => number;
    readonly projection_isNormalizedAxis: (a: number) => number;
    readonly projection_new: (a: number, b: number) => [number, number, number];
    readonly projection_projName: (a: number) => [number, number];
    readonly projection_to_meter: (a: number) => number;
    readonly projection_units: (a: number) => [number, number];
    readonly surfaces_names: (a: number) => [number, number];
    readonly surfaces_place: (a: number, b: number, c: number, d: number) => [number, number, number];
    readonly surveyor_feed: (a: number, b: number, c: number) => [number, number];
    readonly surveyor_new: (a: number, b: number) => [number, number, number];
    readonly surveyor_plan: (a: number, b: number, c: any) => [number, number, number];
    readonly surveyor_wanted: (a: number) => [number, number, number, number];
    readonly systemlist_new: (a: number) => number;
    readonly systemlist_search: (a: number, b: number, c: number) => [number, number, number, number];
    readonly terrainloader_feed: (a: number, b: number, c: number) => [number, number];
    readonly terrainloader_finish: (a: number) => [number, number, number];
    readonly terrainloader_new: (a: number, b: number, c: number) => [number, number, number];
    readonly terrainloader_passes: (a: number) => number;
    readonly terrainloader_wanted: (a: number) => [number, number, number, number];
    readonly transform: (a: number, b: number, c: number) => [number, number];
    readonly viewer_aimAtChosen: (a: number) => void;
    readonly viewer_aimAtPoints: (a: number) => void;
    readonly viewer_choose: (a: number, b: number) => [number, number, number];
    readonly viewer_comparison: (a: number) => [number, number, number, number];
    readonly viewer_comparisonTable: (a: number, b: number, c: number) => [number, number, number];
    readonly viewer_countCrossings: (a: number) => number;
    readonly viewer_cursorStation: (a: number) => [number, number];
    readonly viewer_curves: (a: number) => [number, number, number, number];
    readonly viewer_designComparison: (a: number) => [number, number, number];
    readonly viewer_designOverview: (a: number) => [number, number, number];
    readonly viewer_designTable: (a: number, b: number, c: number) => [number, number, number];
    readonly viewer_designTerms: (a: number) => [number, number, number, number];
    readonly viewer_faceNorth: (a: number) => void;
    readonly viewer_featureTable: (a: number, b: any, c: number, d: number) => [number, number, number];
    readonly viewer_findStation: (a: number, b: number, c: number) => [number, number, number, number];
    readonly viewer_findingView: (a: number) => [number, number, number];
    readonly viewer_fit: (a: number, b: any) => [number, number];
    readonly viewer_fly: (a: number, b: number) => number;
    readonly viewer_getZoom: (a: number) => [number, number];
    readonly viewer_hasDifferences: (a: number) => number;
    readonly viewer_hide: (a: number, b: number, c: number) => void;
    readonly viewer_highlight: (a: number, b: number, c: number) => void;
    readonly viewer_hit: (a: number, b: any, c: number, d: number) => [number, number, number];
    readonly viewer_hover: (a: number, b: any, c: number, d: number) => [number, number, number, number];
    readonly viewer_inks: (a: number) => [number, number];
    readonly viewer_isHidden: (a: number, b: number) => number;
    readonly viewer_isImperial: (a: number) => number;
    readonly viewer_largestDifference: (a: number, b: any) => [number, number, number];
    readonly viewer_length: (a: number, b: number) => [number, number];
    readonly viewer_listObjects: (a: number, b: number, c: number, d: number, e: number) => void;
    readonly viewer_locate: (a: number, b: number, c: number, d: number, e: number, f: number) => [number, number, number];
    readonly viewer_locatedCsv: (a: number) => [number, number, number, number];
    readonly viewer_locatedWarnings: (a: number) => [number, number, number, number];
    readonly viewer_mark: (a: number, b: number, c: number) => [number, number];
    readonly viewer_new: (a: number) => number;
    readonly viewer_objectKinds: (a: number) => [number, number, number, number];
    readonly viewer_paint: (a: number, b: any, c: any, d: number) => [number, number];
    readonly viewer_paintAlone: (a: number, b: any, c: any) => [number, number];
    readonly viewer_paintCursor: (a: number, b: any, c: any) => [number, number];
    readonly viewer_paintFinding: (a: number, b: number, c: any, d: number, e: number) => [number, number, number];
    readonly viewer_pan: (a: number, b: any, c: number, d: number) => [number, number];
    readonly viewer_pictureSize: (a: number, b: any) => [number, number, number, number];
    readonly viewer_placeName: (a: number, b: number, c: number) => [number, number];
    readonly viewer_readout: (a: number) => [number, number, number, number];
    readonly viewer_resize: (a: number, b: any, c: number, d: number) => [number, number];
    readonly viewer_reveal: (a: number, b: number) => void;
    readonly viewer_ruleTitle: (a: number, b: number, c: number) => [number, number];
    readonly viewer_segmentAtCursor: (a: number, b: any) => [number, number, number];
    readonly viewer_select: (a: number, b: number) => number;
    readonly viewer_selected: (a: number) => [number, number];
    readonly viewer_setBasemap: (a: number, b: number) => void;
    readonly viewer_setColours: (a: number, b: any) => [number, number];
    readonly viewer_setCursor: (a: number, b: number, c: number) => void;
    readonly viewer_setDisplay: (a: number, b: any) => [number, number];
    readonly viewer_setTask: (a: number, b: any) => [number, number];
    readonly viewer_setZoom: (a: number, b: number, c: number) => [number, number];
    readonly viewer_showFinding: (a: number, b: number, c: number, d: number, e: number, f: number) => [number, number];
    readonly viewer_showKind: (a: number, b: number, c: number, d: number) => void;
    readonly viewer_showOther: (a: number, b: number) => void;
    readonly viewer_showRange: (a: number, b: number, c: number) => void;
    readonly viewer_showSegment: (a: number, b: any, c: number, d: number) => [number, number, number, number];
    readonly viewer_showsCrossings: (a: number, b: number) => number;
    readonly viewer_size: (a: number, b: any) => [number, number, number, number];
    readonly viewer_speedSymbol: (a: number) => [number, number];
    readonly viewer_stakeoutTable: (a: number, b: any, c: number, d: number) => [number, number, number];
    readonly viewer_station: (a: number, b: number, c: number) => [number, number];
    readonly viewer_step: (a: number, b: any, c: number, d: number) => [number, number, number];
    readonly viewer_summary: (a: number) => [number, number, number];
    readonly viewer_svg: (a: number, b: any) => [number, number, number, number];
    readonly viewer_table: (a: number, b: any, c: number, d: number) => [number, number, number];
    readonly viewer_takeComments: (a: number, b: number) => void;
    readonly viewer_takeComparison: (a: number, b: number) => void;
    readonly viewer_takeFindings: (a: number, b: number) => void;
    readonly viewer_takeGround: (a: number, b: number) => void;
    readonly viewer_tiles: (a: number) => [number, number, number, number];
    readonly viewer_tooltip: (a: number, b: any, c: number, d: number) => [number, number, number, number];
    readonly viewer_whyEmpty: (a: number, b: any) => [number, number, number, number];
    readonly viewer_words: (a: number) => [number, number, number];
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
