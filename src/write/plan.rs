//! Writes a plan: the design parameters of its horizontal layout, and the curve segments of its geometry.

use super::cut::{Cut, Transition};
use super::spiral::{self, Curvature};
use super::tidy::{LAYOUT_TOLERANCE, closed};
use super::{Design, SegmentRecords, Writer};
use crate::curve::{Path, Piece, Shape, wrap};
use crate::model::{Bend, Cant, Form, Horizontal, Origin, Plan, Segment};
use crate::step::real;

/// Per metre. Where a spiral meets a straight, arithmetic leaves a curvature below this in place of 0.
const CURVATURE_NOISE: f64 = 1e-9;

/// Metres. The official rule allows a turn at a joint that moves the segment's far end by the file's precision. This is
/// half of the finest precision that is written.
const SMOOTH_JOINT: f64 = 5e-6;

/// Gives each segment of constant curvature the type of a line or an arc, and closes the plan. None for geometry that no
/// layout can state.
pub fn tidied(plan: &Plan) -> Option<Plan> {
    let mut segments = if plan.origin == Origin::Layout { plan.segments.clone() } else { layout_of(plan)? };
    for segment in &mut segments {
        let Some(bend) = segment.curve.as_ref().map(Horizontal::bend) else { continue };
        let [start_curvature, end_curvature] = bend.curvatures;
        if segment.length == 0.0 {
            *segment = zero_length_line(segment, bend)?;
        } else if start_curvature == end_curvature && bend.lean == 0.0 {
            segment.form = if start_curvature == 0.0 { Form::Line } else { Form::Arc };
        }
    }
    closed(plan.id, segments, closing)
}

/// The segment of zero length that follows `last`.
pub fn closing(last: &Segment<Horizontal>, curve: &Horizontal) -> Option<Segment<Horizontal>> {
    let end = Bend { point: curve.piece.end.point, direction: curve.piece.end.direction, ..curve.bend() };
    zero_length_line(&Segment::new(0, Form::Line, last.end(), 0.0, None), end)
}

fn zero_length_line(segment: &Segment<Horizontal>, bend: Bend) -> Option<Segment<Horizontal>> {
    let curve = Horizontal::designed(Form::Line, 0.0, Bend { curvatures: [0.0; 2], ..bend }).ok()?;
    Some(Segment { form: Form::Line, ..segment.with_curve(Some(curve)) })
}

/// The segments of a layout that draws this geometry, if there is such a layout.
fn layout_of(geometry: &Plan) -> Option<Vec<Segment<Horizontal>>> {
    let mut remaining = geometry.segments.iter().filter(|segment| segment.length > 0.0 || segment.curve.is_none());
    let mut segments = Vec::new();
    while let Some(first) = remaining.next() {
        // The two halves of a Helmert curve are one segment of the layout.
        let last = if first.form == Form::Helmert { remaining.next()? } else { first };
        segments.push(layout_segment(first, last)?);
    }
    Some(segments)
}

/// The segment of a layout that runs from the start of `first` to the end of `last`, which are mostly the same segment.
fn layout_segment(first: &Segment<Horizontal>, last: &Segment<Horizontal>) -> Option<Segment<Horizontal>> {
    let drawn = first.curve.as_ref()?;
    let end = last.curve.as_ref()?.piece.end;
    let length = last.end() - first.start;
    let curvatures = match CubicParabola::of(&drawn.piece) {
        Some(cubic) => cubic.nominal_curvatures(),
        None => [drawn.piece.start.curvature, end.curvature],
    };
    let curvatures = curvatures.map(|curvature| if curvature.abs() < CURVATURE_NOISE { 0.0 } else { curvature });
    let is_transition = !matches!(first.form, Form::Line | Form::Arc | Form::Offset | Form::Unknown);
    if curvatures[0] != curvatures[1] && !is_transition {
        return None;
    }
    let designed = Horizontal::designed(first.form, length, Bend { curvatures, ..drawn.bend() }).ok()?;
    if designed.piece.end.point.distance(end.point) > LAYOUT_TOLERANCE {
        return None;
    }
    Some(Segment { length, ..first.with_curve(Some(designed)) })
}

/// A piece of the curve y = `coefficient` × x³.
struct CubicParabola {
    coefficient: f64,
    /// The arc length from the origin to the start of the piece.
    start: f64,
    length: f64,
}

