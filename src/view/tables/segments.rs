//! The segment tables, as numbers for a CSV file and as text for the page.

use crate::model::{Alignment, Curves, Form, Layer, Segment};
use crate::view::context::{View, one_in};

#[derive(Clone, Copy, PartialEq)]
pub enum Measure {
    Station,
    Length,
    Coordinate,
    /// Signed, and empty on a straight.
    Radius,
    Direction,
    Gradient,
    Cant,
    /// Positive to the left.
    Angle,
    Ramp,
}

/// The name in a CSV file, the heading on the page, and what it measures.
pub type Column = (&'static str, &'static str, Measure);

const SHARED: [Column; 3] = [
    ("station", "Station", Measure::Station),
    ("distance", "Distance", Measure::Length),
    ("length", "Length", Measure::Length),
];
const PLAN: [Column; 5] = [
    ("start_radius", "Start radius", Measure::Radius),
    ("end_radius", "End radius", Measure::Radius),
    ("x", "x", Measure::Coordinate),
    ("y", "y", Measure::Coordinate),
    ("direction", "Bearing", Measure::Direction),
];
const PROFILE: [Column; 5] = [
    ("start_height", "Start height", Measure::Length),
    ("end_height", "End height", Measure::Length),
    ("start_gradient", "Start gradient", Measure::Gradient),
    ("end_gradient", "End gradient", Measure::Gradient),
    ("radius", "Radius", Measure::Radius),
];
const CANT: [Column; 4] = [
    ("start_left", "Start left", Measure::Cant),
    ("end_left", "End left", Measure::Cant),
    ("start_right", "Start right", Measure::Cant),
    ("end_right", "End right", Measure::Cant),
];

/// What follows from the others, and stands on the page alone.
const DERIVED: [&[Column]; 3] = [
    &[("", "A", Measure::Length), ("", "Deflection", Measure::Angle)],
    &[("", "K", Measure::Length), ("", "PVI station", Measure::Station), ("", "PVI height", Measure::Length)],
    &[("", "Mean ramp gradient", Measure::Ramp)],
];

/// Those of a CSV file.
pub fn columns(layer: Layer) -> impl Iterator<Item = &'static Column> {
    SHARED.iter().chain([&PLAN[..], &PROFILE, &CANT][layer as usize])
}

fn shown_columns(layer: Layer) -> impl Iterator<Item = &'static Column> {
    columns(layer).chain(DERIVED[layer as usize])
}

pub fn row_count(curves: &Curves, layer: Layer) -> usize {
    let counts = [
        curves.plan.as_ref().map(|own| own.segments.len()),
        curves.profile.as_ref().map(|own| own.segments.len()),
        curves.cant.as_ref().map(|own| own.chain.segments.len()),
    ];
    counts[layer as usize].unwrap_or(0)
}

pub struct Row {
    /// Without its curve.
    pub segment: Segment<()>,
    /// In metres and radians, by column.
    pub values: Vec<Option<f64>>,
}

impl<'a> View<'a> {
    pub fn row(&self, alignment: &'a Alignment, layer: Layer, index: usize) -> Option<Row> {
        let curves = self.curves(alignment);
        let (segment, own): (Segment<()>, Option<Vec<Option<f64>>>) = match layer {
            Layer::Plan => {
                let segment = curves.plan.as_ref()?.segments.get(index)?;
                let own = segment.curve.as_ref().map(|curve| {
                    let (placement, start) = (self.placement(alignment), curve.piece.start);
                    let (point, ahead) =
                        (placement.transform_point2(start.point), placement.transform_vector2(start.tangent()));
                    let [first, last] = curve.curvatures.map(|k| (k.abs() > 1e-9).then(|| 1.0 / k));
                    let (parameter, deflection) = (segment.parameter(), segment.deflection());
                    vec![first, last, Some(point.x), Some(point.y), Some(ahead.to_angle()), parameter, deflection]
                });
                (segment.with_curve(None), own)
            }
            Layer::Profile => {
                let segment = curves.profile.as_ref()?.segments.get(index)?;
                let own = segment.curve.as_ref().map(|curve| {
                    let [first, last] =
                        [curve.first, curve.last].map(|grade| Some(self.height(alignment, grade.height)));
                    let radius = curve.shown_radius(segment.length).filter(|_| segment.form != Form::Clothoid);
                    let (distance, height) = segment.intersection().unzip();
                    let derived = [
                        radius.map(|own| own.abs() / 100.0),
                        distance.map(|own| alignment.stationing.station(own)),
                        height.map(|own| self.height(alignment, own)),
                    ];
                    [&[first, last, Some(curve.first.gradient), Some(curve.last.gradient), radius], &derived[..]]
                        .concat()
                });
                (segment.with_curve(None), own)
            }
            Layer::Cant => {
                let cant = curves.cant.as_ref()?;
                let segment = cant.chain.segments.get(index)?;
                let own = segment.curve.filter(|_| !cant.is_assumed);
                let rails = own.map(|own| [own.first.left, own.last.left, own.first.right, own.last.right].map(Some));
                (segment.with_curve(None), rails.map(|own| [&own[..], &[segment.ramp_gradient()]].concat()))
            }
        };
        let mut values =
            vec![Some(alignment.stationing.station(segment.start)), Some(segment.start), Some(segment.length)];
        values.extend(own.unwrap_or_default());
        values.resize(shown_columns(layer).count(), None);
        Some(Row { segment, values })
    }

    pub fn headings(&self, layer: Layer) -> Vec<String> {
        let heading = |&(_, name, measure): &Column| match measure {
            Measure::Length | Measure::Coordinate | Measure::Radius => format!("{name} ({})", self.format().symbol),
            Measure::Cant => format!("{name} ({})", self.format().small().symbol),
            _ => name.to_owned(),
        };
        ["Record".to_owned(), "Type".to_owned()].into_iter().chain(shown_columns(layer).map(heading)).collect()
    }

    pub fn cells(&self, layer: Layer, row: &Row) -> Vec<String> {
        let format = self.format();
        let cell = |(value, (.., measure)): (&Option<f64>, &Column)| match (*value, measure) {
            (None, _) => String::new(),
            (Some(value), Measure::Station) => format.station(value),
            (Some(value), Measure::Length | Measure::Radius) => format.number(value),
            (Some(value), Measure::Coordinate) => self.coordinate_format().number(value),
            (Some(value), Measure::Direction) => self.bearing(value),
            (Some(value), Measure::Angle) => {
                let angles = self.state.settings.angles;
                format!("{}{} {}", angles.size(value), angles.symbol(), if value > 0.0 { "left" } else { "right" })
            }
            (Some(value), Measure::Ramp) => one_in(value),
            (Some(value), Measure::Gradient) => self.gradient(value),
            (Some(value), Measure::Cant) => format.small().number(value),
        };
        let form = if row.segment.length == 0.0 { "Zero length" } else { row.segment.form.name() };
        [format!("#{}", row.segment.id), form.to_owned()]
            .into_iter()
            .chain(row.values.iter().zip(shown_columns(layer)).map(cell))
            .collect()
    }
}
