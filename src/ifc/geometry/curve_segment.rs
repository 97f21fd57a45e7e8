//! Cuts an `IfcCurveSegment` from its parent curve and moves it onto its placement.
//!
//! SegmentStart and SegmentLength may be lengths or parameters of the parent. Exporters differ on what a parameter
//! stands for, so one segment may have several interpretations.

use std::f64::consts::PI;

use glam::DVec2;

use crate::curve::{Impossible, Law, Parametric, Path, Piece, Shape};
use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind, Result};
use crate::model::{Form, Plan};

pub const SEGMENT_PLACEMENTS: &[Kind] = &[Kind::Axis2Placement2D, Kind::Axis2Placement3D, Kind::Axis2PlacementLinear];
const MAX_DEGREE: usize = 15;

/// The pieces of a segment by one interpretation. Only a segment of a polyline has several pieces.
pub type Interpretation = Vec<Piece>;

/// The piece of one interpretation, or why that one is impossible.
type Attempt = std::result::Result<Piece, Impossible>;

/// SegmentStart or SegmentLength, as the file has it.
#[derive(Clone, Copy)]
struct Measure {
    value: f64,
    is_parameter: bool,
}

impl Measure {
    /// `scale` is the file's length unit in metres, and a parameter of 1 stands for `parameter_unit` metres.
    fn metres(self, scale: f64, parameter_unit: f64) -> f64 {
        self.value * if self.is_parameter { parameter_unit } else { scale }
    }
}

/// An `IfcCurveSegment` with its parent, at the point and direction of its placement.
pub struct CurveSegment<'a> {
    record: Entity<'a>,
    parent: Entity<'a>,
    point: DVec2,
    direction: f64,
    start: Measure,
    length: Measure,
}

impl<'a> CurveSegment<'a> {
    pub fn new(record: Entity<'a>, point: DVec2, direction: f64) -> Result<Self> {
        let measure = |index: usize, name: &str| -> Result<Measure> {
            Ok(Measure {
                value: record.number(index, name)?,
                is_parameter: record.get(index).has_type("IfcParameterValue"),
            })
        };
        let start = measure(2, "SegmentStart")?;
        let length = measure(3, "SegmentLength")?;
        Ok(Self { parent: record.link(4, "ParentCurve", &[])?, record, point, direction, start, length })
    }

    pub fn form(&self) -> Form {
        match self.parent.kind {
            Kind::Line | Kind::Polyline => Form::Line,
            Kind::Circle => Form::Arc,
            Kind::Clothoid => Form::Clothoid,
            Kind::PolynomialCurve => Form::Cubic,
            Kind::SecondOrderPolynomialSpiral => Form::Helmert,
            Kind::ThirdOrderPolynomialSpiral => Form::Bloss,
            Kind::SeventhOrderPolynomialSpiral => Form::Viennese,
            Kind::CosineSpiral => Form::Cosine,
            Kind::SineSpiral => Form::Sine,
            _ => Form::Unknown,
        }
    }

    /// Its length in file units, if it is stated as one. On a spiral other than a clothoid a parameter is a length.
    pub fn stated_length(&self) -> Option<f64> {
        let is_length = !self.length.is_parameter
            || !matches!(self.form(), Form::Line | Form::Arc | Form::Clothoid | Form::Cubic | Form::Unknown);
        is_length.then_some(self.length.value.abs())
    }

    /// A line or an arc from the segment's placement.
    fn arc(&self, length: f64, curvature: f64) -> Attempt {
        Piece::new(self.point, self.direction, length.abs(), Shape::Arc(curvature))
    }

    fn has_parameter(&self) -> bool {
        self.length.is_parameter || self.start.is_parameter && self.start.value != 0.0
    }
}

/// The coefficient of sⁿ in a spiral's curvature, from the constant A that IFC states for it: sign(A) / |A|ⁿ⁺¹.
/// It is zero for a term that is absent.
fn term(constant: Option<f64>, power: usize) -> f64 {
    constant
        .filter(|constant| *constant != 0.0)
        .map_or(0.0, |constant| constant.signum() / constant.abs().powi(power as i32 + 1))
}

