//! Writes a profile: the design parameters of its vertical layout, and the curve segments of its geometry.

use std::f64::consts::{FRAC_PI_2, PI};

use glam::DVec2;

use super::cut::{Cut, Transition};
use super::spiral::Curvature;
use super::tidy::{LAYOUT_TOLERANCE, closed};
use super::{Design, SegmentRecords, Writer};
use crate::curve::Rise;
use crate::model::{Form, Origin, Profile, Segment, Vertical};
use crate::step::real;

/// A segment whose gradient changes by less than this has a constant gradient.
const GRADIENT_NOISE: f64 = 1e-12;

/// A joint at which the gradient changes by less than this is written as smooth.
const SMOOTH_JOINT: f64 = 1e-6;

/// Rebuilds each segment from its length and gradients, and closes the profile. None for geometry that no layout can state.
pub fn tidied(profile: &Profile) -> Option<Profile> {
    let is_layout = profile.origin == Origin::Layout;
    let mut segments = Vec::new();
    for segment in &profile.segments {
        let Some(curve) = &segment.curve else {
            segments.push(segment.clone());
            continue;
        };
        if is_layout || segment.length > 0.0 {
            let is_constant = (curve.last.gradient - curve.first.gradient).abs() < GRADIENT_NOISE;
            let typed = Segment { form: if is_constant { Form::Gradient } else { segment.form }, ..segment.clone() };
            let rebuilt = typed.regraded(segment.length, [curve.first.gradient, curve.last.gradient])?;
            if !is_layout && !reproduces(&rebuilt, curve, segment.length) {
                return None;
            }
            segments.push(typed.with_curve(Some(rebuilt)));
        }
    }
    closed(profile.id, segments, closing)
}

/// Whether the heights agree in the middle and at the end.
fn reproduces(rebuilt: &Vertical, drawn: &Vertical, length: f64) -> bool {
    let agrees = |along: f64| (rebuilt.rise.at(along).height - drawn.rise.at(along).height).abs() < LAYOUT_TOLERANCE;
    agrees(0.5 * length) && agrees(length)
}

/// The segment of zero length that follows `last`.
pub fn closing(last: &Segment<Vertical>, curve: &Vertical) -> Option<Segment<Vertical>> {
    let end = Vertical::new(Rise::parabola(curve.last, curve.last.gradient, 0.0), 0.0);
    Some(Segment::new(0, Form::Gradient, last.end(), 0.0, Some(end)))
}

pub fn designs(writer: &Writer, profile: &Profile) -> Vec<Design> {
    profile.segments.iter().filter_map(|segment| design(writer, segment)).collect()
}

fn design(writer: &Writer, segment: &Segment<Vertical>) -> Option<Design> {
    let curve = segment.curve.as_ref()?;
    let (predefined_type, radius) = match segment.form {
        // The official rule computes a parabola's radius from its gradients, so the designer's round figure would fail it.
        Form::Parabola => ("PARABOLICARC", Some(segment.length / (curve.last.gradient - curve.first.gradient))),
        Form::Arc => ("CIRCULARARC", curve.consistent_radius(segment.length)),
        Form::Clothoid => ("CLOTHOID", None),
        _ => ("CONSTANTGRADIENT", None),
    };
    let parameters = [
        writer.length(segment.start),
        writer.length(segment.length),
        writer.length(curve.first.height),
        real(curve.first.gradient),
        real(curve.last.gradient),
        writer.optional_length(radius),
        format!(".{predefined_type}."),
    ];
    Some(Design::of(segment, parameters))
}

/// For each segment, the text of its one `IfcCurveSegment`.
pub fn segment_records(writer: &mut Writer, profile: &Profile) -> SegmentRecords {
    let mut texts_by_segment = Vec::new();
    for (index, segment) in profile.segments.iter().enumerate() {
        let Some(curve) = &segment.curve else { continue };
        let cut = cut_of(writer, curve, segment.length);
        let placement = writer.plane_axes(DVec2::new(segment.start, curve.first.height), curve.first.gradient.atan());
        texts_by_segment.push(vec![writer.curve_segment(transition_after(profile, index), placement, cut)]);
    }
    texts_by_segment
}

fn transition_after(profile: &Profile, index: usize) -> Transition {
    let Some([before, after]) = profile.joint(index) else { return Transition::Last };
    let change = (after.first.gradient - before.last.gradient).abs();
    if change < SMOOTH_JOINT { Transition::Smooth } else { Transition::Continuous }
}

/// `length` is horizontal, while a cut is measured along the slope.
fn cut_of(writer: &mut Writer, curve: &Vertical, length: f64) -> Cut {
    match *curve.rise {
        // IfcOpenShell needs the circle to be cut where its tangent already has the start gradient: near its bottom for a
        // sag, and near its top for a crest.
        Rise::Circle { curvature, .. } => {
            let radius = 1.0 / curvature.abs();
            let start_angle = curve.first.gradient.atan();
            let end_angle = curve.last.gradient.atan();
            let level_point = if curvature > 0.0 { PI + FRAC_PI_2 } else { FRAC_PI_2 };
            Cut {
                parent: writer.circle(radius),
                start: radius * (start_angle + level_point),
                length: radius * (end_angle - start_angle),
            }
        }
        Rise::Plane(ref clothoid) => {
            let start = clothoid.start.curvature;
            let curvature = Curvature { start, change: clothoid.end.curvature - start, cant_term: 0.0 };
            writer.clothoid_cut(curvature, clothoid.length)
        }
        Rise::Parabola { start, change } if change != 0.0 => {
            Cut::from_origin(writer.polynomial(&[0.0, start.gradient, change / 2.0]), curve.along_slope(length))
        }
        _ => Cut::from_origin(writer.line(), curve.along_slope(length)),
    }
}
