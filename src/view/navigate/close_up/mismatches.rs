//! Magnifies the difference between two lines that should coincide: the design parameters and the geometry, or the cant
//! in the file and the cant that its curves need.

use std::sync::Arc;

use glam::DVec2;

use super::{Magnified, Subject, around, evenly, live_range, sampled};
use crate::check::{Cause, RuleId};
use crate::format::capitalised;
use crate::model::{Cant, CantCurve, Layer, Origin, Profile, Rails, Segment, Span};
use crate::view::draw::{Detail, DetailLine, ErrorShape};
use crate::view::scene::{Ink, Pen, geometry_pen, series_pen};
use crate::view::state::{Course, FigureLine, Overlay, Shape, Shown};

/// So many points of a location are searched for the largest difference.
const SEARCH_STEPS: u32 = 400;
/// A difference is shown only if it is at least this share of the measured one. Otherwise the finding is about something
/// else, such as a length.
const LEAST_SHARE: f64 = 0.9;

pub fn between_descriptions(subject: Subject) -> Option<Magnified> {
    match subject.layer {
        Layer::Plan => in_plan(subject).or_else(|| from_parent(subject)),
        Layer::Profile => in_profile(subject).map(Magnified::Detail),
        Layer::Cant => in_cant(subject).map(Magnified::Detail),
    }
}

/// The two points that are furthest apart within the location. `points_at` gives one on each line.
fn furthest_apart(subject: Subject, points_at: impl Fn(f64) -> Option<[DVec2; 2]>) -> Option<[DVec2; 2]> {
    let apart = |[first, second]: &[DVec2; 2]| first.distance(*second);
    // The ends are moved inwards, since the next segment starts there. Of equal differences the middle one is kept.
    let inset = 1e-6_f64.min(subject.location.length() / 2.0);
    let inside = Span::new(subject.location.from + inset, subject.location.to - inset);
    let candidates = [inside.middle()].into_iter().chain(evenly(inside, SEARCH_STEPS)).filter_map(points_at);
    let furthest = candidates.reduce(|kept, next| if apart(&next) > 1.001 * apart(&kept) { next } else { kept })?;
    let size = apart(&furthest);
    (size.is_finite() && size > 0.0 && size >= LEAST_SHARE * subject.finding.measured?).then_some(furthest)
}

fn label(subject: Subject, [first, second]: [DVec2; 2]) -> String {
    let shown = first.distance(second);
    let is_as_measured = subject.finding.measured.is_some_and(|measured| (shown / measured - 1.0).abs() < 0.02);
    format!("Difference {}", if is_as_measured { subject.size.to_owned() } else { subject.view.format().fine(shown) })
}

fn in_plan(subject: Subject) -> Option<Magnified> {
    let parameters = subject.alignment.layout.plan.as_deref()?;
    let geometry = subject.alignment.geometry.plan.as_deref()?;
    let points = furthest_apart(subject, |distance| {
        let point = parameters.pose(distance)?.point;
        // The distances along a polyline are not those of the design.
        let counterpart = match geometry.origin {
            Origin::Free => geometry.nearest(point, f64::INFINITY).map(|(_, pose)| pose),
            _ => geometry.pose(distance),
        };
        Some([point, counterpart?.point])
    })?;
    Some(Magnified::Plan { points, shown: Shown::Both, label: label(subject, points) })
}

/// A child that shares its parent's plan may still be placed away from it.
fn from_parent(subject: Subject) -> Option<Magnified> {
    let child = subject.alignment;
    let parent = subject.view.network.parent(child).filter(|_| subject.finding.rule_id == RuleId::ForeignBaseCurve)?;
    let to_child_coordinates = child.plan_placement().inverse() * parent.plan_placement();
    let points = furthest_apart(subject, |distance| {
        let on_child = child.preferred.plan.as_ref()?.pose(distance)?.point;
        let on_parent = parent.preferred.plan.as_ref()?.pose(distance)?.point;
        Some([on_child, to_child_coordinates.transform_point2(on_parent)])
    })?;
    Some(Magnified::Plan { points, shown: Shown::Preferred, label: label(subject, points) })
}

/// The range around two points of (distance, value) over which lines of that slope leave their difference visible.
fn range_around(subject: Subject, [first, second]: [DVec2; 2], slope: f64) -> Span {
    let for_difference = first.distance(second) / slope.abs().max(1e-9);
    around(first.x, for_difference.min(subject.location.length() / 2.0 + 20.0).max(1e-3))
}

