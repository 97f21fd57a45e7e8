//! Builds the vertical curve at one PVI of a profile: a ParaCurve, an UnsymParaCurve or a CircCurve.

use glam::DVec2;

use super::document::Node;
use super::end_point::WRONG_LENGTH;
use super::resolver::Resolver;
use super::unreadable::Outcome;
use crate::curve::{Grade, Rise};
use crate::model::{Consequence, Form, Id, Layer, Measurement, ProblemKind, Segment, Site, Vertical};

const DOUBTFUL_LENGTH: ProblemKind = ProblemKind { consequence: Consequence::DoubtfulLine, ..WRONG_LENGTH };
/// Metres. Less is the noise of arithmetic.
pub const NOISE: f64 = 1e-6;
/// Metres. A CircCurve that rounding makes longer than it states by more than this is built from its length.
const STRETCHED: f64 = 0.1;

/// A point of vertical intersection: the point where two grades meet.
#[derive(Clone, Copy)]
pub struct Pvi<'a> {
    pub node: &'a Node,
    pub id: Id,
    /// The distance along the line, and the height.
    pub point: DVec2,
}

impl Pvi<'_> {
    pub fn gradient_to(&self, next: &Self) -> f64 {
        (next.point.y - self.point.y) / (next.point.x - self.point.x)
    }

    pub fn has_curve(&self) -> bool {
        self.node.name != "PVI"
    }

    pub fn states_same_curve(&self, other: &Self) -> bool {
        let sizes = |node: &Node| ["length", "lengthIn", "lengthOut", "radius"].map(|name| node.number(name));
        self.node.name == other.node.name && sizes(self.node) == sizes(other.node)
    }
}

/// How far rounding to `step` can move the ends of the curve at a PVI. Those of a circle follow from its grades.
pub fn end_uncertainty([before, pvi, after]: [&Pvi; 3], curves: &[Segment<Vertical>], step: f64) -> f64 {
    let radius = curves.first().and_then(|segment| segment.curve.as_ref()?.stated_radius);
    let Some(radius) = radius else { return step };
    let gradient_error = |a: &Pvi, b: &Pvi| step * (1.0 + a.gradient_to(b).abs()) / (b.point.x - a.point.x);
    step + radius.abs() * (gradient_error(before, pvi) + gradient_error(pvi, after)) / 2.0
}

/// A segment of the profile, from its start point, its horizontal length, and its first and last gradient.
pub fn vertical(id: Id, form: Form, start: DVec2, length: f64, [first, last]: [f64; 2]) -> Segment<Vertical> {
    let build = if form == Form::Arc { Rise::circle } else { Rise::parabola };
    let rise = build(Grade { height: start.y, gradient: first }, last, length);
    Segment::new(id, form, start.x, length, Some(Vertical::new(rise, length)))
}

