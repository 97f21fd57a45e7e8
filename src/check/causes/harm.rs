//! Ranks issues by the harm that they would do on site, so that the most serious one is listed first.

use crate::check::{Aspect, Finding, RuleId, Severity};

/// Causes are listed by these fields in turn: notes come last, conformance comes after geometry and design, and errors
/// come before warnings.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Class {
    is_note: bool,
    is_of_file: bool,
    severity: Severity,
    aspect: Aspect,
}

impl Class {
    pub fn new(aspect: Aspect, severity: Severity) -> Self {
        Self { is_note: severity == Severity::Note, is_of_file: aspect == Aspect::File, severity, aspect }
    }
}

/// Orders the findings of one class. It is roughly the step in the track, in metres, that would do as much harm.
pub fn of(finding: &Finding) -> f64 {
    use RuleId::*;
    let size = finding.measured.unwrap_or(0.0).abs();
    let is_error = finding.severity == Severity::Error;
    match finding.rule_id {
        Als016 | Als017 => 1e-9 * size,
        _ if finding.aspect == Aspect::File => 0.0,
        // A break in the line fails a design limit at any size. It ranks above every curve, and by its own size.
        _ if finding.is_design_break() => 1e12 * (1.0 + finding.measures[0].value.unwrap_or(0.0)),
        // Findings on the design are ranked only among themselves, by the factor between the value and its limit.
        _ if finding.aspect == Aspect::Design => finding.limit.map_or(1.0, |limit| (size / limit).max(limit / size)),
        // These put every number of the file in doubt.
        UnitSuspect | MapConversion => 1e12,
        CrsArea => 1e11,
        BrokenRecord | SegmentParameters if is_error => 1e9,
        // A wrong position is noticed in setting out, but wrong cant gets built and can derail a train.
        CantOutOfStep | CantWrongSide => 1000.0 * size,
        CantScale => 1000.0 * size.max(0.1),
        PlanGap | ProfileGap | CantJump | ElementEnd | LengthRadius => size,
        PlanKink | ProfileKink => 10.0 * size,
        LayoutExtent if is_error => size,
        // These mislead only the programs that read the wrong description.
        GeometryMismatch | CantGeometryMismatch | ForeignBaseCurve => (0.1 * size).min(10.0),
        LayoutExtent | StationMismatch => 1e-3 * size,
        _ => 0.01,
    }
}
