//! Cuts an `IfcCurveSegment` from its parent curve and moves it onto its placement.

use std::f64::consts::PI;

use glam::DVec2;

use crate::curve::{Impossible, Law, Parametric, Path, Piece, Shape};
use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind, Result};
use crate::model::Form;

pub const SEGMENT_PLACEMENTS: &[Kind] = &[Kind::Axis2Placement2D, Kind::Axis2Placement3D, Kind::Axis2PlacementLinear];
const MAX_DEGREE: usize = 15;

/// SegmentStart or SegmentLength, as the file has it.
#[derive(Clone, Copy)]
struct Measure {
    value: f64,
    is_parameter: bool,
}

/// An `IfcCurveSegment` with its parent, at the point and direction of its placement.
pub struct Cut<'a> {
    pub segment: Entity<'a>,
    pub parent: Entity<'a>,
    pub point: DVec2,
    pub direction: f64,
    start: Measure,
    length: Measure,
}

impl<'a> Cut<'a> {
    pub fn new(segment: Entity<'a>, point: DVec2, direction: f64) -> Result<Self> {
        let measure = |index: usize, name: &str| -> Result<Measure> {
            Ok(Measure {
                value: segment.number(index, name)?,
                is_parameter: segment.get(index).has_type("IfcParameterValue"),
            })
        };
        let (start, length) = (measure(2, "SegmentStart")?, measure(3, "SegmentLength")?);
        Ok(Self { parent: segment.link(4, "ParentCurve", &[])?, segment, point, direction, start, length })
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

    /// Start and signed length in metres, where a parameter of 1 stands for `parameter` metres.
    fn span(&self, scale: f64, parameter: f64) -> (f64, f64) {
        let metres = |measure: Measure| measure.value * if measure.is_parameter { parameter } else { scale };
        (metres(self.start), metres(self.length))
    }

    fn has_parameter(&self) -> bool {
        self.length.is_parameter || self.start.is_parameter && self.start.value != 0.0
    }
}

/// sign(A) / |A|ⁿ⁺¹, or zero for a term that is absent.
fn term(constant: Option<f64>, power: usize) -> f64 {
    constant
        .filter(|constant| *constant != 0.0)
        .map_or(0.0, |constant| constant.signum() / constant.abs().powi(power as i32 + 1))
}

impl<'a> Resolver<'a> {
    /// The pieces of each way that exporters mean this cut, the likelier first. Only a polyline has several pieces.
    pub fn readings(&mut self, cut: &Cut<'a>) -> Result<Vec<Vec<Piece>>> {
        let (parent, scale) = (&cut.parent, self.scale());
        let arc =
            |length: f64, curvature: f64| Piece::new(cut.point, cut.direction, length.abs(), Shape::Arc(curvature));
        let pieces = match parent.kind {
            _ if cut.length.value == 0.0 => vec![arc(0.0, 0.0)],
            Kind::Line => {
                let magnitude = match cut.length.is_parameter {
                    true => parent.link(1, "Dir", &[Kind::Vector])?.number(1, "Magnitude")?,
                    false => 1.0,
                };
                let units = if magnitude == 1.0 { &[1.0][..] } else { &[magnitude, 1.0] };
                units.iter().map(|unit| arc(cut.span(scale, unit * scale).1, 0.0)).collect()
            }
            Kind::Circle => {
                let radius = parent.constant(1, "Radius")?.unwrap_or(0.0) * scale;
                if radius == 0.0 {
                    return Err(cut.segment.unevaluable(&format!("its circle #{} has no radius", parent.id)));
                }
                let units = [self.units.angle * radius.abs(), radius.abs(), scale];
                let lengths =
                    units[..if cut.length.is_parameter { 3 } else { 1 }].iter().map(|&unit| cut.span(scale, unit).1);
                lengths.map(|length| arc(length, length.signum() / radius)).collect()
            }
            Kind::PolynomialCurve => self.polynomial(cut)?,
            Kind::Polyline => return Ok(vec![self.polyline_cut(cut)?]),
            _ => self.spirals(cut)?,
        };
        let why = pieces.first().and_then(|first| first.as_ref().err().copied());
        let readings: Vec<Vec<Piece>> = pieces.into_iter().flatten().map(|piece| vec![piece]).collect();
        if readings.is_empty() { Err(cut.segment.unevaluable(why.unwrap_or("it has no curve"))) } else { Ok(readings) }
    }