impl<'a> Resolver<'a> {
    /// Each way in which exporters mean this segment, the likeliest first. There is at least one.
    pub fn interpretations(&mut self, segment: &CurveSegment<'a>) -> Result<Vec<Interpretation>> {
        let attempts = match segment.parent.kind {
            _ if segment.length.value == 0.0 => vec![segment.arc(0.0, 0.0)],
            Kind::Line => self.lines(segment)?,
            Kind::Circle => self.arcs(segment)?,
            Kind::PolynomialCurve => self.polynomials(segment)?,
            Kind::Polyline => return Ok(vec![self.part_of_polyline(segment)?]),
            _ => self.spirals(segment)?,
        };
        let why = attempts.first().and_then(|first| first.as_ref().err().copied());
        let possible: Vec<Interpretation> = attempts.into_iter().flatten().map(|piece| vec![piece]).collect();
        if possible.is_empty() {
            Err(segment.record.unevaluable(why.unwrap_or("it has no curve")))
        } else {
            Ok(possible)
        }
    }

    /// A line's parameter should count multiples of its Magnitude, but may be a plain length.
    fn lines(&self, segment: &CurveSegment) -> Result<Vec<Attempt>> {
        let scale = self.scale();
        let magnitude = if segment.length.is_parameter {
            segment.parent.link(1, "Dir", &[Kind::Vector])?.number(1, "Magnitude")?
        } else {
            1.0
        };
        let units = if magnitude == 1.0 { &[1.0][..] } else { &[magnitude, 1.0] };
        Ok(units.iter().map(|unit| segment.arc(segment.length.metres(scale, unit * scale), 0.0)).collect())
    }

    /// A circle's parameter should be an angle in the file's unit, but may be in radians or a plain length.
    fn arcs(&self, segment: &CurveSegment) -> Result<Vec<Attempt>> {
        let scale = self.scale();
        let radius = segment.parent.constant(1, "Radius")?.unwrap_or(0.0) * scale;
        if radius == 0.0 {
            return Err(segment.record.unevaluable(&format!("its circle #{} has no radius", segment.parent.id)));
        }
        let parameter_units = [self.units.angle * radius.abs(), radius.abs(), scale];
        let units = if segment.length.is_parameter { &parameter_units[..] } else { &[scale] };
        let lengths = units.iter().map(|&unit| segment.length.metres(scale, unit));
        Ok(lengths.map(|length| segment.arc(length, length.signum() / radius)).collect())
    }

    fn spirals(&self, segment: &CurveSegment) -> Result<Vec<Attempt>> {
        let parent = &segment.parent;
        let scale = self.scale();
        // A spiral's terms follow its Position, with the highest order first.
        const FIRST_TERM: usize = 1;
        let constant = |index: usize| parent.constant(index, "terms").map(|term| term.map(|term| term * scale));
        let mut powers = [0.0; 8];
        let mut cosine = 0.0;
        let mut sine = 0.0;
        let mut parameter_units = vec![scale];
        match parent.kind {
            Kind::Clothoid => {
                let a = constant(FIRST_TERM)?;
                powers[1] = term(a, 1);
                if let Some(a) = a.filter(|a| *a != 0.0 && segment.has_parameter()) {
                    // A clothoid's parameter should count multiples of A√π, but may be a length. Below 1.5 the first is
                    // likelier: no transition is that short, and none turns as far as a parameter of 1.5 would.
                    let is_likelier = segment.length.is_parameter && segment.length.value.abs() < 1.5;
                    parameter_units.insert(if is_likelier { 0 } else { 1 }, a * PI.sqrt());
                }
            }
            Kind::CosineSpiral => {
                cosine = term(constant(FIRST_TERM)?, 0);
                powers[0] = term(constant(FIRST_TERM + 1)?, 0);
            }
            Kind::SineSpiral => {
                sine = term(constant(FIRST_TERM)?, 0);
                powers[1] = term(constant(FIRST_TERM + 1)?, 1);
                powers[0] = term(constant(FIRST_TERM + 2)?, 0);
            }
            kind => {
                let order = match kind {
                    Kind::SecondOrderPolynomialSpiral => 2,
                    Kind::ThirdOrderPolynomialSpiral => 3,
                    Kind::SeventhOrderPolynomialSpiral => 7,
                    _ => {
                        let why = format!("{} is not supported as a parent curve", parent.describe());
                        return Err(segment.record.unevaluable(&why));
                    }
                };
                for (power, coefficient) in powers.iter_mut().enumerate().take(order + 1) {
                    *coefficient = term(constant(FIRST_TERM + order - power)?, power);
                }
            }
        }
        let piece = |unit: f64| {
            let start = segment.start.metres(scale, unit);
            let length = segment.length.metres(scale, unit);
            let law = Law::Series { powers, cosine, sine, start, sense: length.signum() };
            Piece::spiral(segment.point, segment.direction, length.abs(), law)
        };
        Ok(parameter_units.into_iter().map(piece).collect())
    }

