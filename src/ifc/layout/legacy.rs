//! The segments of IFC 4.1, 4.2 and the first release candidate of 4.3, which have unsigned radii and flags.

use super::current::{form, rails};
use super::{CantDesign, HorizontalDesign, VerticalDesign};
use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind, Result};
use crate::model::{Form, Layer, Segment};

// Indices of the attributes of an `IfcCircularArcSegment2D`.
const RADIUS: usize = 3;
const IS_CCW: usize = 4;

// Indices of the attributes of an `IfcTransitionCurveSegment2D`.
const START_RADIUS: usize = 3;
const END_RADIUS: usize = 4;
const IS_START_RADIUS_CCW: usize = 5;
const IS_END_RADIUS_CCW: usize = 6;

pub fn horizontal(resolver: &Resolver, design: &Entity, segment: &mut Segment<HorizontalDesign>) -> Result<()> {
    let kinds = [Kind::LineSegment2D, Kind::CircularArcSegment2D, Kind::TransitionCurveSegment2D];
    let curve = design.link(3, "CurveGeometry", &kinds)?;
    segment.id = curve.id;
    segment.length = resolver.segment_length(&curve, 2, "SegmentLength")?;
    // A curvature that is positive to the left, from the attributes of a radius and of its flag IsCCW.
    let signed = |radius_index: usize, turn_index: usize| -> Result<f64> {
        let size = resolver.curvature(&curve, radius_index, "radius")?.abs();
        Ok(if size == 0.0 || curve.required_flag(turn_index, "turn (IsCCW)")? { size } else { -size })
    };
    let (form, curvatures) = match curve.kind {
        Kind::LineSegment2D => (Form::Line, [0.0; 2]),
        Kind::CircularArcSegment2D => (Form::Arc, [signed(RADIUS, IS_CCW)?; 2]),
        _ => (
            form(&curve, Layer::Plan)?,
            [signed(START_RADIUS, IS_START_RADIUS_CCW)?, signed(END_RADIUS, IS_END_RADIUS_CCW)?],
        ),
    };
    segment.form = form;
    let point = curve.vector(0, "StartPoint", Kind::CartesianPoint)?.truncate() * resolver.scale();
    let direction = curve.number(1, "StartDirection")?;
    segment.curve = Some(HorizontalDesign { point, direction, curvatures, gravity_height: None });
    Ok(())
}

pub fn vertical(resolver: &Resolver, design: &Entity, segment: &mut Segment<VerticalDesign>) -> Result<()> {
    segment.start = design.number(3, "StartDistAlong")? * resolver.scale();
    segment.length = resolver.segment_length(design, 4, "HorizontalLength")?;
    let first = design.number(6, "StartGradient")?;
    // Length over radius, negative on a crest: the change of the gradient, or on a circle of the sine of the slope.
    let change = || -> Result<f64> {
        let size = resolver.curvature(design, 7, "radius")?.abs() * segment.length;
        Ok(if size != 0.0 && design.required_flag(8, "IsConvex")? { -size } else { size })
    };
    let (form, last) = match design.kind {
        Kind::Alignment2DVerSegLine => (Form::Gradient, first),
        Kind::Alignment2DVerSegParabolicArc => (Form::Parabola, first + change()?),
        Kind::Alignment2DVerSegCircularArc => (Form::Arc, (first.atan().sin() + change()?).asin().tan()),
        _ => return Err(design.unevaluable("it is not a line, a parabolic arc or a circular arc")),
    };
    if !last.is_finite() {
        return Err(design.unevaluable("its radius is too small for its length"));
    }
    let height = design.number(5, "StartHeight")? * resolver.scale();
    segment.form = form;
    segment.curve = Some(VerticalDesign { height, gradients: [first, last], radius: None });
    Ok(())
}

pub fn cant(resolver: &Resolver, design: &Entity, segment: &mut Segment<CantDesign>) -> Result<()> {
    let curved = (design.kind == Kind::Alignment2DCantSegTransition).then(|| form(design, Layer::Cant)).transpose()?;
    const START_DIST_ALONG: usize = 3;
    rails(resolver, design, START_DIST_ALONG, segment)?;
    let is_constant = segment.curve.is_some_and(|design| design.first == design.last);
    segment.form = curved.unwrap_or(if is_constant { Form::ConstantCant } else { Form::Ramp });
    Ok(())
}
