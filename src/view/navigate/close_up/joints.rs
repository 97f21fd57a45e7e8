//! Magnifies an error at the joint between two segments: a gap, a step, an angle point or a change of gradient.

use glam::DVec2;

use super::{Magnified, Subject, around, evenly, live_range, sampled};
use crate::check::RuleId;
use crate::format::capitalised;
use crate::model::{CantCurve, Chain, Curves, Layer, Neighbours, Rails, Segment, Vertical};
use crate::view::draw::{Detail, DetailLine, ErrorShape};
use crate::view::scene::{Ink, geometry_pen};
use crate::view::state::{Course, FigureLine, Overlay, Shape, Shown};

/// Metres. No more than this is shown on each side of a change of direction.
const LONGEST_LEG: f64 = 10.0;

impl<'a> Subject<'a> {
    /// buildingSMART's rules concern the geometry, whichever description is usually drawn.
    fn is_in_geometry(self) -> bool {
        matches!(self.finding.rule_id, RuleId::Als016 | RuleId::Als017)
    }

    /// The profile of the geometry, if the finding is on that and the live view draws another.
    fn profile_lines(self) -> Vec<FigureLine> {
        let is_drawn = self.alignment.layout.profile.is_none();
        let profile = self.alignment.geometry.profile.clone().filter(|_| self.is_in_geometry() && !is_drawn);
        let line =
            |profile| FigureLine { pen: geometry_pen(), name: "Geometry".to_owned(), course: Course::Profile(profile) };
        profile.map(line).into_iter().collect()
    }

    fn curves(self) -> &'a Curves {
        if self.is_in_geometry() { &self.alignment.geometry } else { &self.alignment.preferred }
    }
}

/// Where segments overlap or leave a gap, either the end of one or the start of the next may be at `distance`.
fn joint_at<C>(chain: &Chain<C>, distance: f64) -> Option<Neighbours<'_, C>> {
    const NEAR: f64 = 0.05;
    let away = |joint: &Neighbours<C>| (joint.before.end() - distance).abs().min((joint.after.start - distance).abs());
    chain.joints().filter(|joint| away(joint) < NEAR).min_by(|a, b| away(a).total_cmp(&away(b)))
}

pub fn gap(subject: Subject) -> Option<Magnified> {
    match subject.layer {
        Layer::Plan => gap_in_plan(subject, subject.location.from),
        Layer::Profile => step_in_profile(subject).map(Magnified::Detail),
        Layer::Cant => step_in_cant(subject).map(Magnified::Detail),
    }
}

/// An element that misses its stated end point also misses the next element, which starts there.
pub fn gap_at_end(subject: Subject) -> Option<Magnified> {
    gap_in_plan(subject, subject.location.to)
}

fn gap_in_plan(subject: Subject, distance: f64) -> Option<Magnified> {
    let joint = joint_at(subject.curves().plan.as_deref()?, distance)?;
    let points = [joint.curve_before.piece.end.point, joint.curve_after.piece.start.point];
    let shown = if subject.is_in_geometry() { Shown::Geometry } else { Shown::Preferred };
    let label = format!("Gap {}", subject.view.format().fine(joint.gap()));
    (joint.gap() > 1e-6).then_some(Magnified::Plan { points, shown, label })
}

/// The detail of two segment ends, given as (distance, value), that do not meet. The caller adds the quantity and the line.
fn step(subject: Subject, [end, start]: [DVec2; 2], steepest_slope: f64) -> Detail {
    const LONGEST_SIDE: f64 = 30.0;
    let miss = (start - end).abs();
    // Over this length the lines rise by no more than the step, so the step takes much of the diagram's height.
    let for_step = (miss.y / steepest_slope.max(1e-9)).min(LONGEST_SIDE);
    let is_step = miss.y >= miss.x;
    let half_length = if is_step { for_step.max(3.0 * miss.x) } else { 3.0 * miss.x };
    let name = match is_step {
        true => "Step",
        false if start.x < end.x => "Overlap",
        false => "Gap",
    };
    Detail {
        range: around(end.midpoint(start).x, half_length.max(1e-3)),
        quantity: String::new(),
        unit: Some(subject.view.format()),
        lines: Vec::new(),
        error: ErrorShape::Distance([end, start]),
        label: format!("{name} {}", subject.size),
        overlay: None,
    }
}