    /// A polynomial's parameter should be its variable, but may be a length along the curve.
    fn polynomials(&self, segment: &CurveSegment) -> Result<Vec<Attempt>> {
        let scale = self.scale();
        // The variable stays in file units, so scaling every coefficient scales the evaluated point.
        let coefficients = |index: usize, name: &str| -> Result<Vec<f64>> {
            let numbers = if segment.parent.is_set(index) { segment.parent.numbers(index, name)? } else { Vec::new() };
            if numbers.len() > MAX_DEGREE + 1 {
                return Err(segment.record.unevaluable(&format!("the degree of its polynomial is above {MAX_DEGREE}")));
            }
            Ok(numbers.into_iter().map(|number| number * scale).collect())
        };
        let path = Path::Polynomial { x: coefficients(1, "CoefficientsX")?, y: coefficients(2, "CoefficientsY")? };
        let piece = |start: Measure, length: Measure| {
            let step = |from: f64, measure: Measure| {
                if measure.is_parameter { from + measure.value } else { path.advance(from, measure.value * scale) }
            };
            let from = step(0.0, start);
            Piece::parametric(
                segment.point,
                segment.direction,
                Parametric::new(path.clone(), from, step(from, length))?,
            )
        };
        let mut attempts = vec![piece(segment.start, segment.length)];
        if segment.has_parameter() {
            let as_length = |measure: Measure| Measure { is_parameter: false, ..measure };
            attempts.push(piece(as_length(segment.start), as_length(segment.length)));
        }
        Ok(attempts)
    }

    fn part_of_polyline(&mut self, segment: &CurveSegment<'a>) -> Result<Vec<Piece>> {
        let plan = self.curve(&segment.parent).plan.filter(|plan| plan.length() > 0.0);
        let plan = plan.ok_or_else(|| segment.record.unevaluable("its polyline has no length"))?;
        let from = advance_on_polyline(&plan, 0.0, segment.start, self.scale());
        let to = advance_on_polyline(&plan, from, segment.length, self.scale());
        let legs = legs_between(&plan, from, to);
        let mut pieces = Vec::with_capacity(legs.len());
        let mut point = segment.point;
        for leg in &legs {
            let direction = segment.direction + leg.direction - legs[0].direction;
            let piece = Piece::new(point, direction, leg.length, Shape::Arc(0.0))
                .map_err(|why| segment.record.unevaluable(why))?;
            point = piece.end.point;
            pieces.push(piece);
        }
        Ok(pieces)
    }
}

/// The distance along a polyline that lies `measure` after the distance `from`. A polyline's parameter counts its
/// edges. One beyond their number can only be a length.
fn advance_on_polyline(polyline: &Plan, from: f64, measure: Measure, scale: f64) -> f64 {
    let edges = &polyline.segments;
    let edge_count = edges.len() as f64;
    let index = polyline.index_at(from).unwrap_or(0);
    let parameter = index as f64 + (from - edges[index].start) / edges[index].length + measure.value;
    if !measure.is_parameter || !(-1e-9..=edge_count + 1e-9).contains(&parameter) {
        return from + measure.value * scale;
    }
    let edge = &edges[(parameter as usize).min(edges.len() - 1)];
    edge.start + edge.length * (parameter - parameter.floor().clamp(0.0, edge_count - 1.0))
}

/// The part of a polyline's edge that a segment covers.
struct Leg {
    length: f64,
    direction: f64,
}

/// In the order from `from` to `to`, which may run against the polyline.
fn legs_between(polyline: &Plan, from: f64, to: f64) -> Vec<Leg> {
    let low = from.min(to);
    let high = from.max(to);
    let mut legs = Vec::new();
    for (index, (edge_start, edge)) in polyline.pieces().enumerate() {
        // The first and the last edge run on, since exporters cut past a polyline's end.
        let start = if index == 0 { low } else { edge_start.max(low) };
        let end = if index + 1 == polyline.order.len() { high } else { (edge_start + edge.length).min(high) };
        if end > start {
            legs.push(Leg { length: end - start, direction: edge.start.direction });
        }
    }
    if to < from {
        legs.reverse();
    }
    legs
}
