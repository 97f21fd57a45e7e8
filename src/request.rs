//! Validates what a user asks for, such as an alignment by its name or a step between points, and words the errors.

use crate::error::Error;
use crate::format::{Format, printable};
use crate::model::{Alignment, Georeference, MapConversion, Network, Source};

/// The most points that one request may ask for.
const MAX_SAMPLES: usize = 2_000_000;
/// The most alignments that an error message lists.
const MOST_LISTED: usize = 20;

/// Which description to sample, and in which coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SampleOptions {
    /// The design parameters (layouts) or the geometry.
    pub source: Source,
    /// Map coordinates in place of the project's.
    pub map: bool,
    /// Adds longitude and latitude to a sample. That needs a coordinate system with an EPSG code.
    pub geographic: bool,
}

impl Network {
    pub fn require(&self, id: u64) -> Result<&Alignment, Error> {
        self.alignment(id).ok_or_else(|| self.unknown(&format!("There is no alignment #{id}")))
    }

    fn unknown(&self, what: &str) -> Error {
        let all = &self.alignments;
        let names: Vec<String> = all
            .iter()
            .take(MOST_LISTED)
            .map(|alignment| format!("#{} \"{}\"", alignment.id, printable(&alignment.name)))
            .collect();
        Error::new(match all.len() {
            0 => "The file contains no alignment.".to_owned(),
            count => format!(
                "{what}. The file has {}{}.",
                names.join(", "),
                if count > MOST_LISTED { " and more" } else { "" }
            ),
        })
    }

    /// The id of the alignment with that `#id`, GlobalId or name. Fails if there is none, or several.
    pub fn find(&self, key: &str) -> Result<u64, Error> {
        let number: Option<u64> = key.strip_prefix('#').unwrap_or(key).parse().ok();
        let tests: [&dyn Fn(&Alignment) -> bool; 4] = [
            &|alignment| key.starts_with('#') && Some(alignment.id) == number,
            &|alignment| alignment.global_id == key,
            &|alignment| alignment.name == key,
            &|alignment| Some(alignment.id) == number,
        ];
        for test in tests {
            let ids: Vec<u64> = self
                .alignments
                .iter()
                .filter(|alignment| test(alignment))
                .map(|alignment| alignment.id)
                .take(MOST_LISTED)
                .collect();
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
    pub fn target(&self, id: u64, options: SampleOptions) -> Result<(&Alignment, Option<&MapConversion>), Error> {
        let alignment = self.require(id)?;
        if alignment.curves(options.source).is_empty() {
            let what = match options.source {
                Source::Auto => "no design parameters or geometry",
                Source::Layout => "no design parameters",
                Source::Geometry => "no geometry",
            };
            return Err(Error::new(format!("Alignment \"{}\" has {what} that can be read.", alignment.label())));
        }
        Ok((alignment, self.conversion(options)?))
    }

    /// The alignment whose profile to use: the only child with a profile if `alignment` has none, or else `alignment`.
    pub fn with_profile<'a>(&'a self, alignment: &'a Alignment) -> &'a Alignment {
        let mut children =
            self.children(alignment).filter(|child| child.plan_parent().is_some() && child.preferred.profile.is_some());
        children
            .next()
            .filter(|_| alignment.preferred.profile.is_none() && children.next().is_none())
            .unwrap_or(alignment)
    }

    /// The units for display. `feet` chooses between feet and metres, and None keeps those of the file.
    pub fn shown_format(&self, feet: Option<bool>) -> Format {
        let of_file = self.format().for_drawing();
        match feet {
            Some(true) if !of_file.is_imperial() => Format::FEET,
            Some(false) => Format::METRES,
            _ => of_file,
        }
    }

    /// Fails if longitude and latitude cannot be calculated.
    pub fn require_georeference(&self) -> Result<Georeference, Error> {
        self.georeference().map_err(|why| {
            let mut sentences = vec![why.sentence(self)];
            if why.needs_choice() {
                sentences.push("For longitude and latitude, choose the system, as with --crs EPSG:25832.".to_owned());
                sentences.extend(self.suggested_system());
            }
            Error::new(sentences.join(" "))
        })
    }

    /// The conversion that the options ask for. Fails if there is none.
    pub fn conversion(&self, options: SampleOptions) -> Result<Option<&MapConversion>, Error> {
        match &self.map {
            None if options.map && !self.is_drawn_on_map() => {
                Err(Error::new("The file has no conversion to map coordinates."))
            }
            map => Ok(map.as_ref().filter(|_| options.map)),
        }
    }
}

/// How many steps fit into a length, unless the step is invalid or gives too many points.
pub fn count_steps(length: f64, step: f64) -> Result<usize, Error> {
    if !(step > 0.0 && step.is_finite()) {
        return Err(Error::new(format!("A step must be a positive number, not {step}.")));
    }
    match (length / step) as usize {
        count @ ..MAX_SAMPLES => Ok(count),
        _ => Err(Error::new(format!(
            "That step gives more than {MAX_SAMPLES} points, which is the limit. Use a longer step."
        ))),
    }
}
