//! Draws a design value against the limit that it fails, for the quantities that the usual drawings do not show.

use glam::DVec2;

use super::{Subject, around, evenly, sampled};
use crate::design::{Judge, Quantity, Track};
use crate::format::{Format, capitalised};
use crate::model::Span;
use crate::view::draw::{Detail, DetailLine, ErrorShape};
use crate::view::scene::Ink;

/// Metres that are shown on each side of a joint, and at least on each side of a stretch.
const SURROUNDINGS: f64 = 15.0;
/// The share by which a drawn value may differ from the finding's. Beyond that, the finding is about something that is
/// too short to be drawn.
const AGREEMENT: f64 = 0.02;

pub fn against_limit(subject: Subject, quantity: Quantity) -> Option<Detail> {
    match quantity {
        Quantity::Deficiency | Quantity::Excess | Quantity::DeficiencyRate | Quantity::CantRate => {
            along_track(subject, quantity)
        }
        Quantity::DeficiencyJump => change_of_deficiency(subject),
        Quantity::CrestRadius => vertical_curve(subject, -1.0),
        Quantity::SagRadius => vertical_curve(subject, 1.0),
        _ => None,
    }
}

/// Points of (distance, value) at the design speed. At a joint there is one for each side.
///
/// For an abrupt change they are the deficiency towards one side of the track, so that a reverse curve changes its sign.
fn values(subject: Subject, quantity: Quantity, range: Span) -> Option<Vec<DVec2>> {
    const STEPS: u32 = 64;
    const MOST_SECTIONS: usize = 500;
    let design = subject.view.design()?;
    let line = design.line(subject.alignment.id)?;
    let judge = Judge::new(&design.rulebook);
    let track = Track::new(&subject.alignment.preferred, Some(&design.rulebook))?;
    let sections = track.sections(&line.speeds);
    let mut points = Vec::new();
    for section in
        sections.iter().filter(|section| section.to > range.from && section.from < range.to).take(MOST_SECTIONS)
    {
        let middle = section.from.midpoint(section.to);
        let hand = track.point_in(section, middle).hand();
        let speed = line.speed_over(middle, middle);
        for distance in evenly(Span::new(section.from.max(range.from), section.to.min(range.to)), STEPS) {
            let point = track.point_in(section, distance);
            let value = match quantity {
                Quantity::DeficiencyJump => judge.value(Quantity::Deficiency, point.deficiency(1.0), speed),
                Quantity::DeficiencyRate => judge.value(quantity, point.deficiency_slope(), speed),
                Quantity::CantRate => speed.map(|speed| speed * point.cant_slope.abs()),
                _ => judge.value(quantity, point.deficiency(hand), speed),
            };
            points.push(DVec2::new(distance, value.unwrap_or(f64::NAN)));
        }
    }
    Some(points)
}

fn is_as_measured(subject: Subject, value: f64) -> bool {
    subject.finding.measured.is_some_and(|measured| (value / measured - 1.0).abs() < AGREEMENT)
}

/// It is named as in "max 153 mm".
fn limit_line(subject: Subject, points: Vec<DVec2>) -> Option<DetailLine> {
    let name = subject.view.measured_value(subject.finding)?.remark;
    Some(DetailLine { pen: Ink::severity(subject.finding.severity).pen(1.2).dashed(&[5.0, 3.0]), name, points })
}

/// The diagram of `quantity`, with a level line at `limit` and a dimension between `ends`.
fn diagram(
    subject: Subject,
    quantity: Quantity,
    points: Vec<DVec2>,
    range: Span,
    limit: f64,
    ends: [DVec2; 2],
) -> Option<Detail> {
    let view = subject.view;
    let unit = view.design()?.rulebook.unit(quantity);
    let level = vec![DVec2::new(range.from, limit), DVec2::new(range.to, limit)];
    Some(Detail {
        range,
        quantity: capitalised(quantity.term(view.words())),
        unit: Some(Format { metres: unit.to_base(1.0), symbol: unit.symbol() }),
        lines: vec![
            DetailLine { pen: Ink::TEXT.pen(2.0), name: "As designed".to_owned(), points },
            limit_line(subject, level)?,
        ],
        error: ErrorShape::Distance(ends),
        label: view.pin_label(subject.finding)?,
        overlay: None,
    })
}