fn description_lines([of_parameters, of_geometry]: [Vec<DVec2>; 2]) -> Vec<DetailLine> {
    vec![
        DetailLine { pen: Ink::series(0).pen(2.0), name: "Design parameters".to_owned(), points: of_parameters },
        DetailLine { pen: geometry_pen(), name: "Geometry".to_owned(), points: of_geometry },
    ]
}

/// The lines of the design parameters, in the pen that the live view uses for them, and of the geometry.
pub fn described_twice(pen: Pen, [of_parameters, of_geometry]: [Option<Course>; 2]) -> Vec<FigureLine> {
    let parameters = of_parameters.map(|course| FigureLine { pen, name: "Design parameters".to_owned(), course });
    let geometry = of_geometry.map(|course| FigureLine { pen: geometry_pen(), name: "Geometry".to_owned(), course });
    parameters.into_iter().chain(geometry).collect()
}

fn in_profile(subject: Subject) -> Option<Detail> {
    let Subject { view, alignment, .. } = subject;
    let parameters = alignment.layout.profile.as_deref()?;
    let geometry = alignment.geometry.profile.as_deref()?;
    let points = furthest_apart(subject, |distance| {
        let on =
            |profile: &Profile| Some(DVec2::new(distance, view.height(alignment, profile.grade(distance)?.height)));
        Some([on(parameters)?, on(geometry)?])
    })?;
    let [on_parameters, _] = points;
    // At the top of a crest the gradient is zero, but the profile still falls away on both sides.
    let slope = parameters.grade(on_parameters.x)?.gradient.abs().max(0.002);
    let range = range_around(subject, points, slope);
    let heights =
        |profile: &Profile| sampled(profile, range, |segment, distance| view.height_on(alignment, segment, distance));
    let member = view.family().into_iter().find(|member| member.alignment.id == alignment.id);
    let pen = series_pen(member.map_or(0, |member| member.series), 2.6);
    let courses = [&alignment.layout, &alignment.geometry].map(|curves| curves.profile.clone().map(Course::Profile));
    let lines = described_twice(pen, courses);
    Some(Detail {
        overlay: Some(Overlay { range: live_range(range, points), shape: Shape::Dimension(points), lines }),
        range,
        quantity: capitalised(view.words().height),
        unit: Some(view.format()),
        lines: description_lines([parameters, geometry].map(heights)),
        error: ErrorShape::Distance(points),
        label: label(subject, points),
    })
}

/// The descriptions may differ in the applied cant, or in the mean height of the two rails.
fn in_cant(subject: Subject) -> Option<Detail> {
    const USUAL_RAMP: f64 = 1.0 / 500.0;
    let words = subject.view.words();
    let parameters = subject.alignment.layout.cant.as_deref()?;
    let geometry = subject.alignment.geometry.cant.as_deref()?;
    let detail = |quantity: String, value: fn(Rails) -> f64| {
        let points = furthest_apart(subject, |distance| {
            let on = |cant: &Cant| Some(DVec2::new(distance, value(cant.rails(distance)?)));
            Some([on(parameters)?, on(geometry)?])
        })?;
        let range = range_around(subject, points, USUAL_RAMP);
        let values = |cant: &Cant| sampled(&cant.chain, range, |segment, distance| segment.rails(distance).map(value));
        let descriptions = [&subject.alignment.layout, &subject.alignment.geometry];
        let courses = descriptions.map(|curves| curves.cant.clone().map(|cant| Course::Cant(cant, value)));
        let lines = described_twice(Ink::TEXT.pen(2.0), courses);
        Some(Detail {
            overlay: Some(Overlay { range: live_range(range, points), shape: Shape::Dimension(points), lines }),
            range,
            quantity,
            unit: Some(subject.view.format().small()),
            lines: description_lines([parameters, geometry].map(values)),
            error: ErrorShape::Distance(points),
            label: label(subject, points),
        })
    };
    detail(capitalised(words.cant), Rails::applied)
        .or_else(|| detail(format!("Mean {} of the rails", words.height), Rails::mean))
}

