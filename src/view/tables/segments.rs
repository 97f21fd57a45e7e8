//! The segment tables, as numbers for a CSV file and as text for the page.
//!
//! Each layer of an alignment (plan, profile or cant) has a table, with a row for each segment. A row's values follow
//! the order of the columns: those that all layers share, those of the layer, and those derived from them.

use crate::format::Vocabulary;
use crate::model::{Alignment, CantCurve, Curves, Form, Horizontal, Layer, Segment, Vertical};
use crate::view::context::{View, one_in};

/// In 1/m. A segment that curves no more than this has no radius.
const STRAIGHT_CURVATURE: f64 = 1e-9;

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
    /// The change of cant over distance, written as 1:n.
    Ramp,
}

pub struct Column {
    /// Its name in a CSV file. It is empty for a column that only the page shows.
    pub key: &'static str,
    heading: fn(Vocabulary) -> String,
    pub measure: Measure,
}

const fn column(key: &'static str, heading: fn(Vocabulary) -> String, measure: Measure) -> Column {
    Column { key, heading, measure }
}

static SHARED: [Column; 3] = [
    column("station", |_| "Station".into(), Measure::Station),
    column("distance", |_| "Distance".into(), Measure::Length),
    column("length", |_| "Length".into(), Measure::Length),
];
static PLAN: [Column; 5] = [
    column("start_radius", |_| "Start radius".into(), Measure::Radius),
    column("end_radius", |_| "End radius".into(), Measure::Radius),
    column("x", |_| "x".into(), Measure::Coordinate),
    column("y", |_| "y".into(), Measure::Coordinate),
    column("direction", |_| "Bearing".into(), Measure::Direction),
];
static PROFILE: [Column; 5] = [
    column("start_height", |words| format!("Start {}", words.height), Measure::Length),
    column("end_height", |words| format!("End {}", words.height), Measure::Length),
    column("start_gradient", |words| format!("Start {}", words.gradient), Measure::Gradient),
    column("end_gradient", |words| format!("End {}", words.gradient), Measure::Gradient),
    column("radius", |_| "Radius".into(), Measure::Radius),
];
static CANT: [Column; 4] = [
    column("start_left", |_| "Left rail at start".into(), Measure::Cant),
    column("end_left", |_| "Left rail at end".into(), Measure::Cant),
    column("start_right", |_| "Right rail at start".into(), Measure::Cant),
    column("end_right", |_| "Right rail at end".into(), Measure::Cant),
];

// These columns are derived from the others. The page shows them, and a CSV file does not.
static DERIVED_OF_PLAN: [Column; 2] =
    [column("", |_| "A".into(), Measure::Length), column("", |_| "Deflection".into(), Measure::Angle)];
static DERIVED_OF_PROFILE: [Column; 3] = [
    column("", |_| "K".into(), Measure::Length),
    column("", |_| "PVI station".into(), Measure::Station),
    column("", |words| format!("PVI {}", words.height), Measure::Length),
];
static DERIVED_OF_CANT: [Column; 1] = [column("", |words| format!("Mean {} gradient", words.cant), Measure::Ramp)];

fn derived_columns(layer: Layer) -> &'static [Column] {
    match layer {
        Layer::Plan => &DERIVED_OF_PLAN,
        Layer::Profile => &DERIVED_OF_PROFILE,
        Layer::Cant => &DERIVED_OF_CANT,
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
                // Rail heights that rest on an assumed rail head distance are not fit for setting out.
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
            curve.curvatures.map(|curvature| (curvature.abs() > STRAIGHT_CURVATURE).then(|| 1.0 / curvature));
        Some(vec![
            start_radius,
            end_radius,
            Some(start.x),
            Some(start.y),
            Some(direction),
            segment.clothoid_parameter(),
            segment.deflection(),
        ])
    }

    /// The values of [`PROFILE`] and of the derived columns.
    fn profile_values(&self, alignment: &Alignment, segment: &Segment<Vertical>) -> Option<Vec<Option<f64>>> {
        let curve = segment.curve.as_ref()?;
        let radius = curve.shown_radius(segment.length).filter(|_| segment.form != Form::Clothoid);
        // K is the length of curve for each per cent of change in gradient.
        let k_value = radius.map(|radius| radius.abs() / 100.0);
        let pvi = segment.pvi();
        Some(vec![
            Some(self.height(alignment, curve.first.height)),
            Some(self.height(alignment, curve.last.height)),
            Some(curve.first.gradient),
            Some(curve.last.gradient),
            radius,
            k_value,
            pvi.map(|pvi| alignment.stationing.station(pvi.distance)),
            pvi.map(|pvi| self.height(alignment, pvi.height)),
        ])
    }

    pub fn headings(&self, layer: Layer) -> Vec<String> {
        let heading = |column: &Column| {
            let name = (column.heading)(self.words());
            match column.measure {
                Measure::Length | Measure::Coordinate | Measure::Radius => format!("{name} ({})", self.format().symbol),
                Measure::Cant => format!("{name} ({})", self.format().small().symbol),
                _ => name,
            }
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
        let form = if row.segment.length == 0.0 { "Zero length".to_owned() } else { self.form_name(row.segment.form) };
        let mut cells = vec![format!("#{}", row.segment.id), form];
        for (value, column) in row.values.iter().zip(shown_columns(layer)) {
            cells.push(value.map(|value| write(value, column.measure)).unwrap_or_default());
        }
        cells
    }
}

/// The values of [`CANT`] and of the derived column.
fn cant_values(segment: &Segment<CantCurve>) -> Option<Vec<Option<f64>>> {
    let CantCurve { first, last, .. } = segment.curve?;
    Some(vec![Some(first.left), Some(last.left), Some(first.right), Some(last.right), segment.ramp_gradient()])
}