/// The worst value is measured from zero, at the middle of the stretch that has it.
fn along_track(subject: Subject, quantity: Quantity) -> Option<Detail> {
    let location = subject.location;
    let range = around(location.middle(), location.length() / 2.0 + SURROUNDINGS.max(0.3 * location.length()));
    let points = values(subject, quantity, range)?;
    let inside = points.iter().filter(|point| (location.from - 1e-6..=location.to + 1e-6).contains(&point.x));
    let highest = inside.clone().map(|point| point.y).fold(0.0, f64::max);
    let peaks: Vec<DVec2> = inside.filter(|point| point.y >= highest * (1.0 - 1e-6)).copied().collect();
    let peak = *peaks.get(peaks.len() / 2).filter(|peak| is_as_measured(subject, peak.y))?;
    diagram(subject, quantity, points, range, subject.finding.limit?, [peak.with_y(0.0), peak])
}

/// The change and its limit are both measured from the side of the joint that has the smaller deficiency.
fn change_of_deficiency(subject: Subject) -> Option<Detail> {
    let joint = subject.location.from;
    let range = around(joint, SURROUNDINGS);
    let before = values(subject, Quantity::DeficiencyJump, Span::new(range.from, joint))?;
    let after = values(subject, Quantity::DeficiencyJump, Span::new(joint, range.to))?;
    let mut sides = [before.last()?.y, after.first()?.y];
    sides.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    // The diagram is turned so that the change goes up, whichever way the curve turns.
    let sign = (sides[1] - sides[0]).signum();
    let ends = sides.map(|value| DVec2::new(joint, sign * value));
    if !is_as_measured(subject, ends[1].y - ends[0].y) {
        return None;
    }
    let points = before.iter().chain(&after).map(|point| point.with_y(sign * point.y)).collect();
    diagram(subject, Quantity::Deficiency, points, range, ends[0].y + subject.finding.limit?, ends)
}

/// The curve and one of the minimum radius, both as offsets from the incoming gradient. `sign` is 1 for a sag.
fn vertical_curve(subject: Subject, sign: f64) -> Option<Detail> {
    const INSET: f64 = 1e-6;
    let Subject { view, location, .. } = subject;
    let words = view.words();
    let profile = subject.alignment.preferred.profile.as_deref()?;
    let minimum = subject.finding.limit.filter(|_| location.length() > 2.0 * INSET)?;
    let start = profile.grade(location.from + INSET)?;
    let offset =
        |distance: f64, height: f64| height - start.height - start.gradient * (distance - location.from - INSET);
    let at_minimum = |distance: f64| DVec2::new(distance, sign * (distance - location.from).powi(2) / (2.0 * minimum));

    let range = around(location.middle(), 0.7 * location.length());
    let designed = sampled(profile, range, |segment, distance| {
        Some(offset(distance, segment.curve.as_ref()?.rise.at(distance - segment.start).height))
    });
    let last = location.to - INSET;
    let end = DVec2::new(last, offset(last, profile.grade(last)?.height));
    Some(Detail {
        range,
        quantity: format!("{} above the incoming {}", capitalised(words.height), words.gradient),
        unit: Some(if end.y.abs() < 1.0 { view.format().small() } else { view.format() }),
        lines: vec![
            DetailLine { pen: Ink::TEXT.pen(2.0), name: "As designed".to_owned(), points: designed },
            limit_line(subject, evenly(Span::new(location.from, range.to), 50).map(at_minimum).collect())?,
        ],
        error: ErrorShape::Distance([at_minimum(last), end]),
        label: view.pin_label(subject.finding)?,
        overlay: None,
    })
}