/// Shows the ramp of the location on which the shift changes the cant most, beside the same ramp where the issue's
/// correction puts it.
pub fn shifted_cant(subject: Subject, issue: &Cause) -> Option<Magnified> {
    let view = subject.view;
    let (_, correction) = issue.corrections.iter().find(|(id, _)| *id == subject.alignment.id)?;
    let stated = subject.alignment.layout.cant.as_ref()?;
    let corrected = Arc::new(correction.cant(stated));
    let segments = stated.chain.segments.iter().zip(&corrected.chain.segments);
    let segments = segments.filter(|(before, after)| before.span().joined(after.span()).touches(subject.location));
    let error = |&(before, after): &(&Segment<CantCurve>, &Segment<CantCurve>)| {
        // A segment without cant still counts a little, in case there are no ramps.
        let has_cant = before.applied().is_some_and(|ends| ends != [0.0; 2]);
        let ramp = before.ramp_gradient().map_or(if has_cant { 1e-9 } else { 0.0 }, f64::abs);
        ramp * (after.start - before.start).abs()
    };
    let (ramp, moved) = segments.max_by(|a, b| error(a).total_cmp(&error(b))).filter(|pair| error(pair) > 0.0)?;

    let shift = moved.start - ramp.start;
    let middle = ramp.span().middle();
    let cant = ramp.rails(middle)?.applied();
    let half_length = (0.8 * ramp.length + shift.abs()).min(10.0 * shift.abs());
    let range = around(middle + shift / 2.0, half_length);
    let applied = |cant: &Cant| sampled(&cant.chain, range, |segment, at| segment.rails(at).map(Rails::applied));
    let ends = [DVec2::new(middle, cant), DVec2::new(middle + shift, cant)];
    let line = |pen: Pen, name: &str, cant: &Arc<Cant>| {
        let on_view = FigureLine { pen, name: name.to_owned(), course: Course::Cant(cant.clone(), Rails::applied) };
        (DetailLine { pen, name: name.to_owned(), points: applied(cant) }, on_view)
    };
    let (lines, lines_on_view) = [
        line(Ink::TEXT.pen(2.0), "In the file", stated),
        line(Ink::TRANSITION.pen(1.8).dashed(&[5.0, 3.0]), "Where it fits the curves", &corrected),
    ]
    .into_iter()
    .unzip();
    // The live view is wider than a close-up, and has room for the ends of the ramp.
    let range_on_view = around(range.middle(), (ramp.length + shift.abs()).min(25.0 * shift.abs()));
    Some(Magnified::Detail(Detail {
        range,
        quantity: capitalised(view.words().cant),
        unit: Some(view.format().small()),
        lines,
        error: ErrorShape::Distance(ends),
        overlay: Some(Overlay { range: range_on_view, shape: Shape::Dimension(ends), lines: lines_on_view }),
        label: format!("Shift {} {}", view.format().short(shift.abs()), view.format().symbol),
    }))
}

/// Shows the cant over the curve on which it is negative, with its largest value measured from level track.
pub fn negative_cant(subject: Subject) -> Option<Magnified> {
    let Subject { view, location, .. } = subject;
    let cant = subject.alignment.layout.cant.as_ref()?;
    let points = furthest_apart(subject, |at| Some([DVec2::new(at, 0.0), DVec2::new(at, cant.applied(at)?)]))?;
    let range = around(location.middle(), 0.75 * location.length().max(1.0));
    let applied = sampled(&cant.chain, range, |segment, distance| segment.rails(distance).map(Rails::applied));
    let level = vec![DVec2::new(range.from, 0.0), DVec2::new(range.to, 0.0)];
    let level_pen = Ink::MUTED.pen(1.2).dashed(&[5.0, 3.0]);
    let course = Course::Cant(cant.clone(), Rails::applied);
    let lines = vec![
        FigureLine { pen: Ink::TEXT.pen(2.0), name: "In the file".to_owned(), course },
        FigureLine { pen: level_pen, name: "Level".to_owned(), course: Course::Level },
    ];
    Some(Magnified::Detail(Detail {
        overlay: Some(Overlay { range, shape: Shape::Dimension(points), lines }),
        range,
        quantity: capitalised(view.words().cant),
        unit: Some(view.format().small()),
        lines: vec![
            DetailLine { pen: Ink::TEXT.pen(2.0), name: "Right rail minus left rail".to_owned(), points: applied },
            DetailLine { pen: level_pen, name: "Level".to_owned(), points: level },
        ],
        error: ErrorShape::Distance(points),
        label: format!("Inner rail {} higher", subject.size),
    }))
}
