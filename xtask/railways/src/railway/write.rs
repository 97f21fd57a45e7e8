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
        match self {
            Self::Clothoid => Form::Clothoid,
            Self::Bloss => Form::Bloss,
            Self::Cosine => Form::Cosine,
            Self::Sine => Form::Sine,
            Self::Helmert => Form::Helmert,
            Self::Viennese => Form::Viennese,
        }
    }
}

fn plan_row(element: Element) -> PlanRow {
    let form = match (element.transition, element.curvatures) {
        (Some(transition), _) => transition.form(),
        (None, (0.0, _)) => Form::Line,
        (None, _) => Form::Arc,
    };
    Row(form, element.distance, element.length, (element.point, element.direction, element.curvatures))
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
                .map(|(index, element)| plan_row(element.moved_left(shift(index))))
                .collect(),
            referents: self.referents(),
            speed: self.speed.map(|speed| speed / 3.6),
            ..Line::default()
        }];
        for (index, variant) in self.variants.iter().enumerate() {
            let faults = if index + 1 == self.variants.len() { &self.faults[..] } else { &[] };
            let profile = variant.slopes(self.length(), faults).into_iter().map(|slope| {
                let form = if slope.is_circular { Form::Arc } else { Form::Parabola };
                Row(form, slope.distance, slope.length, (slope.height, slope.gradients))
            });
            let rails = variant.cant.map(|design| cant::rails(&elements, design, faults)).unwrap_or_default();
            let cant = elements.iter().zip(rails).map(|(element, rails)| {
                let form = match element.transition {
                    None => Form::ConstantCant,
                    Some(Transition::Clothoid) => Form::Ramp,
                    Some(transition) => transition.form(),
                };
                Row(form, element.distance, element.length, rails)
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