impl CubicParabola {
    fn of(piece: &Piece) -> Option<Self> {
        let Shape::Parametric(curve) = &piece.shape else { return None };
        let Path::Polynomial { y, .. } = &curve.path else { return None };
        Some(Self { coefficient: *y.get(3)?, start: curve.path.arc(0.0, curve.from), length: curve.length() })
    }

    /// The curvatures that a layout states at both ends. They grow with the arc length, as a clothoid's do.
    fn nominal_curvatures(&self) -> [f64; 2] {
        [self.start, self.start + self.length].map(|arc_length| 6.0 * self.coefficient * arc_length)
    }
}

/// The `cant` is needed for Viennese bends, whose shape depends on it.
pub fn designs(writer: &mut Writer, plan: &Plan, cant: Option<&Cant>) -> Vec<Design> {
    plan.segments.iter().filter_map(|segment| design(writer, segment, cant)).collect()
}

fn design(writer: &mut Writer, segment: &Segment<Horizontal>, cant: Option<&Cant>) -> Option<Design> {
    let bend = segment.curve.as_ref()?.bend();
    let start_point = writer.point(&bend.point.to_array()).to_string();
    let start_direction = real(wrap(bend.direction) / writer.angle);
    // IFC states the radius of a straight as 0.
    let [start_radius, end_radius] =
        bend.curvatures.map(|curvature| writer.length(if curvature == 0.0 { 0.0 } else { 1.0 / curvature }));
    let length = writer.length(segment.length);
    let height = writer.optional_length(gravity_centre_height(segment, bend.lean, cant));
    let predefined_type = match segment.form {
        Form::Line => "LINE",
        Form::Arc => "CIRCULARARC",
        form => spiral::predefined_type(form),
    };
    let predefined_type = format!(".{predefined_type}.");
    Some(Design::of(segment, [start_point, start_direction, start_radius, end_radius, length, height, predefined_type]))
}

/// The GravityCenterLineHeight of a Viennese bend. Its cant term is -420 × height × roll / length², where the roll is
/// the change of the cant angle over the bend.
fn gravity_centre_height(segment: &Segment<Horizontal>, cant_term: f64, cant: Option<&Cant>) -> Option<f64> {
    let roll = cant?.roll(segment.start, segment.end())?;
    (cant_term != 0.0 && roll != 0.0).then(|| cant_term * segment.length.powi(2) / (-420.0 * roll))
}

/// For each segment, the texts of its `IfcCurveSegment`s.
pub fn segment_records(writer: &mut Writer, plan: &Plan) -> SegmentRecords {
    let mut texts_by_segment = Vec::new();
    for (index, segment) in plan.segments.iter().enumerate() {
        let Some(curve) = &segment.curve else { continue };
        let cuts = cuts_of(writer, segment, curve);
        let mut texts = Vec::new();
        for (part, &cut) in cuts.iter().enumerate() {
            let pose = curve.piece.pose(segment.length * part as f64 / cuts.len() as f64);
            let placement = writer.plane_axes(pose.point, pose.direction);
            let transition = if part + 1 < cuts.len() { Transition::Smooth } else { transition_after(plan, index) };
            texts.push(writer.curve_segment(transition, placement, cut));
        }
        texts_by_segment.push(texts);
    }
    texts_by_segment
}

fn transition_after(plan: &Plan, index: usize) -> Transition {
    let Some([before, after]) = plan.joint(index) else { return Transition::Last };
    let turn = wrap(after.piece.start.direction - before.piece.end.direction).abs();
    if turn * plan.segments[index].length < SMOOTH_JOINT { Transition::Smooth } else { Transition::Continuous }
}

fn cuts_of(writer: &mut Writer, segment: &Segment<Horizontal>, curve: &Horizontal) -> Vec<Cut> {
    let Bend { curvatures: [start, end], lean, .. } = curve.bend();
    match (segment.form, CubicParabola::of(&curve.piece)) {
        (Form::Line, _) => vec![Cut::from_origin(writer.line(), segment.length)],
        // A circle runs anticlockwise, so a right-hand arc is cut from it backwards.
        (Form::Arc, _) => vec![Cut::from_origin(writer.circle(1.0 / start), segment.length.copysign(start))],
        (_, Some(cubic)) => {
            let parent = writer.polynomial(&[0.0, 0.0, 0.0, cubic.coefficient]);
            vec![Cut { parent, start: cubic.start, length: cubic.length }]
        }
        (form, None) => {
            writer.spiral_cuts(form, Curvature { start, change: end - start, cant_term: lean }, segment.length)
        }
    }
}
