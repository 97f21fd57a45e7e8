//! A surveyor's table: rounded, and in the units of the screen. Each of its rows is a *stake*.

use glam::DVec2;

use super::csv::{Csv, text};
use super::options::ExportOptions;
use super::points::{self, EQUATION, Mark};
use crate::error::Error;
use crate::format::{Angles, Vocabulary, capitalised};
use crate::model::{Alignment, Rails, shown_height};
use crate::view::View;

pub fn write(view: &View, options: &ExportOptions, warnings: &[String]) -> Result<Vec<u8>, Error> {
    let mut csv = Csv::separated_by(if options.decimal_comma { b';' } else { b',' }, "Warning", warnings);
    // Programs find the columns by name, so the names are the same in metres and in feet.
    csv.row(headings(view, options, Vocabulary::METRIC));
    for stake in stakes(view, options)? {
        csv.row(stake.csv_cells(view, options));
    }
    Ok(csv.finish())
}

pub fn headings(view: &View, options: &ExportOptions, words: Vocabulary) -> Vec<String> {
    let unit = view.format().exact_symbol();
    let coordinate_unit = view.coordinate_format().exact_symbol();
    let [east, north] = if view.map().is_some() { ["Easting", "Northing"] } else { ["x", "y"] };
    let bearing_unit = Some(options.angles.symbol().trim()).filter(|symbol| !symbol.is_empty()).unwrap_or("DMS");
    let mut headings = vec![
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
    ];
    if view.network.terrain.is_some() {
        headings.extend([format!("Ground ({unit})"), format!("Fill (+) or cut (−) ({unit})")]);
    }
    headings
}

/// A point to set out. Its cells are worked out only when they are needed, since a table may be very long.
pub struct Stake {
    /// An index into the alignments.
    pub alignment: usize,
    pub distance: f64,
    name: String,
    station: f64,
    /// Metres to the left.
    offset: f64,
}

pub fn stakes(view: &View, options: &ExportOptions) -> Result<Vec<Stake>, Error> {
    if let Some(offset) = options.offsets.iter().find(|offset| !offset.is_finite()) {
        return Err(Error::new(format!("An offset must be a finite number, not {offset}.")));
    }
    let unit = view.format().metres;
    let beside = options.offsets.iter().filter(|offset| **offset != 0.0).map(|offset| offset * unit);
    let offsets: Vec<f64> = std::iter::once(0.0).chain(beside).collect();
    let mut stakes = Vec::new();
    for alignment in view.subjects() {
        let index = view.network.index[&alignment.id];
        let segments = alignment.curves(view.source()).profile.iter().flat_map(|profile| &profile.segments);
        let turning_points = segments
            .filter_map(|segment| segment.turning_point())
            .map(|point| Mark { distance: point.distance, name: if point.is_high { "high" } else { "low" } });
        let range = points::range(view, alignment, options.from, options.to)?;
        for point in points::along(view, alignment, range, options.step * unit, turning_points.collect())? {
            let distance = point.distance;
            let mut add_stakes = |name: &str, station: f64| {
                let stake =
                    |&offset: &f64| Stake { alignment: index, distance, name: name.to_owned(), station, offset };
                stakes.extend(offsets.iter().map(stake));
            };
            // A station equation has two stations, and gets a row for each.
            if point.names.contains(&EQUATION) {
                add_stakes("equation back", alignment.stationing.station_before(distance));
            }
            let name = |&code: &&'static str| if code == EQUATION { "equation ahead" } else { view.point_name(code) };
            let names: Vec<&str> = point.names.iter().map(name).collect();
            add_stakes(&names.join(" "), alignment.stationing.station(distance));
        }
    }
    Ok(stakes)
}

impl Stake {
    pub fn csv_cells(&self, view: &View, options: &ExportOptions) -> Vec<String> {
        let decimal_mark = if options.decimal_comma { "," } else { "." };
        self.cells(view, options.angles, |figure| figure.replace('.', decimal_mark), text)
    }

    /// A whole row. `write_figure` is given a number with a decimal point, and `write_name` a name from the file.
    pub fn cells(
        &self,
        view: &View,
        angles: Angles,
        write_figure: impl Fn(String) -> String,
        write_name: fn(&str) -> String,
    ) -> Vec<String> {
        let names = [write_name(&view.network.alignments[self.alignment].label()), self.name.clone()];
        let figures = self.figures(view, angles).map(&write_figure);
        let of_ground = self.ground_figures(view).into_iter().map(&write_figure);
        names.into_iter().chain(figures).chain([write_name(&view.reference_system())]).chain(of_ground).collect()
    }

    /// The ground at the point, and on the centre line how far the profile lies above it. There are no such cells
    /// without a terrain.
    fn ground_figures(&self, view: &View) -> Vec<String> {
        let Some(terrain) = &view.network.terrain else { return Vec::new() };
        let alignment = &view.network.alignments[self.alignment];
        let ground = self.in_project(view, alignment).and_then(|point| terrain.height_at(point));
        let ground = ground.map(|height| shown_height(view.map(), height));
        let height = alignment.sample(self.distance, view.source(), view.map()).z.filter(|_| self.offset == 0.0);
        let fill = height.zip(ground).map(|(height, ground)| height - ground);
        [ground, fill].map(|metres| metres.map(|metres| view.format().number(metres)).unwrap_or_default()).into()
    }

    /// The cells from the station to the cant, with decimal points.
    fn figures(&self, view: &View, angles: Angles) -> impl Iterator<Item = String> + use<> {
        let alignment = &view.network.alignments[self.alignment];
        let format = view.format();
        let sample = alignment.sample(self.distance, view.source(), view.map());
        let point = self.in_project(view, alignment).map(|point| view.map().map_or(point, |map| map.point(point)));
        let position = [
            // With a hyphen, a spreadsheet would work the station out as a sum.
            Some(format.station(self.station).replace('-', "−")),
            Some(format.number(self.offset)),
            point.map(|point| view.coordinate_format().number(point.x)),
            point.map(|point| view.coordinate_format().number(point.y)),
        ];
        let rails = sample.cant_left.zip(sample.cant_right).map(|(left, right)| Rails { left, right });
        let mut of_centre_line = [
            sample.z.map(|height| format.number(height)),
            sample.direction.map(|direction| angles.bearing(direction)),
            sample.curvature.filter(|curvature| curvature.abs() > 1e-7).map(|curvature| format.number(1.0 / curvature)),
            sample.gradient.map(|gradient| view.gradient_unit().number(gradient)),
            rails.map(|rails| format.small().number(rails.applied())),
        ];
        if self.offset != 0.0 {
            of_centre_line.fill(None);
        }
        position.into_iter().chain(of_centre_line).map(Option::unwrap_or_default)
    }

    /// The offset is laid off in project coordinates, since the map may scale lengths.
    fn in_project(&self, view: &View, alignment: &Alignment) -> Option<DVec2> {
        let sample = alignment.sample(self.distance, view.source(), None);
        Some(DVec2::new(sample.x?, sample.y?) + DVec2::from_angle(sample.direction?).perp() * self.offset)
    }
}
