/// <reference lib="esnext.disposable" preserve="true" />
export { type LoadOptions, load, type Progress, type Source } from "./api/load.js";
export type { CheckOptions, ExportKind, ExportOptions, Model, SampleOptions } from "./api/model.js";
export type { AlignmentInfo, Finding, LengthUnit, Location, Named, Property, PropertySet, ReferentInfo, RuleInfo, Sample, Severity, Speed, Verdict, } from "./generated/core.js";
