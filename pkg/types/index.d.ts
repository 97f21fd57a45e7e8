/// <reference lib="esnext.disposable" preserve="true" />
export type { ExportKind, ExportOptions, TitleBlock } from "./api/exports.js";
export type { GroundOptions } from "./api/ground.js";
export { type LoadOptions, load, type Progress, type Source } from "./api/load.js";
export type { CheckOptions, Compared, CompareOptions, DesignReport, FixOptions, Mended, Model } from "./api/model.js";
export type { SampleOptions } from "./api/requests.js";
export type { ReviewSource, Signature } from "./api/review.js";
export type { AlignmentInfo, Aspect, Cause, Change, CheckResult, Comparison, Decision, Design, Dimension, Direction, EarlierIssue, Extreme, Finding, Fix, GroundInfo, IssueCounts, IssueStatus, Largest, LengthUnit, LineDesign, Location, Move, Named, Pair, Place, Property, PropertySet, Quantity, Range, ReferentInfo, Repair, Report, Reviewer, Revision, Rulebook, RuleInfo, Sample, Severity, Speed, Spot, Standing, Statement, Summary, SummaryRow, SystemInfo, Trust, Verdict, Verdicts, } from "./generated/core.js";
