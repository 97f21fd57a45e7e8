/// <reference lib="esnext.disposable" preserve="true" />
export type { ExportKind, ExportOptions } from "./api/exports.js";
export { type LoadOptions, load, type Progress, type Source } from "./api/load.js";
export type { CheckOptions, FixOptions, Mended, Model } from "./api/model.js";
export type { SampleOptions } from "./api/requests.js";
export type { AlignmentInfo, Aspect, Cause, Finding, Fix, LengthUnit, Location, Move, Named, Place, Property, PropertySet, ReferentInfo, Repair, Report, RuleInfo, Sample, Severity, Speed, Standing, Statement, Verdict, Verdicts, } from "./generated/core.js";
