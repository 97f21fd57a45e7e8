//! The library's face, which the command line and the JavaScript API share.

mod info;
mod read;

use glam::DVec2;
pub use info::{AlignmentInfo, Info, ReferentInfo};

use crate::ifc::Evidence;
use crate::model::{Alignment, Format, MapConversion, Network, printable};
use crate::step::{Store, decode_bytes};
use crate::{CheckOptions, Error, Location, PropertySet, Report, Sample, Source};

/// The most points that one request may ask for.
pub const MAX_SAMPLES: usize = 2_000_000;

/// Which description to sample, and in which coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SampleOptions {
    /// The layouts or the geometry.
    pub source: Source,
    /// Map coordinates in place of the project's.
    pub map: bool,
}

/// The alignments of one file.
pub struct Model {
    pub(crate) network: Network,
    pub(crate) evidence: Evidence,
}

impl Model {
    pub(crate) fn from_store(store: Store) -> Result<Self, Error> {
        crate::ifc::resolve(store).map(|(network, evidence)| Self { network, evidence })
    }

    /// Runs every rule that is not ignored.
    pub fn check(&self, options: &CheckOptions) -> Result<Report, Error> {
        crate::check::check(&self.network, &self.evidence, options)
    }

    pub(crate) fn alignment(&self, id: u64) -> Result<&Alignment, Error> {
        self.network.alignment(id).ok_or_else(|| self.unknown(&format!("There is no alignment #{id}")))
    }

    fn unknown(&self, what: &str) -> Error {
        let all = &self.network.alignments;
        let names: Vec<String> =
            all.iter().take(20).map(|own| format!("#{} \"{}\"", own.id, printable(&own.name))).collect();
        Error::new(match all.len() {
            0 => "The file holds no alignment.".to_owned(),
            count => format!("{what}. The file has {}{}.", names.join(", "), if count > 20 { " and more" } else { "" }),
        })
    }

    /// The id of the alignment with that `#id`, GlobalId or name. Fails if there is none, or several.
    pub fn find(&self, key: &str) -> Result<u64, Error> {
        let number: Option<u64> = key.strip_prefix('#').unwrap_or(key).parse().ok();
        let tests: [&dyn Fn(&Alignment) -> bool; 4] = [
            &|own| key.starts_with('#') && Some(own.id) == number,
            &|own| own.global_id == key,
            &|own| own.name == key,
            &|own| Some(own.id) == number,
        ];
        for test in tests {
            let ids: Vec<u64> =
                self.network.alignments.iter().filter(|own| test(own)).map(|own| own.id).take(20).collect();
            match ids[..] {
                [] => {}
                [id] => return Ok(id),
                _ => {
                    let ids: Vec<String> = ids.iter().map(|id| format!("#{id}")).collect();
                    return Err(Error::new(format!(
                        "Several alignments are called \"{}\". Choose one of {}.",
                        printable(key),
                        ids.join(", ")
                    )));
                }
            }
        }
        Err(self.unknown(&format!("There is no alignment \"{}\"", printable(key))))
    }

    /// The alignment, and the conversion that the options ask for. Fails if it lacks what they ask for.
    pub(crate) fn target(
        &self,
        id: u64,
        options: SampleOptions,
    ) -> Result<(&Alignment, Option<&MapConversion>), Error> {
        let alignment = self.alignment(id)?;
        if alignment.curves(options.source).is_empty() {
            let what = match options.source {
                Source::Auto => "neither layouts nor geometry",
                Source::Layout => "no layouts",
                Source::Geometry => "no geometry",
            };
            return Err(Error::new(format!("Alignment \"{}\" has {what} that can be read.", alignment.label())));
        }
        match &self.network.map {
            None if options.map => Err(Error::new("The file has no conversion to map coordinates.")),
            map => Ok((alignment, map.as_ref().filter(|_| options.map))),
        }
    }

    /// An alignment at one distance.
    pub fn sample(&self, id: u64, distance: f64, options: SampleOptions) -> Result<Sample, Error> {
        let (alignment, map) = self.target(id, options)?;
        Ok(alignment.sample(finite(distance, "distance")?, options.source, map))
    }

    /// The distances from the start of an alignment to its end, `step` apart, and the end itself.
    pub fn steps(&self, id: u64, step: f64, options: SampleOptions) -> Result<Vec<f64>, Error> {
        let length = self.target(id, options)?.0.curves(options.source).length();
        let count = count_steps(length, step)?;
        Ok((0..=count).map(|i| i as f64 * step).filter(|&distance| distance < length - 1e-6).chain([length]).collect())
    }

    /// The distance, station and offset of a point.
    pub fn locate(&self, id: u64, x: f64, y: f64, options: SampleOptions) -> Result<Location, Error> {
        let (alignment, map) = self.target(id, options)?;
        let point = DVec2::new(finite(x, "coordinate")?, finite(y, "coordinate")?);
        let point = map.map_or(point, |map| map.affine().matrix2.inverse() * (point - map.shift.truncate()));
        let location = alignment.locate(point, options.source);
        location.ok_or_else(|| Error::new(format!("Alignment \"{}\" has no plan to measure from.", alignment.label())))
    }

    /// The distances that bear a station: none in a gap or beyond the ends, and two in an overlap.
    pub fn distances(&self, id: u64, station: f64) -> Result<Vec<f64>, Error> {
        let alignment = self.alignment(id)?;
        Ok(alignment.stationing.distances(finite(station, "station")?, 0.0, alignment.length()))
    }

    /// A station as the file's users write it: 12+345.678 in metres, 123+45.67 in feet.
    pub fn format_station(&self, station: f64) -> String {
        self.format().station(station)
    }

    /// A length in the file's own unit, with its symbol.
    pub fn format_length(&self, metres: f64) -> String {
        self.format().length(metres)
    }

    pub(crate) fn format(&self) -> Format {
        Format::of_file(&self.network.length_unit)
    }

    /// The property sets of an alignment, a layout or an `IfcAlignmentSegment`.
    pub fn property_sets(&self, id: u64) -> &[PropertySet] {
        self.network.properties.get(&id).map_or(&[], Vec::as_slice)
    }

    /// The text of a record that the alignments need, on one line and safe to print. Others are not kept.
    pub fn record(&self, id: u64) -> Option<String> {
        let record = self.evidence.file.store.get(id)?;
        Some(printable(&decode_bytes(record.text)) + if record.abridged { "…" } else { "" })
    }
}

fn finite(number: f64, what: &str) -> Result<f64, Error> {
    if number.is_finite() {
        Ok(number)
    } else {
        Err(Error::new(format!("A {what} must be a finite number, not {number}.")))
    }
}

/// How many steps fit into a length, if that is a fair request.
pub fn count_steps(length: f64, step: f64) -> Result<usize, Error> {
    if !(step > 0.0 && step.is_finite()) {
        return Err(Error::new(format!("A step must be a positive number, not {step}.")));
    }
    match (length / step) as usize {
        count @ ..MAX_SAMPLES => Ok(count),
        _ => Err(Error::new(format!(
            "That step gives more than {MAX_SAMPLES} points, which is the limit. Take a longer one."
        ))),
    }
}
