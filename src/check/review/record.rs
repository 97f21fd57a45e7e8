//! Writes down what a later check needs to recognise an issue: the rule, the place and the size of each finding.

use super::Checked;
use super::stored::{Point, StoredFinding, StoredIssue, StoredLocation};
use crate::check::{Aspect, Cause, Finding, Report};
use crate::design::speed_over;
use crate::model::{Alignment, Id, Source, Span};

pub fn issue(checked: Checked, report: &Report, cause: &Cause) -> StoredIssue {
    let findings = cause.findings.iter().filter_map(|&index| report.findings.get(index));
    StoredIssue {
        title: cause.title.clone(),
        location: cause.location.clone(),
        severity: cause.severity,
        accepted: cause.comment.clone(),
        findings: findings.map(|found| finding(checked, report, found)).collect(),
    }
}

pub fn finding(checked: Checked, report: &Report, finding: &Finding) -> StoredFinding {
    let alignment = finding.alignment.and_then(|id| checked.network.alignment(id));
    let location = |(index, span): (usize, &Span)| StoredLocation {
        from: to_millimetres(span.from.min(span.to)),
        to: to_millimetres(span.from.max(span.to)),
        point: alignment.and_then(|alignment| point_at(alignment, span.from.min(span.to))),
        measured: finding.measures.get(index).and_then(|measure| measure.value),
        limit: finding.measures.get(index).and_then(|measure| measure.limit),
    };
    let design_speed = || design_speed(report, finding.alignment?, *finding.locations.first()?);
    let is_finite =
        |(_, span): &(usize, &Span)| to_millimetres(span.from).is_finite() && to_millimetres(span.to).is_finite();
    StoredFinding {
        rule: finding.rule.to_owned(),
        variant: finding.variant.to_owned(),
        severity: finding.severity,
        alignment: finding.alignment.and_then(|id| checked.network.index.get(&id).copied()),
        layer: finding.layer,
        record: finding.entity,
        record_type: checked.records.zip(finding.entity).map(|(file, id)| file.type_name(id)).unwrap_or_default(),
        measured: finding.measured,
        limit: finding.limit,
        speed: design_speed().filter(|_| finding.aspect == Aspect::Design),
        others: finding.other_count,
        locations: finding.locations.iter().enumerate().filter(is_finite).map(location).collect(),
    }
}

/// The speed at which the design of an alignment was checked over a stretch.
pub fn design_speed(report: &Report, alignment: Id, span: Span) -> Option<f64> {
    let line = report.design.as_ref()?.alignments.iter().find(|line| line.id == alignment)?;
    speed_over(&line.speeds, span.from, span.to)
}

/// In project coordinates. None where the alignment has no plan.
pub fn point_at(alignment: &Alignment, distance: f64) -> Option<Point> {
    let sample = alignment.sample(distance, Source::Auto, None);
    let coordinates = [sample.x?, sample.y?].map(to_millimetres);
    coordinates.iter().all(|coordinate| coordinate.is_finite()).then_some(Point(coordinates))
}

pub fn to_millimetres(metres: f64) -> f64 {
    (metres * 1e3).round() / 1e3
}
