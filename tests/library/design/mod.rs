//! The design: its quantities, the standards that are built in, their format, and the findings.

mod clauses;
mod corners;
mod findings;
mod format;
mod properties;
mod quantities;
mod report;
mod rounding;
mod speeds;
mod tables;

use chainage::drafting::{self, Dialect, Form, Line, Row};
use chainage::{CheckOptions, Export, ExportOptions, LineDesign, Model, Quantity, Report, Standard};

use crate::fixture::read;

const FOOT: f64 = 0.3048;
const KM_H: f64 = 1.0 / 3.6;
const MPH: f64 = 0.44704;

/// Lays each element at the end of the one before.
#[derive(Default)]
struct Draft(Line);

impl Draft {
    /// A radius of 0 is a straight.
    fn plan(mut self, elements: &[(Form, f64, f64)]) -> Self {
        let mut before = 0.0;
        for &(form, length, radius) in elements {
            let curvature = if radius == 0.0 { 0.0 } else { 1.0 / radius };
            let first = if matches!(form, Form::Line | Form::Arc) { curvature } else { before };
            let start = self.0.plan.last().map_or(0.0, |Row(_, start, length, _)| start + length);
            let end = (start > 0.0).then(|| {
                let model = read(&self.text());
                crate::fixture::at(&model, model.info().alignments[0].id, start)
            });
            let (point, direction) =
                end.map_or(((0.0, 0.0), 0.0), |end| ((end.x.unwrap(), end.y.unwrap()), end.direction.unwrap()));
            self.0.plan.push(Row(form, start, length, (point, direction, (first, curvature))));
            before = curvature;
        }
        self
    }

    /// With the applied cant at each end, in metres.
    fn cant(mut self, stretches: &[(Form, f64, f64)]) -> Self {
        let mut start = 0.0;
        let mut before = 0.0;
        for &(form, length, cant) in stretches {
            let rails = |cant: f64| [(-cant).max(0.0), cant.max(0.0)];
            let first = if form == Form::ConstantCant { cant } else { before };
            self.0.cant.push(Row(form, start, length, [rails(first), rails(cant)]));
            start += length;
            before = cant;
        }
        self
    }

    /// Lengths, with the gradients at both ends.
    fn profile(mut self, stretches: &[(f64, f64, f64)]) -> Self {
        let mut start = 0.0;
        let mut height = 100.0;
        for &(length, first, last) in stretches {
            let form = if first == last { Form::Gradient } else { Form::Parabola };
            self.0.profile.push(Row(form, start, length, (height, (first, last))));
            start += length;
            height += length * (first + last) / 2.0;
        }
        self
    }

    /// Turns the last element about its start, which leaves an angle point there.
    fn turned(mut self, angle: f64) -> Self {
        let Row(_, _, _, (_, direction, _)) = self.0.plan.last_mut().unwrap();
        *direction += angle;
        self
    }

    fn text(&self) -> String {
        drafting::write("Test", ("EPSG:25832", (500_000.0, 5_000_000.0)), std::slice::from_ref(&self.0), Dialect::PLAIN)
    }

    fn model(&self) -> Model {
        read(&self.text())
    }
}

/// Straights of 200 m around an arc of 100 m, with transitions of one form and length in plan and cant.
fn curve(form: Form, ramp: f64, radius: f64, cant: f64) -> Model {
    let (level, of_cant) = (Form::ConstantCant, if form == Form::Clothoid { Form::Ramp } else { form });
    Draft::default()
        .plan(&[
            (Form::Line, 200.0, 0.0),
            (form, ramp, radius),
            (Form::Arc, 100.0, radius),
            (form, ramp, 0.0),
            (Form::Line, 200.0, 0.0),
        ])
        .cant(&[
            (level, 200.0, 0.0),
            (of_cant, ramp, cant),
            (level, 100.0, cant),
            (of_cant, ramp, 0.0),
            (level, 200.0, 0.0),
        ])
        .model()
}

/// A straight road with one vertical curve, between grades of 1000 m.
fn hill(length: f64, first: f64, last: f64) -> Model {
    let profile = [(1000.0, first, first), (length, first, last), (1000.0, last, last)];
    let profile: Vec<_> = profile.into_iter().filter(|(length, ..)| *length > 0.0).collect();
    Draft::default().plan(&[(Form::Line, 2000.0 + length, 0.0)]).profile(&profile).model()
}

fn named(name: &str, options: &str) -> Standard {
    Standard::named(name).unwrap().with_options(options).unwrap()
}

/// A user's standard for a railway, with these limits.
fn with_limits(limits: &str) -> String {
    format!(
        r#"{{"version": 1, "name": "own", "mode": "rail", "speedUnit": "km/h",
"equilibrium": {{"factor": 11.8, "per": "radius"}}, "sight": {{"eye": 1.08, "object": 0.6, "unit": "m"}},
"limits": [{limits}]}}"#
    )
}

fn options(standard: Standard, speed: impl ToString) -> CheckOptions {
    let mut options = CheckOptions::default();
    options.standard = Some(standard);
    options.speed = Some(speed.to_string()).filter(|speed| !speed.is_empty());
    options
}

fn judged(model: &Model, standard: Standard, speed: impl ToString) -> Report {
    model.design(&options(standard, speed)).unwrap()
}

fn rules(report: &Report) -> Vec<&'static str> {
    report.findings.iter().map(|finding| finding.rule).collect()
}

fn as_landxml(model: &Model) -> String {
    String::from_utf8(model.export(Export::LandXml, &Report::default(), &ExportOptions::default()).unwrap()).unwrap()
}

fn line(report: &Report) -> &LineDesign {
    &report.design.as_ref().unwrap().alignments[0]
}

fn worst(report: &Report, quantity: Quantity) -> Option<f64> {
    line(report).worst.get(&quantity).map(|extreme| extreme.value)
}
