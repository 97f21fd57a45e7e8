//! A surveyor's table: rounded, and in the units of the screen.

use glam::DVec2;

use super::csv::{Csv, text};
use super::options::ExportOptions;
use super::points::{self, EQUATION};
use crate::error::Error;
use crate::format::fixed;
use crate::model::Alignment;
use crate::view::View;

pub fn write(view: &View, options: &ExportOptions, warnings: &[String]) -> Result<Vec<u8>, Error> {
    let mut csv = Csv::separated_by(if options.decimal_comma { b';' } else { b',' }, "Warning", warnings);
    rows(view, options, &mut |row| csv.row(row))?;
    Ok(csv.finish())
}

/// Calls `take` with the headings, and then with each row.
pub fn rows(view: &View, options: &ExportOptions, take: &mut dyn FnMut(Vec<String>)) -> Result<(), Error> {
    if let Some(offset) = options.offsets.iter().find(|own| !own.is_finite()) {
        return Err(Error::new(format!("An offset must be a finite number, not {offset}.")));
    }
    let table = Table { view, options };
    take(table.headings());
    for alignment in view.subjects() {
        let profile = alignment.curves(view.source()).profile.iter().flat_map(|own| &own.segments);
        let turning = profile
            .filter_map(|own| own.turning_point())
            .map(|(at, is_high)| (at, if is_high { "high" } else { "low" }));
        for point in points::along(view, alignment, options.step * view.format().metres, turning.collect())? {
            let name = point.names.iter().map(|own| view.point_name(own)).collect::<Vec<_>>().join(" ");
            let (stationing, distance) = (&alignment.stationing, point.distance);
            let mut stations = vec![(name.clone(), stationing.station(distance))];
            if point.names.contains(&EQUATION) {
                stations[0].0 = name.replace(EQUATION, "equation ahead");
                stations.insert(0, ("equation back".to_owned(), stationing.station_before(distance)));
            }
            for (name, station) in stations {
                take(table.row(alignment, &name, station, distance, 0.0));
                for &offset in options.offsets.iter().filter(|own| **own != 0.0) {
                    take(table.row(alignment, &name, station, distance, offset * view.format().metres));
                }
            }
        }
    }
    Ok(())
}

struct Table<'a> {
    view: &'a View<'a>,
    options: &'a ExportOptions,
}

impl Table<'_> {
    fn headings(&self) -> Vec<String> {
        let view = self.view;
        let unit = view.format().exact_symbol();
        let coordinate_unit = view.coordinate_format().exact_symbol();
        let [east, north] = if view.map().is_some() { ["Easting", "Northing"] } else { ["x", "y"] };
        let bearing = Some(self.options.angles.symbol().trim()).filter(|symbol| !symbol.is_empty());
        let columns = [
            ("Alignment", ""),
            ("Point", ""),
            ("Station", ""),
            ("Offset to the left", unit),
            (east, coordinate_unit),
            (north, coordinate_unit),
            ("Height", unit),
            ("Bearing", bearing.unwrap_or("DMS")),
            ("Radius to the left", unit),
            ("Gradient", view.gradient_unit().2),
            ("Cant", view.format().small().symbol),
            ("CRS", ""),
        ];
        columns.map(|(name, unit)| if unit.is_empty() { name.to_owned() } else { format!("{name} ({unit})") }).into()
    }

    fn row(&self, alignment: &Alignment, name: &str, station: f64, distance: f64, offset: f64) -> Vec<String> {
        let (view, format) = (self.view, self.view.format());
        let sample = alignment.sample(distance, view.source(), view.map());
        // The offset is a length in the project, which the map may scale.
        let own = alignment.sample(distance, view.source(), None);
        let side = own.direction.map(|direction| DVec2::from_angle(direction).perp() * offset);
        let point = own.x.zip(own.y).zip(side).map(|((x, y), side)| DVec2::new(x, y) + side);
        let point = point.map(|own| view.map().map_or(own, |map| map.point(own)));
        let (factor, decimals, _) = view.gradient_unit();
        let mut figures = [
            // With a hyphen, a spreadsheet would work the station out as a sum.
            Some(format.station(station).replace('-', "−")),
            Some(format.number(offset)),
            point.map(|own| view.coordinate_format().number(own.x)),
            point.map(|own| view.coordinate_format().number(own.y)),
            sample.z.map(|own| format.number(own)),
            sample.direction.map(|own| self.options.angles.bearing(own)),
            sample.curvature.filter(|own| own.abs() > 1e-7).map(|own| format.number(1.0 / own)),
            sample.gradient.map(|own| fixed(own * factor, decimals)),
            sample.cant_right.zip(sample.cant_left).map(|(right, left)| format.small().number(right - left)),
        ];
        // The height and what follows it hold on the line alone.
        if offset != 0.0 {
            figures[4..].fill(None);
        }
        let mark = if self.options.decimal_comma { "," } else { "." };
        let figures = figures.into_iter().map(|own| own.unwrap_or_default().replace('.', mark));
        [text(&alignment.label()), name.to_owned()]
            .into_iter()
            .chain(figures)
            .chain([text(&view.reference_system())])
            .collect()
    }
}