    fn spirals(&self, cut: &Cut) -> Result<Vec<std::result::Result<Piece, Impossible>>> {
        let (parent, scale) = (&cut.parent, self.scale());
        let constant = |index: usize| parent.constant(index, "terms").map(|term| term.map(|term| term * scale));
        let (mut powers, mut cosine, mut sine) = ([0.0; 8], 0.0, 0.0);
        let mut parameters = vec![scale];
        match parent.kind {
            Kind::Clothoid => {
                let a = constant(1)?;
                powers[1] = term(a, 1);
                if let Some(a) = a.filter(|a| *a != 0.0 && cut.has_parameter()) {
                    // No transition is shorter than a metre, and none winds to u = 1.5.
                    let is_likelier = cut.length.is_parameter && cut.length.value.abs() < 1.5;
                    parameters.insert(usize::from(!is_likelier), a * PI.sqrt());
                }
            }
            Kind::CosineSpiral => (cosine, powers[0]) = (term(constant(1)?, 0), term(constant(2)?, 0)),
            Kind::SineSpiral => {
                (sine, powers[1], powers[0]) = (term(constant(1)?, 0), term(constant(2)?, 1), term(constant(3)?, 0));
            }
            kind => {
                let order = match kind {
                    Kind::SecondOrderPolynomialSpiral => 2,
                    Kind::ThirdOrderPolynomialSpiral => 3,
                    Kind::SeventhOrderPolynomialSpiral => 7,
                    _ => {
                        return Err(cut
                            .segment
                            .unevaluable(&format!("{} is no parent curve of alignments", parent.describe())));
                    }
                };
                for (power, coefficient) in powers.iter_mut().enumerate().take(order + 1) {
                    *coefficient = term(constant(1 + order - power)?, power);
                }
            }
        }
        let piece = |parameter: f64| {
            let (start, length) = cut.span(scale, parameter);
            let law = Law::Series { powers, cosine, sine, start, sense: length.signum() };
            Piece::spiral(cut.point, cut.direction, length.abs(), law)
        };
        Ok(parameters.into_iter().map(piece).collect())
    }

    fn polynomial(&self, cut: &Cut) -> Result<Vec<std::result::Result<Piece, Impossible>>> {
        let scale = self.scale();
        // The variable stays in file units, so scaling every coefficient scales the evaluated point.
        let coefficients = |index: usize, name: &str| -> Result<Vec<f64>> {
            let numbers = if cut.parent.is_set(index) { cut.parent.numbers(index, name)? } else { Vec::new() };
            if numbers.len() > MAX_DEGREE + 1 {
                return Err(cut.segment.unevaluable(&format!("its polynomial is of a degree above {MAX_DEGREE}")));
            }
            Ok(numbers.into_iter().map(|number| number * scale).collect())
        };
        let path = Path::Polynomial { x: coefficients(1, "CoefficientsX")?, y: coefficients(2, "CoefficientsY")? };
        let piece = |as_parameter: bool| {
            let step = |from: f64, measure: Measure| match as_parameter && measure.is_parameter {
                true => from + measure.value,
                false => path.advance(from, measure.value * scale),
            };
            let from = step(0.0, cut.start);
            Piece::parametric(cut.point, cut.direction, Parametric::new(path.clone(), from, step(from, cut.length))?)
        };
        Ok(if cut.has_parameter() { vec![piece(true), piece(false)] } else { vec![piece(true)] })
    }

    fn polyline_cut(&mut self, cut: &Cut<'a>) -> Result<Vec<Piece>> {
        let plan = self.curve(&cut.parent).plan.filter(|plan| plan.length() > 0.0);
        let plan = plan.ok_or_else(|| cut.segment.unevaluable("its polyline has no length"))?;
        let edges = plan.segments.len() as f64;
        // A polyline's parameter counts its edges. One beyond their number can only be a length.
        let distance = |from: f64, measure: Measure| {
            let edge_at = |distance: f64| plan.index_at(distance, false).unwrap_or(0);
            let own = &plan.segments[edge_at(from)];
            let u = edge_at(from) as f64 + (from - own.start) / own.length + measure.value;
            if !measure.is_parameter || !(-1e-9..=edges + 1e-9).contains(&u) {
                return from + measure.value * self.scale();
            }
            let edge = &plan.segments[(u as usize).min(plan.segments.len() - 1)];
            edge.start + edge.length * (u - u.floor().clamp(0.0, edges - 1.0))
        };
        let from = distance(0.0, cut.start);
        let to = distance(from, cut.length);
        let (low, high) = (from.min(to), from.max(to));
        let mut legs: Vec<(f64, f64)> = Vec::new();
        for (index, (start, edge)) in plan.pieces().enumerate() {
            // The first and the last edge run on, since exporters cut past a polyline's end.
            let start_of_leg = if index == 0 { low } else { start.max(low) };
            let end_of_leg = if index + 1 == plan.order.len() { high } else { (start + edge.length).min(high) };
            legs.extend((end_of_leg > start_of_leg).then_some((end_of_leg - start_of_leg, edge.start.direction)));
        }
        if to < from {
            legs.reverse();
        }
        let mut point = cut.point;
        let place = |&(length, direction): &(f64, f64)| {
            let piece = Piece::new(point, cut.direction + direction - legs[0].1, length, Shape::Arc(0.0));
            piece.inspect(|piece| point = piece.end.point).map_err(|why| cut.segment.unevaluable(why))
        };
        legs.iter().map(place).collect()
    }
}
