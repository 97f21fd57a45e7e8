//! Writes the spirals that transitions are cut from, in plan, profile and cant alike.

use std::f64::consts::TAU;

use super::cut::Cut;
use super::{Ref, Writer};
use crate::model::Form;

/// How the curvature runs over a transition, per metre.
#[derive(Clone, Copy)]
pub struct Curvature {
    pub start: f64,
    pub change: f64,
    /// What the cant adds to a Viennese bend. Other forms ignore it.
    pub cant_term: f64,
}

/// One term of a spiral's curvature: `coefficient` × s^`power` at the arc length s.
#[derive(Clone, Copy)]
struct Term {
    coefficient: f64,
    power: i32,
}

impl Term {
    fn constant(coefficient: f64) -> Self {
        Self { coefficient, power: 0 }
    }

    fn linear(coefficient: f64) -> Self {
        Self { coefficient, power: 1 }
    }

    /// IFC states a term by a length A, as in s / A² for a clothoid, and leaves a term of zero unset.
    fn as_length(self) -> Option<f64> {
        let Self { coefficient, power } = self;
        (coefficient != 0.0).then(|| coefficient.signum() * coefficient.abs().powf(-1.0 / f64::from(power + 1)))
    }
}

/// The PredefinedType of a transition in a horizontal or a cant layout.
pub fn predefined_type(form: Form) -> &'static str {
    match form {
        Form::Bloss => "BLOSSCURVE",
        Form::Cosine => "COSINECURVE",
        Form::Sine => "SINECURVE",
        Form::Helmert => "HELMERTCURVE",
        Form::Viennese => "VIENNESEBEND",
        Form::Cubic => "CUBIC",
        Form::Ramp => "LINEARTRANSITION",
        _ => "CLOTHOID",
    }
}

impl Writer {
    /// The cuts of one transition: two for a Helmert curve, and otherwise one.
    pub(super) fn spiral_cuts(&mut self, form: Form, curvature: Curvature, length: f64) -> Vec<Cut> {
        let Curvature { start, change, cant_term } = curvature;
        let parent = match form {
            Form::Helmert => return self.helmert_cuts(curvature, length),
            Form::Bloss => self.polynomial_spiral(
                "IFCTHIRDORDERPOLYNOMIALSPIRAL",
                &[-2.0 * change, 3.0 * change, 0.0, start],
                length,
            ),
            Form::Viennese => {
                let coefficients = [
                    -20.0 * change,
                    70.0 * change,
                    -84.0 * change - 2.0 * cant_term,
                    35.0 * change + 5.0 * cant_term,
                    -4.0 * cant_term,
                    cant_term,
                    0.0,
                    start,
                ];
                self.polynomial_spiral("IFCSEVENTHORDERPOLYNOMIALSPIRAL", &coefficients, length)
            }
            // The first term of these two is the amplitude of the wave, which IFC states as it does a constant.
            Form::Cosine => {
                self.spiral("IFCCOSINESPIRAL", &[Term::constant(-change / 2.0), Term::constant(start + change / 2.0)])
            }
            Form::Sine => {
                let terms = [Term::constant(-change / TAU), Term::linear(change / length), Term::constant(start)];
                self.spiral("IFCSINESPIRAL", &terms)
            }
            _ => return vec![self.clothoid_cut(curvature, length)],
        };
        vec![Cut::from_origin(parent, length)]
    }

    /// An `IfcClothoid` is straight at its origin, so the cut starts where it has reached the start curvature.
    pub(super) fn clothoid_cut(&mut self, Curvature { start, change, .. }: Curvature, length: f64) -> Cut {
        let parent = self.spiral("IFCCLOTHOID", &[Term::linear(change / length)]);
        Cut { parent, start: start * length / change, length }
    }

    /// Each half has a formula of its own.
    fn helmert_cuts(&mut self, Curvature { start, change, .. }: Curvature, length: f64) -> Vec<Cut> {
        const ENTITY: &str = "IFCSECONDORDERPOLYNOMIALSPIRAL";
        let first = self.polynomial_spiral(ENTITY, &[2.0 * change, 0.0, start], length);
        let second = self.polynomial_spiral(ENTITY, &[-2.0 * change, 4.0 * change, start - change], length);
        let half = length / 2.0;
        vec![Cut::from_origin(first, half), Cut { parent: second, start: half, length: half }]
    }

    /// The curvature is a polynomial of s / `length` with these coefficients, that of the highest power first.
    fn polynomial_spiral(&mut self, entity: &str, coefficients: &[f64], length: f64) -> Ref {
        let powers = (0..coefficients.len() as i32).rev();
        let term = |(coefficient, power): (&f64, i32)| Term { coefficient: coefficient / length.powi(power), power };
        let terms: Vec<Term> = coefficients.iter().zip(powers).map(term).collect();
        self.spiral(entity, &terms)
    }

    /// The terms are in the order of the entity's attributes.
    fn spiral(&mut self, entity: &str, terms: &[Term]) -> Ref {
        let lengths: Vec<String> = terms.iter().map(|term| self.optional_length(term.as_length())).collect();
        let origin = self.origin();
        self.add(format!("{entity}({origin},{})", lengths.join(",")))
    }
}
