//! The segment tables, as numbers for a CSV file and as text for the page.

use crate::model::{Alignment, CantCurve, Curves, Form, Horizontal, Layer, Segment, Vertical};
use crate::view::context::{View, one_in};

/// What a column holds, which decides its unit and how it is written.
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

/// The columns that follow from the others. The page shows them, and a CSV file does not.
fn derived_columns(layer: Layer) -> &'static [Column] {
    match layer {
        Layer::Plan => &[("", "A", Measure::Length), ("", "Deflection", Measure::Angle)],
        Layer::Profile => {
            &[("", "K", Measure::Length), ("", "PVI station", Measure::Station), ("", "PVI height", Measure::Length)]
        }
        Layer::Cant => &[("", "Mean ramp gradient", Measure::Ramp)],
    }
}

/// The columns of a CSV file.
pub fn columns(layer: Layer) -> impl Iterator<Item = &'static Column> {
    let of_layer: &[Column] = match layer {
        Layer::Plan => &PLAN,
        Layer::Profile => &PROFILE,
        Layer::Cant => &CANT,
    };
    SHARED.iter().chain(of_layer)
}

fn shown_columns(layer: Layer) -> impl Iterator<Item = &'static Column> {
    columns(layer).chain(derived_columns(layer))
}

pub fn row_count(curves: &Curves, layer: Layer) -> usize {
    match layer {
        Layer::Plan => curves.plan.as_ref().map_or(0, |plan| plan.segments.len()),
        Layer::Profile => curves.profile.as_ref().map_or(0, |profile| profile.segments.len()),
        Layer::Cant => curves.cant.as_ref().map_or(0, |cant| cant.chain.segments.len()),
    }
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
        let (segment, layer_values): (Segment<()>, _) = match layer {
            Layer::Plan => {
                let segment = curves.plan.as_ref()?.segments.get(index)?;
                (segment.with_curve(None), self.plan_values(alignment, segment))
            }
            Layer::Profile => {
                let segment = curves.profile.as_ref()?.segments.get(index)?;
                (segment.with_curve(None), self.profile_values(alignment, segment))
            }
            Layer::Cant => {
                let cant = curves.cant.as_ref()?;
                let segment = cant.chain.segments.get(index)?;
                (segment.with_curve(None), cant_values(segment).filter(|_| !cant.is_assumed))
            }
        };
        let mut values =
            vec![Some(alignment.stationing.station(segment.start)), Some(segment.start), Some(segment.length)];
        values.extend(layer_values.unwrap_or_default());
        values.resize(shown_columns(layer).count(), None);
        Some(Row { segment, values })
    }

    /// The values of [`PLAN`] and of the derived columns.
    fn plan_values(&self, alignment: &Alignment, segment: &Segment<Horizontal>) -> Option<Vec<Option<f64>>> {
        let curve = segment.curve.as_ref()?;
        let placement = self.placement(alignment);
        let start = placement.transform_point2(curve.piece.start.point);
        let direction = placement.transform_vector2(curve.piece.start.tangent()).to_angle();
        let [start_radius, end_radius] =
            curve.curvatures.map(|curvature| (curvature.abs() > 1e-9).then(|| 1.0 / curvature));
        Some(vec![
            start_radius,
            end_radius,
            Some(start.x),
            Some(start.y),
            Some(direction),
            segment.parameter(),
            segment.deflection(),
        ])
    }

    /// The values of [`PROFILE`] and of the derived columns.
    fn profile_values(&self, alignment: &Alignment, segment: &Segment<Vertical>) -> Option<Vec<Option<f64>>> {
        let curve = segment.curve.as_ref()?;
        let radius = curve.shown_radius(segment.length).filter(|_| segment.form != Form::Clothoid);
        let k_value = radius.map(|radius| radius.abs() / 100.0);
        let (pvi_distance, pvi_height) = segment.intersection().unzip();
        Some(vec![
            Some(self.height(alignment, curve.first.height)),
            Some(self.height(alignment, curve.last.height)),
            Some(curve.first.gradient),
            Some(curve.last.gradient),
            radius,
            k_value,
            pvi_distance.map(|distance| alignment.stationing.station(distance)),
            pvi_height.map(|height| self.height(alignment, height)),
        ])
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
        let write = |value: f64, measure: Measure| match measure {
            Measure::Station => format.station(value),
            Measure::Length | Measure::Radius => format.number(value),
            Measure::Coordinate => self.coordinate_format().number(value),
            Measure::Direction => self.bearing(value),
            Measure::Angle => {
                let angles = self.state.settings.angles;
                format!("{}{} {}", angles.size(value), angles.symbol(), if value > 0.0 { "left" } else { "right" })
            }
            Measure::Ramp => one_in(value),
            Measure::Gradient => self.gradient(value),
            Measure::Cant => format.small().number(value),
        };
        let form = if row.segment.length == 0.0 { "Zero length" } else { row.segment.form.name() };
        let mut cells = vec![format!("#{}", row.segment.id), form.to_owned()];
        for (value, &(.., measure)) in row.values.iter().zip(shown_columns(layer)) {
            cells.push(value.map(|value| write(value, measure)).unwrap_or_default());
        }
        cells
    }
}

/// The values of [`CANT`] and of the derived column.
fn cant_values(segment: &Segment<CantCurve>) -> Option<Vec<Option<f64>>> {
    let CantCurve { first, last, .. } = segment.curve?;
    Some(vec![Some(first.left), Some(last.left), Some(first.right), Some(last.right), segment.ramp_gradient()])
}
