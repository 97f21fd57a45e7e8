//! A surveyor's table: rounded, and in the units of the screen.

use glam::DVec2;

use super::csv::{Csv, text};
use super::options::ExportOptions;
use super::points::{self, EQUATION, Mark};
use crate::error::Error;
use crate::format::{Vocabulary, capitalised};
use crate::model::{Alignment, Rails};
use crate::view::View;

pub fn write(view: &View, options: &ExportOptions, warnings: &[String]) -> Result<Vec<u8>, Error> {
    let mut csv = Csv::separated_by(if options.decimal_comma { b';' } else { b',' }, "Warning", warnings);
    // Programs find the columns by name, so the names are the same in metres and in feet.
    csv.row(headings(view, options, Vocabulary::METRIC));
    rows(view, options, &mut |row| csv.row(row))?;
    Ok(csv.finish())
}

pub fn headings(view: &View, options: &ExportOptions, words: Vocabulary) -> Vec<String> {
    let unit = view.format().exact_symbol();
    let coordinate_unit = view.coordinate_format().exact_symbol();
    let [east, north] = if view.map().is_some() { ["Easting", "Northing"] } else { ["x", "y"] };
    let bearing_unit = Some(options.angles.symbol().trim()).filter(|symbol| !symbol.is_empty()).unwrap_or("DMS");
    vec![
        "Alignment".to_owned(),
        "Point".to_owned(),
        "Station".to_owned(),
        format!("Offset to the left ({unit})"),
        format!("{east} ({coordinate_unit})"),
        format!("{north} ({coordinate_unit})"),
        format!("{} ({unit})", capitalised(words.height)),
        format!("Bearing ({bearing_unit})"),
        format!("Radius to the left ({unit})"),
        format!("{} ({})", capitalised(words.gradient), view.gradient_unit().symbol),
        format!("{} ({})", capitalised(words.cant), view.format().small().symbol),
        "CRS".to_owned(),
    ]
}

/// Calls `take` with each row.
pub fn rows(view: &View, options: &ExportOptions, take: &mut dyn FnMut(Vec<String>)) -> Result<(), Error> {
    if let Some(offset) = options.offsets.iter().find(|offset| !offset.is_finite()) {
        return Err(Error::new(format!("An offset must be a finite number, not {offset}.")));
    }
    let table = Table { view, options };
    for alignment in view.subjects() {
        let segments = alignment.curves(view.source()).profile.iter().flat_map(|profile| &profile.segments);
        let turning_points = segments
            .filter_map(|segment| segment.turning_point())
            .map(|point| Mark { distance: point.distance, name: if point.is_high { "high" } else { "low" } });
        for point in points::along(view, alignment, options.step * view.format().metres, turning_points.collect())? {
            let distance = point.distance;
            let mut add_rows = |name: &str, station: f64| {
                take(table.row(alignment, name, station, distance, 0.0));
                for &offset in options.offsets.iter().filter(|offset| **offset != 0.0) {
                    take(table.row(alignment, name, station, distance, offset * view.format().metres));
                }
            };
            // A station equation has two stations, and gets a row for each.
            if point.names.contains(&EQUATION) {
                add_rows("equation back", alignment.stationing.station_before(distance));
            }
            let name = |&code: &&'static str| if code == EQUATION { "equation ahead" } else { view.point_name(code) };
            let names: Vec<&str> = point.names.iter().map(name).collect();
            add_rows(&names.join(" "), alignment.stationing.station(distance));
        }
    }
    Ok(())
}

struct Table<'a> {
    view: &'a View<'a>,
    options: &'a ExportOptions,
}

impl Table<'_> {
    /// The offset is laid off in project coordinates, since the map may scale lengths.
    fn point_beside(&self, alignment: &Alignment, distance: f64, offset: f64) -> Option<DVec2> {
        let sample = alignment.sample(distance, self.view.source(), None);
        let point = DVec2::new(sample.x?, sample.y?) + DVec2::from_angle(sample.direction?).perp() * offset;
        Some(self.view.map().map_or(point, |map| map.point(point)))
    }

    fn row(&self, alignment: &Alignment, name: &str, station: f64, distance: f64, offset: f64) -> Vec<String> {
        let view = self.view;
        let format = view.format();
        let sample = alignment.sample(distance, view.source(), view.map());
        let point = self.point_beside(alignment, distance, offset);
        let position = [
            // With a hyphen, a spreadsheet would work the station out as a sum.
            Some(format.station(station).replace('-', "−")),
            Some(format.number(offset)),
            point.map(|point| view.coordinate_format().number(point.x)),
            point.map(|point| view.coordinate_format().number(point.y)),
        ];
        let rails = sample.cant_left.zip(sample.cant_right).map(|(left, right)| Rails { left, right });
        let mut of_centre_line = [
            sample.z.map(|height| format.number(height)),
            sample.direction.map(|direction| self.options.angles.bearing(direction)),
            sample.curvature.filter(|curvature| curvature.abs() > 1e-7).map(|curvature| format.number(1.0 / curvature)),
            sample.gradient.map(|gradient| view.gradient_unit().number(gradient)),
            rails.map(|rails| format.small().number(rails.applied())),
        ];
        if offset != 0.0 {
            of_centre_line.fill(None);
        }
        let decimal_mark = if self.options.decimal_comma { "," } else { "." };
        let figures = position
            .into_iter()
            .chain(of_centre_line)
            .map(|figure| figure.unwrap_or_default().replace('.', decimal_mark));
        [text(&alignment.label()), name.to_owned()]
            .into_iter()
            .chain(figures)
            .chain([text(&view.reference_system())])
            .collect()
    }
}
