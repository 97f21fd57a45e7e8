//! Cant segments, and their geometry.

use glam::{DAffine3, DVec3};

use super::records::{Cut, Writer, transition};
use super::{Design, closed, spiral};
use crate::curve::Blend;
use crate::model::{Cant, CantCurve, Form, Origin, Rails, Segment};

/// Metres. IfcOpenShell blends the tilt by the parent's shape, so that must have one even if the mean height stays.
const LEAST_LIFT: f64 = 1e-9;

fn constant(rails: Rails) -> Option<CantCurve> {
    Some(CantCurve { blend: Blend::Constant, first: rails, last: rails })
}

pub fn closing(last: &Segment<CantCurve>, own: &CantCurve) -> Option<Segment<CantCurve>> {
    Some(Segment::new(0, Form::ConstantCant, last.end(), 0.0, constant(own.last)))
}

/// Geometry does not say enough to make a layout of.
pub fn tidied(cant: &Cant) -> Option<Cant> {
    let tidy = |own: &Segment<CantCurve>| match own.curve {
        Some(curve) if own.form == Form::ConstantCant || own.length == 0.0 => {
            Segment { form: Form::ConstantCant, ..own.with_curve(constant(curve.first)) }
        }
        _ => own.clone(),
    };
    let chain = closed(cant.chain.id, cant.chain.segments.iter().map(tidy).collect(), closing);
    Some(Cant {
        chain: chain.filter(|_| cant.chain.origin == Origin::Layout)?,
        rail_head_distance: Some(cant.width()),
        is_assumed: false,
    })
}

pub fn designs(writer: &mut Writer, cant: &Cant) -> Vec<Design> {
    let design = |segment: &Segment<CantCurve>| {
        let CantCurve { first, last, .. } = segment.curve?;
        let numbers = [segment.start, segment.length, first.left, last.left, first.right, last.right]
            .map(|own| writer.length(own));
        let kind = if segment.form == Form::ConstantCant { "CONSTANTCANT" } else { spiral::type_name(segment.form) };
        Some(Design::of(segment, numbers.into_iter().chain([format!(".{kind}.")]).collect()))
    };
    cant.chain.segments.iter().filter_map(design).collect()
}

pub fn cuts(writer: &mut Writer, cant: &Cant) -> Vec<Vec<String>> {
    let mut all = Vec::new();
    for (index, segment) in cant.chain.segments.iter().enumerate() {
        let Some(CantCurve { first, last, .. }) = segment.curve else { continue };
        let lift = Some((last.left + last.right - first.left - first.right) / 2.0)
            .filter(|own| own.abs() > LEAST_LIFT)
            .unwrap_or(LEAST_LIFT);
        // The mean height changes by the square of a cut's length times the change of curvature.
        let piece = if segment.form == Form::Helmert { segment.length / 2.0 } else { segment.length };
        let parents = match segment.form {
            Form::ConstantCant => vec![(writer.line(), 0.0, segment.length)],
            form => writer.transition_cuts(form, 0.0, lift / (piece * piece), 0.0, segment.length),
        };
        let code = transition((index + 1 < cant.chain.segments.len()).then_some(false));
        let cut = |(parent, distance): (Cut, f64)| {
            let Rails { left, right } = segment.rails(distance).unwrap_or(first);
            let tilt = ((right - left) / cant.width()).clamp(-1.0, 1.0);
            let up = DVec3::new(0.0, tilt, (1.0 - tilt * tilt).sqrt());
            let placement = writer.axes(DAffine3::from_cols(
                DVec3::X,
                up.cross(DVec3::X),
                up,
                DVec3::new(distance, (left + right) / 2.0, 0.0),
            ));
            writer.cut(code, placement, parent)
        };
        all.push(parents.into_iter().zip([segment.start, segment.start + piece]).map(cut).collect());
    }
    all
}