impl Resolver<'_> {
    /// The segments that round off a PVI between two gradients: none, one, or the two of an unsymmetrical parabola.
    pub fn curves(&mut self, pvi: &Pvi, gradients: [f64; 2]) -> Vec<Segment<Vertical>> {
        let mut curves = self.stated_curves(pvi, gradients).unwrap_or_else(|why| {
            let place = Some(Site::new(Layer::Profile, pvi.point.x, pvi.point.x));
            self.refuse(pvi.node, pvi.id, why.advising("It is drawn as a PVI without a vertical curve."), place);
            Vec::new()
        });
        curves.retain(|curve| curve.length > NOISE);
        curves
    }

    fn stated_curves(&mut self, pvi: &Pvi, [first, last]: [f64; 2]) -> Outcome<Vec<Segment<Vertical>>> {
        let Pvi { node, id, point } = *pvi;
        let length = |name: &str| -> Outcome<f64> {
            let length = self.length(node, name)?.filter(|length| *length >= 0.0);
            Ok(length.ok_or_else(|| format!("its {name} is missing or negative"))?)
        };
        let before_pvi = |distance: f64| point - DVec2::new(1.0, first) * distance;
        let form = if first == last { Form::Gradient } else { Form::Parabola };
        Ok(match node.name.as_str() {
            "PVI" => Vec::new(),
            "ParaCurve" => {
                let length = length("length")?;
                vec![vertical(id, form, before_pvi(length / 2.0), length, [first, last])]
            }
            "UnsymParaCurve" => {
                let length_in = length("lengthIn")?;
                let length_out = length("lengthOut")?;
                let joint_gradient = (first * length_in + last * length_out) / (length_in + length_out).max(NOISE);
                let start = before_pvi(length_in);
                let joint = start + DVec2::new(1.0, first.midpoint(joint_gradient)) * length_in;
                vec![
                    vertical(id, form, start, length_in, [first, joint_gradient]),
                    vertical(self.id(node), form, joint, length_out, [joint_gradient, last]),
                ]
            }
            "CircCurve" => vec![self.circular(pvi, [first, last])?],
            _ => return Err("this element is not allowed in a ProfAlign".into()),
        })
    }

    /// Built from the radius and the grades, since exporters differ on whether the length is horizontal or along the
    /// arc.
    fn circular(&self, pvi: &Pvi, gradients: [f64; 2]) -> Outcome<Segment<Vertical>> {
        let Pvi { node, id, point } = *pvi;
        let [angle_in, angle_out] = gradients.map(f64::atan);
        let turn = (angle_out - angle_in).abs();
        let radius_by_length = self.stated_length(node)?.map(|length| length / turn.max(1e-12));
        let radius = self.stated_radius(node)?.or(radius_by_length).ok_or("it has neither a radius nor a length")?;
        let tangent = radius * (turn / 2.0).tan();
        let length = tangent * (angle_in.cos() + angle_out.cos());
        let mut segment = vertical(id, Form::Arc, point - DVec2::from_angle(angle_in) * tangent, length, gradients);
        if let Some(curve) = &mut segment.curve {
            curve.stated_radius = Some(radius.copysign(angle_out - angle_in));
        }
        Ok(segment)
    }

    /// Holds a CircCurve's stated length against its radius. Rounding can cause a difference of `allowed`.
    pub fn reconcile_length(&mut self, pvi: &Pvi, segment: &mut Segment<Vertical>, allowed: f64) {
        let Some(curve) = &segment.curve else { return };
        let Some(radius) = curve.stated_radius else { return };
        let Ok(Some(stated)) = self.stated_length(pvi.node) else { return };
        let turn = (curve.last.gradient.atan() - curve.first.gradient.atan()).abs();
        let excess = (stated - segment.length).abs().min((stated - radius.abs() * turn).abs());
        if excess <= allowed {
            // A large radius magnifies the rounding of the grades, and may stretch the curve over its neighbours.
            if excess > STRETCHED && stated < segment.length && stated > NOISE {
                let gradients = [curve.first.gradient, curve.last.gradient];
                let start = pvi.point.lerp(DVec2::new(segment.start, curve.first.height), stated / segment.length);
                *segment = vertical(segment.id, Form::Arc, start, stated, gradients);
                if let Some(curve) = &mut segment.curve {
                    curve.stated_radius = Some(radius);
                    curve.has_rounded_gradients = true;
                }
            }
            return;
        }
        let height_difference = excess * turn / 8.0;
        let found = format!(
            "The CircCurve on line {} has a length of {}, but its radius and {}s give a length of {}.",
            pvi.node.line,
            self.format.length(stated),
            self.format.words().gradient,
            self.format.length(segment.length)
        );
        let advice = format!(
            "Correct the length or the radius. Chainage uses the radius; a program that uses the length draws the \
             curve up to {} higher or lower.",
            self.format.fine(height_difference)
        );
        let problem = self.advise(DOUBTFUL_LENGTH, pvi.id, found, advice);
        problem.place = Some(Site::new(Layer::Profile, segment.start, segment.end()));
        problem.values = Some(Measurement { found: height_difference, expected: 0.0 });
    }
}
