//! Hands the railways to Chainage's writer: a parent for each, and a child for each of its variants.

use chainage::drafting::{self, Form, Line, PlanRow, Row};

use super::{Dialect, Element, Fault, Railway, Transition, cant};

pub fn write(project: &str, railways: &[Railway], dialect: Dialect) -> String {
    write_on(("EPSG:25832", (540_000.0, 5_410_000.0)), project, railways, dialect)
}

/// `map` names a reference system, and the project's origin on it in metres.
pub fn write_on(map: (&str, (f64, f64)), project: &str, railways: &[Railway], dialect: Dialect) -> String {
    let lines: Vec<Line> = railways.iter().flat_map(Railway::lines).collect();
    drafting::write(project, map, &lines, dialect)
}

impl Transition {
    fn form(self) -> Form {
        [Form::Clothoid, Form::Bloss, Form::Cosine, Form::Sine, Form::Helmert, Form::Viennese][self as usize]
    }
}

fn plan_row(own: Element) -> PlanRow {
    let form = own.transition.map_or(if own.curvatures.0 == 0.0 { Form::Line } else { Form::Arc }, Transition::form);
    Row(form, own.distance, own.length, (own.point, own.direction, own.curvatures))
}

impl Railway {
    fn lines(&self) -> Vec<Line> {
        let elements = self.elements();
        let shift = |index: usize| {
            self.size_of(|fault| {
                if let Fault::GeometryShift { at, size } = fault { (at == index).then_some(size) } else { None }
            })
        };
        let mut lines = vec![Line {
            name: self.name.clone(),
            plan: elements.iter().copied().map(plan_row).collect(),
            drawn_plan: elements
                .iter()
                .enumerate()
                .map(|(index, own)| plan_row(own.moved_left(shift(index))))
                .collect(),
            referents: self.referents(),
            speed: self.speed.map(|speed| speed / 3.6),
            ..Line::default()
        }];
        for (index, variant) in self.variants.iter().enumerate() {
            let faults = if index + 1 == self.variants.len() { &self.faults[..] } else { &[] };
            let profile = variant.slopes(self.length(), faults).into_iter().map(|own| {
                Row(
                    if own.is_circular { Form::Arc } else { Form::Parabola },
                    own.distance,
                    own.length,
                    (own.height, own.gradients),
                )
            });
            let rails = variant.cant.map(|own| cant::rails(&elements, own, faults)).unwrap_or_default();
            let cant = elements.iter().zip(rails).map(|(own, rails)| {
                let form = own.transition.map_or(Form::ConstantCant, |own| {
                    if own == Transition::Clothoid { Form::Ramp } else { own.form() }
                });
                Row(form, own.distance, own.length, rails)
            });
            lines.push(Line {
                name: variant.name.clone(),
                profile: profile.collect(),
                cant: cant.collect(),
                ..Line::default()
            });
        }
        lines
    }

    fn size_of(&self, size: impl Fn(Fault) -> Option<f64>) -> f64 {
        self.faults.iter().copied().filter_map(size).sum()
    }

    fn referents(&self) -> Vec<(&'static str, f64, f64, Option<f64>)> {
        let error = self.size_of(|fault| if let Fault::WrongStation { size } = fault { Some(size) } else { None });
        let mut referents = vec![("Start", 0.0, None)];
        referents.extend(self.equation.map(|(at, jump)| ("Equation", at, Some(self.station(at) - jump + error))));
        let markers =
            self.marker_interval.into_iter().flat_map(|interval| (1..).map(move |count| interval * f64::from(count)));
        referents.extend(
            markers.take_while(|distance| *distance < self.length()).map(|distance| ("Marker", distance, None)),
        );
        referents
            .into_iter()
            .map(|(name, distance, incoming)| (name, distance, self.station(distance), incoming))
            .collect()
    }
}