fn step_in_profile(subject: Subject) -> Option<Detail> {
    let Subject { view, alignment, .. } = subject;
    let profile = subject.curves().profile.as_deref()?;
    let joint = joint_at(profile, subject.location.from)?;
    let end = joint.curve_before.last;
    let start = joint.curve_after.first;
    let ends = [
        DVec2::new(joint.before.end(), view.height(alignment, end.height)),
        DVec2::new(joint.after.start, view.height(alignment, start.height)),
    ];
    let detail = step(subject, ends, end.gradient.abs().max(start.gradient.abs()));
    let points = sampled(profile, detail.range, |segment, distance| view.height_on(alignment, segment, distance));
    Some(Detail {
        quantity: capitalised(view.words().height),
        lines: vec![DetailLine { pen: Ink::series(0).pen(2.0), name: "Profile".to_owned(), points }],
        overlay: Some(Overlay {
            range: live_range(detail.range, ends),
            shape: Shape::Dimension(ends),
            lines: subject.profile_lines(),
        }),
        ..detail
    })
}

/// The rail with the larger step is drawn, because both rails may step together and leave the applied cant unchanged.
fn step_in_cant(subject: Subject) -> Option<Detail> {
    let cant = subject.curves().cant.as_ref()?;
    let chain = &cant.chain;
    let joint = joint_at(chain, subject.location.from)?;
    let end = joint.curve_before.last;
    let start = joint.curve_after.first;
    let left: fn(Rails) -> f64 = |rails| rails.left;
    let right: fn(Rails) -> f64 = |rails| rails.right;
    let steps_most_on_left = (start.left - end.left).abs() > (start.right - end.right).abs();
    let (name, height) = if steps_most_on_left { ("Left rail", left) } else { ("Right rail", right) };

    let ends = [DVec2::new(joint.before.end(), height(end)), DVec2::new(joint.after.start, height(start))];
    let ramp = |segment: &Segment<CantCurve>| segment.ramp_gradient().map_or(0.0, f64::abs);
    let detail = step(subject, ends, ramp(joint.before).max(ramp(joint.after)));
    let points = sampled(chain, detail.range, |segment, distance| segment.rails(distance).map(height));
    // The live view draws the applied cant, and needs the rail only if that does not show the step.
    let applied = [ends[0].with_y(end.applied()), ends[1].with_y(start.applied())];
    let overlay = if applied[0].distance(applied[1]) >= 0.99 * ends[0].distance(ends[1]) {
        Overlay { range: detail.range, shape: Shape::Dimension(applied), lines: Vec::new() }
    } else {
        let course = Course::Cant(cant.clone(), height);
        let rail = FigureLine { pen: Ink::series(0).pen(1.5), name: name.to_owned(), course };
        Overlay { range: detail.range, shape: Shape::Dimension(ends), lines: vec![rail] }
    };
    Some(Detail {
        overlay: Some(overlay),
        quantity: format!("{} of the rail above the profile", capitalised(subject.view.words().height)),
        unit: Some(subject.view.format().small()),
        lines: vec![DetailLine { pen: Ink::TEXT.pen(2.0), name: name.to_owned(), points }],
        ..detail
    })
}

pub fn change_of_direction(subject: Subject) -> Option<Magnified> {
    let detail = if subject.layer == Layer::Plan { angle_point(subject) } else { change_of_gradient(subject) };
    detail.map(Magnified::Detail)
}

/// The length to show on each side of a change of direction. A curve beside it must not bend away by more than a
/// quarter of what the change itself does.
fn leg_length<C>(joint: &Neighbours<C>, change: f64, curvature: f64) -> f64 {
    let lengths = [joint.before.length, joint.after.length].into_iter().filter(|length| *length > 0.0);
    let for_curves = change.abs() / (2.0 * curvature.max(1e-12));
    lengths.fold(LONGEST_LEG.min(for_curves), f64::min).max(0.005)
}

