//! Converts between distances, stations and coordinates on one alignment.

use glam::DVec2;

use crate::model::shown_height;
use crate::request::count_steps;
use crate::{Error, Exported, LocateOptions, Location, Model, Report, Sample, SampleOptions};

/// Metres. A step that is nearer than this to the end would repeat the end.
const SAME_DISTANCE: f64 = 1e-6;

impl Model {
    /// An alignment at one distance.
    pub fn sample(&self, id: u64, distance: f64, options: SampleOptions) -> Result<Sample, Error> {
        let (alignment, map) = self.network.target(id, options)?;
        let mut sample = alignment.sample(finite(distance, "distance")?, options.source, map);
        if alignment.is_on_terrain() {
            sample.ground =
                self.network.ground_along(alignment, distance, options.source).map(|height| shown_height(map, height));
        }
        if options.geographic {
            let position = self.network.require_georeference()?.position_along(alignment, distance, options.source);
            sample.longitude = position.map(|position| position.longitude);
            sample.latitude = position.map(|position| position.latitude);
        }
        Ok(sample)
    }

    /// The distances from the start of an alignment to its end, `step` apart, and the end itself.
    pub fn steps(&self, id: u64, step: f64, options: SampleOptions) -> Result<Vec<f64>, Error> {
        let (alignment, _) = self.network.target(id, options)?;
        let length = alignment.curves(options.source).length();
        let count = count_steps(length, step)?;
        let multiples = (0..=count).map(|index| index as f64 * step);
        Ok(multiples.filter(|&distance| distance < length - SAME_DISTANCE).chain([length]).collect())
    }

    /// The distance, station and offset of a point.
    pub fn locate(&self, id: u64, x: f64, y: f64, options: SampleOptions) -> Result<Location, Error> {
        let (alignment, map) = self.network.target(id, options)?;
        let point = DVec2::new(finite(x, "coordinate")?, finite(y, "coordinate")?);
        let point = map.map_or(point, |map| map.in_project(point));
        let location =
            alignment.locate(point, options.source).ok_or_else(|| Error::new(alignment.lacks_plan_to_measure()))?;
        Ok(Location { ground: self.network.ground_at(point).map(|height| shown_height(map, height)), ..location })
    }

    /// Station, offset and height above the profile for a list of points, or the points for a list of stations and
    /// offsets. The list and the result are CSV. Fails if the list is ambiguous.
    pub fn locate_points(&self, id: u64, list: &[u8], options: &LocateOptions) -> Result<Exported, Error> {
        let text = crate::input::whole_text(list);
        let mut survey = crate::along::survey(&self.network, id, &text, options)
            .map_err(|refusal| Error::new(refusal.message(options.columns_flag)))?;
        survey.remarks.extend(crate::input::guessed_encoding(list));
        let scope = crate::export::scope_of_points(&self.network, id, options.sample);
        let warnings = self.caveats(&Report::default())?.of(&scope);
        let bytes =
            crate::export::located(&self.network, &survey, self.network.shown_format(Some(options.feet)), &warnings);
        Ok(Exported { bytes, remarks: survey.remarks, warnings })
    }

    /// The distances that have this station. There are none in the gap of a station equation or beyond the ends, and
    /// two where an equation makes stations overlap.
    pub fn distances(&self, id: u64, station: f64) -> Result<Vec<f64>, Error> {
        let alignment = self.network.require(id)?;
        Ok(alignment.stationing.distances(finite(station, "station")?, 0.0, alignment.length()))
    }

    /// A station as the file's users write it: 12+345.678 in metres, 123+45.67 in feet.
    pub fn format_station(&self, station: f64) -> String {
        self.network.format().station(station)
    }

    /// Reads a station in feet, in metres or in the file's unit, and gives it in metres. Only for the command line.
    #[doc(hidden)]
    pub fn parse_station(&self, text: &str, feet: Option<bool>) -> Option<f64> {
        self.network.shown_format(feet).parse_station(text)
    }

    /// A length in the file's own unit, with its symbol.
    pub fn format_length(&self, metres: f64) -> String {
        self.network.format().length(metres)
    }
}

fn finite(number: f64, what: &str) -> Result<f64, Error> {
    if number.is_finite() {
        Ok(number)
    } else {
        Err(Error::new(format!("A {what} must be a finite number, not {number}.")))
    }
}
