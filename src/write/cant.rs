//! Writes a cant: the design parameters of its layout, and the curve segments of its geometry.

use glam::{DAffine3, DVec3};

use super::cut::{Cut, Transition};
use super::spiral::{self, Curvature};
use super::tidy::closed;
use super::{Design, SegmentRecords, Writer};
use crate::curve::Blend;
use crate::model::{Cant, CantCurve, Form, Origin, Rails, Segment};

/// Metres. IfcOpenShell blends the tilt by the shape of the parent curve, so the parent must rise a little even where
/// the mean height of the rails stays the same.
const LEAST_LIFT: f64 = 1e-9;

/// Makes each segment without length a constant one, and closes the cant. None for a cant that was read from geometry,
/// which does not say enough to make a layout.
pub fn tidied(cant: &Cant) -> Option<Cant> {
    if cant.chain.origin != Origin::Layout {
        return None;
    }
    let tidy = |segment: &Segment<CantCurve>| match segment.curve {
        Some(curve) if segment.form == Form::ConstantCant || segment.length == 0.0 => {
            Segment { form: Form::ConstantCant, ..segment.with_curve(Some(constant(curve.first))) }
        }
        _ => segment.clone(),
    };
    let chain = closed(cant.chain.id, cant.chain.segments.iter().map(tidy).collect(), closing)?;
    Some(Cant { chain, rail_head_distance: Some(cant.width()), is_assumed: false })
}

/// The segment of zero length that follows `last`.
pub fn closing(last: &Segment<CantCurve>, curve: &CantCurve) -> Option<Segment<CantCurve>> {
    Some(Segment::new(0, Form::ConstantCant, last.end(), 0.0, Some(constant(curve.last))))
}

fn constant(rails: Rails) -> CantCurve {
    CantCurve { blend: Blend::Constant, first: rails, last: rails }
}

pub fn designs(writer: &Writer, cant: &Cant) -> Vec<Design> {
    cant.chain.segments.iter().filter_map(|segment| design(writer, segment)).collect()
}

fn design(writer: &Writer, segment: &Segment<CantCurve>) -> Option<Design> {
    let CantCurve { first, last, .. } = segment.curve?;
    let lengths = [segment.start, segment.length, first.left, last.left, first.right, last.right];
    let predefined_type = match segment.form {
        Form::ConstantCant => "CONSTANTCANT",
        form => spiral::predefined_type(form),
    };
    let parameters = lengths.map(|metres| writer.length(metres)).into_iter().chain([format!(".{predefined_type}.")]);
    Some(Design::of(segment, parameters))
}

/// For each segment, the texts of its `IfcCurveSegment`s.
pub fn segment_records(writer: &mut Writer, cant: &Cant) -> SegmentRecords {
    let segments = &cant.chain.segments;
    let mut texts_by_segment = Vec::new();
    for (index, segment) in segments.iter().enumerate() {
        let Some(curve) = segment.curve else { continue };
        let transition = if index + 1 < segments.len() { Transition::Continuous } else { Transition::Last };
        // A Helmert curve is cut in two halves.
        let cut_length = if segment.form == Form::Helmert { segment.length / 2.0 } else { segment.length };
        let cuts = match segment.form {
            Form::ConstantCant => vec![Cut::from_origin(writer.line(), segment.length)],
            form => writer.spiral_cuts(form, parent_curvature(curve, cut_length), segment.length),
        };
        let mut texts = Vec::new();
        for (cut, distance) in cuts.into_iter().zip([segment.start, segment.start + cut_length]) {
            let rails = segment.rails(distance).unwrap_or(curve.first);
            let placement = writer.axes(track_frame(distance, rails, cant.width()));
            texts.push(writer.curve_segment(transition, placement, cut));
        }
        texts_by_segment.push(texts);
    }
    texts_by_segment
}

/// IFC states the mean height of the rails by the curvature of the parent: the height changes by the change of curvature
/// times the square of the cut's length.
fn parent_curvature(CantCurve { first, last, .. }: CantCurve, cut_length: f64) -> Curvature {
    let mean_rise = (last.left + last.right - first.left - first.right) / 2.0;
    let lift = if mean_rise.abs() > LEAST_LIFT { mean_rise } else { LEAST_LIFT };
    Curvature { start: 0.0, change: lift / (cut_length * cut_length), cant_term: 0.0 }
}

/// The placement of a cant segment: x is the distance, y the mean height of the rails, and the z axis tilts with the cant.
fn track_frame(distance: f64, rails: Rails, rail_head_distance: f64) -> DAffine3 {
    let sine = (rails.applied() / rail_head_distance).clamp(-1.0, 1.0);
    let up = DVec3::new(0.0, sine, (1.0 - sine * sine).sqrt());
    DAffine3::from_cols(DVec3::X, up.cross(DVec3::X), up, DVec3::new(distance, rails.mean(), 0.0))
}
