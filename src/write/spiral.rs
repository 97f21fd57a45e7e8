//! The parent curves of transitions, for plan and cant alike.

use std::f64::consts::TAU;

use super::records::{Cut, Writer};
use crate::model::Form;

/// The PredefinedType of a transition that plan and cant both have.
pub fn type_name(form: Form) -> &'static str {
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
    /// From terms that each add `coefficient` × s^`power` to the curvature, in the order of the entity's attributes.
    pub(super) fn spiral(&mut self, entity: &str, terms: &[(f64, i32)]) -> super::Ref {
        let constant = |&(coefficient, power): &(f64, i32)| match coefficient == 0.0 {
            true => "$".to_owned(),
            false => self.length(coefficient.signum() * coefficient.abs().powf(-1.0 / f64::from(power + 1))),
        };
        let (constants, origin) = (terms.iter().map(constant).collect::<Vec<_>>().join(","), self.origin());
        self.add(format!("{entity}({origin},{constants})"))
    }

    /// The cuts whose curvature goes from `k` by `change` over `length`: two for a Helmert curve, else one.
    pub(super) fn transition_cuts(&mut self, form: Form, k: f64, change: f64, lean: f64, length: f64) -> Vec<Cut> {
        // By the coefficients of s / length, the highest power first.
        let mut polynomial = |entity: &str, coefficients: &[f64]| {
            let powers = (0..coefficients.len() as i32).rev();
            let terms: Vec<_> =
                coefficients.iter().zip(powers).map(|(own, power)| (own / length.powi(power), power)).collect();
            self.spiral(entity, &terms)
        };
        let parent = match form {
            Form::Helmert => {
                let halves = [[2.0 * change, 0.0, k], [-2.0 * change, 4.0 * change, k - change]];
                let [first, second] = halves.map(|own| polynomial("IFCSECONDORDERPOLYNOMIALSPIRAL", &own));
                return vec![(first, 0.0, length / 2.0), (second, length / 2.0, length / 2.0)];
            }
            Form::Bloss => polynomial("IFCTHIRDORDERPOLYNOMIALSPIRAL", &[-2.0 * change, 3.0 * change, 0.0, k]),
            Form::Viennese => polynomial(
                "IFCSEVENTHORDERPOLYNOMIALSPIRAL",
                &[
                    -20.0 * change,
                    70.0 * change,
                    -84.0 * change - 2.0 * lean,
                    35.0 * change + 5.0 * lean,
                    -4.0 * lean,
                    lean,
                    0.0,
                    k,
                ],
            ),
            Form::Cosine => self.spiral("IFCCOSINESPIRAL", &[(-change / 2.0, 0), (k + change / 2.0, 0)]),
            Form::Sine => self.spiral("IFCSINESPIRAL", &[(-change / TAU, 0), (change / length, 1), (k, 0)]),
            _ => return vec![(self.spiral("IFCCLOTHOID", &[(change / length, 1)]), k * length / change, length)],
        };
        vec![(parent, 0.0, length)]
    }
}