/// The two legs of a change of direction, measured from the direction before it. `slope` is that of the second leg.
/// `offset` gives the value at so many metres from the joint. The caller adds the quantity and the label.
fn wedge(subject: Subject, joint: f64, leg: f64, slope: f64, offset: impl Fn(f64) -> f64) -> Detail {
    let range = around(joint, leg);
    let points = evenly(range, 100).map(|distance| DVec2::new(distance, offset(distance - joint))).collect();
    let apex = DVec2::new(joint, 0.0);
    let prolonged = vec![apex, DVec2::new(range.to, 0.0)];
    let wedge_length = 0.6 * leg;
    Detail {
        range,
        quantity: String::new(),
        unit: Some(subject.view.format().small()),
        lines: vec![
            DetailLine { pen: Ink::TEXT.pen(2.0), name: "Alignment".to_owned(), points },
            DetailLine {
                pen: Ink::MUTED.pen(1.2).dashed(&[5.0, 3.0]),
                name: "Incoming direction".to_owned(),
                points: prolonged,
            },
        ],
        error: ErrorShape::Angle { apex, ends: [0.0, slope].map(|slope| apex + DVec2::new(1.0, slope) * wedge_length) },
        label: String::new(),
        overlay: None,
    }
}

fn angle_point(subject: Subject) -> Option<Detail> {
    let joint = joint_at(subject.curves().plan.as_deref()?, subject.location.from)?;
    let before = &joint.curve_before.piece;
    let after = &joint.curve_after.piece;
    let incoming = before.end.tangent();
    let angle = incoming.angle_to(after.start.tangent());
    if angle.abs() < 1e-9 || angle.is_nan() {
        return None;
    }
    let leg = leg_length(&joint, angle, before.end.curvature.abs().max(after.start.curvature.abs()));
    let offset = |along: f64| {
        let from_joint = if along < 0.0 {
            before.pose(before.length + along).point - before.end.point
        } else if after.length > 0.0 {
            after.pose(along).point - after.start.point
        } else {
            after.start.tangent() * along
        };
        incoming.perp_dot(from_joint)
    };
    let apex = before.end.point;
    let ends = [incoming, after.start.tangent()].map(|direction| apex + direction * leg);
    let geometry = subject.alignment.geometry.plan.clone().filter(|_| subject.is_in_geometry());
    let line = |plan| FigureLine { pen: geometry_pen(), name: "Geometry".to_owned(), course: Course::Plan(plan) };
    Some(Detail {
        overlay: Some(Overlay {
            range: around(joint.before.end(), LONGEST_LEG),
            shape: Shape::Turn { apex, ends, change: angle },
            lines: geometry.map(line).into_iter().collect(),
        }),
        quantity: "Plan, exaggerated: offset to the left".to_owned(),
        label: format!("Angle point {}", subject.view.small_angle(angle)),
        ..wedge(subject, joint.before.end(), leg, angle.sin(), offset)
    })
}

fn change_of_gradient(subject: Subject) -> Option<Detail> {
    let words = subject.view.words();
    let joint = joint_at(subject.curves().profile.as_deref()?, subject.location.from)?;
    let end = joint.curve_before.last;
    let start = joint.curve_after.first;
    let change = Some(start.gradient - end.gradient).filter(|change| change.abs() > 1e-9)?;
    let curvature = |curve: &Vertical, length: f64| curve.radius(length).map_or(0.0, |radius| 1.0 / radius.abs());
    let sharpest =
        curvature(joint.curve_before, joint.before.length).max(curvature(joint.curve_after, joint.after.length));
    let offset = |along: f64| {
        let rise = if along < 0.0 {
            joint.curve_before.rise.at(joint.before.length + along).height - end.height
        } else if joint.after.length > 0.0 {
            joint.curve_after.rise.at(along).height - start.height
        } else {
            start.gradient * along
        };
        rise - end.gradient * along
    };
    let leg = leg_length(&joint, change, sharpest);
    let ahead = |along: f64, gradient: f64| {
        DVec2::new(joint.before.end() + along, subject.view.height(subject.alignment, end.height + gradient * along))
    };
    let ends = [end.gradient, start.gradient].map(|gradient| ahead(leg, gradient));
    Some(Detail {
        overlay: Some(Overlay {
            range: around(joint.before.end(), 1.5 * leg),
            shape: Shape::Turn { apex: ahead(0.0, 0.0), ends, change },
            lines: subject.profile_lines(),
        }),
        quantity: format!("{} above the incoming {}", capitalised(words.height), words.gradient),
        label: format!("Change of {} {}", words.gradient, subject.view.change_of_gradient(change)),
        ..wedge(subject, joint.before.end(), leg, change, offset)
    })
}
