/// <reference lib="esnext.disposable" preserve="true" />
export { type LoadOptions, load, type Progress, type Source } from "./api/load.js";
export type { CheckOptions, ExportKind, ExportOptions, FixOptions, Mended, Model, SampleOptions } from "./api/model.js";
export type { AlignmentInfo, Aspect, Cause, Finding, Fix, LengthUnit, Location, Move, Named, Place, Property, PropertySet, ReferentInfo, Repair, Report, RuleInfo, Sample, Severity, Speed, Standing, Statement, Verdict, Verdicts, } from "./generated/core.js";
