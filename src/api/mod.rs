//! The library's face, which the command line and the JavaScript API share.

pub(crate) mod digest;
mod fix;
mod info;
mod read;
pub(crate) mod records;
mod warnings;

use std::sync::Arc;

use glam::DVec2;
pub use info::{AlignmentInfo, Info, ReferentInfo};

use self::records::Records;
use crate::format::printable;
use crate::ifc::{Evidence, Products};
use crate::landxml::Document;
use crate::model::Network;
use crate::request::count_steps;
use crate::step::CodePage;
use crate::step::Store;
use crate::view::{State, View};
use crate::{
    CheckOptions, CompareOptions, Comparison, Error, Export, ExportOptions, Exported, LocateOptions, Location,
    PropertySet, Report, Sample, SampleOptions,
};

/// The alignments of one file.
pub struct Model {
    pub(crate) network: Network,
    records: Records,
}

impl Model {
    pub(crate) fn from_store(store: Store, products: Products) -> Result<Self, Error> {
        crate::ifc::resolve(store, products)
            .map(|(network, evidence)| Self { network, records: Records::Ifc(Box::new(evidence)) })
    }

    fn from_document(document: Arc<Document>, encoding: Option<&CodePage>) -> Self {
        Self { network: crate::landxml::resolve(&document, encoding), records: Records::LandXml(document) }
    }

    /// Whether it has the record of every linear placement.
    pub(crate) fn is_whole(&self) -> bool {
        self.evidence().is_none_or(|own| own.bare_placements.is_empty())
    }

    /// None for LandXML.
    pub(crate) fn evidence(&self) -> Option<&Evidence> {
        match &self.records {
            Records::Ifc(own) => Some(own),
            Records::LandXml(_) => None,
        }
    }

    /// The same file, with text that is not UTF-8 read in another encoding than Windows-1252. `label` is such as
    /// `shift_jis`, `gbk` or `windows-1251`.
    pub fn with_encoding(&self, label: &str) -> Result<Self, Error> {
        let unknown = || {
            Error::new(format!(
                "\"{}\" is no encoding of IFC text. Name one such as shift_jis, gbk or windows-1251.",
                printable(label)
            ))
        };
        let code_page = CodePage::named(label).ok_or_else(unknown)?;
        let mut store = match &self.records {
            Records::Ifc(own) => own.file.store.clone(),
            Records::LandXml(own) => return Ok(Self::from_document(own.clone(), Some(&code_page))),
        };
        let has_legacy_text = store.not_utf8().next().is_some();
        store.code_page = has_legacy_text.then_some(code_page);
        let mut model = Self::from_store(store, Products::default())?;
        model.network.objects.take_products(&self.network.objects, label);
        if let (Records::Ifc(own), Some(earlier)) = (&mut model.records, self.evidence()) {
            own.bare_placements.clone_from(&earlier.bare_placements);
        }
        Ok(model)
    }

    /// Runs every rule that is not ignored.
    pub fn check(&self, options: &CheckOptions) -> Result<Report, Error> {
        crate::check::check(&self.network, self.evidence(), options)
    }

    /// As [`Model::check`], with only what concerns the design. Fails if the options have no standard and no limit.
    pub fn design(&self, options: &CheckOptions) -> Result<Report, Error> {
        self.check(&options.of_design()?)
    }

    /// The design's terms, each alignment's speeds and what was not judged, as lines of text. Empty without a standard.
    pub fn design_summary(&self, report: &Report) -> Vec<String> {
        View { network: &self.network, report, state: &State::default() }.design_summary()
    }

    /// How another file differs from this one. Either may be IFC or LandXML. Both are checked, for the warnings.
    pub fn compare(&self, other: &Self, options: &CompareOptions) -> Result<Comparison, Error> {
        let unchecked = Report::default();
        self.compare_checked(other, [&unchecked; 2], options)
    }

    /// Each pair's largest differences, as the lines of a table.
    pub fn comparison_summary(&self, comparison: &Comparison) -> Vec<String> {
        let state = State { comparison: Some(comparison.clone().into()), ..State::default() };
        View { network: &self.network, report: &Report::default(), state: &state }
            .comparison_table(0, usize::MAX)
            .lines()
    }

    /// The id of the alignment with that `#id`, GlobalId or name. Fails if there is none, or several.
    pub fn find(&self, key: &str) -> Result<u64, Error> {
        self.network.find(key)
    }

    /// The bytes of a file. `report` gives the findings to list or mark.
    pub fn export(&self, what: Export, report: &Report, options: &ExportOptions) -> Result<Vec<u8>, Error> {
        self.export_with_remarks(what, report, options).map(|own| own.bytes)
    }

    /// As [`Model::export`], and says what the file could not carry over and which geometry errors affect it.
    pub fn export_with_remarks(
        &self,
        what: Export,
        report: &Report,
        options: &ExportOptions,
    ) -> Result<Exported, Error> {
        crate::export::write(&self.network, self.evidence(), what, report, options)
    }

    /// An alignment at one distance.
    pub fn sample(&self, id: u64, distance: f64, options: SampleOptions) -> Result<Sample, Error> {
        let (alignment, map) = self.network.target(id, options)?;
        Ok(alignment.sample(finite(distance, "distance")?, options.source, map))
    }

    /// The distances from the start of an alignment to its end, `step` apart, and the end itself.
    pub fn steps(&self, id: u64, step: f64, options: SampleOptions) -> Result<Vec<f64>, Error> {
        let length = self.network.target(id, options)?.0.curves(options.source).length();
        let count = count_steps(length, step)?;
        Ok((0..=count).map(|i| i as f64 * step).filter(|&distance| distance < length - 1e-6).chain([length]).collect())
    }

    /// The distance, station and offset of a point.
    pub fn locate(&self, id: u64, x: f64, y: f64, options: SampleOptions) -> Result<Location, Error> {
        let (alignment, map) = self.network.target(id, options)?;
        let point = DVec2::new(finite(x, "coordinate")?, finite(y, "coordinate")?);
        let point = map.map_or(point, |map| map.in_project(point));
        let location = alignment.locate(point, options.source);
        location.ok_or_else(|| Error::new(alignment.lacks_plan_to_measure()))
    }

    /// Station, offset and height above the profile for a list of points, or the points for a list of stations and
    /// offsets. The list is CSV as people save it, and the answer is CSV. Fails if the list is ambiguous.
    pub fn locate_points(&self, id: u64, list: &[u8], options: &LocateOptions) -> Result<Exported, Error> {
        let text = crate::input::whole_text(list);
        let mut survey =
            crate::along::survey(&self.network, id, &text, options).map_err(|own| Error::new(own.message))?;
        survey.remarks.extend(crate::input::guessed_encoding(list));
        let scope = crate::export::scope_of_points(&self.network, id, options.sample);
        let warnings = self.caveats(&Report::default())?.of(&scope);
        let bytes = crate::export::located(&self.network, &survey, options.feet, &warnings);
        Ok(Exported { bytes, remarks: survey.remarks, warnings })
    }

    /// The distances that bear a station: none in a gap or beyond the ends, and two in an overlap.
    pub fn distances(&self, id: u64, station: f64) -> Result<Vec<f64>, Error> {
        let alignment = self.network.require(id)?;
        Ok(alignment.stationing.distances(finite(station, "station")?, 0.0, alignment.length()))
    }

    /// A station as the file's users write it: 12+345.678 in metres, 123+45.67 in feet.
    pub fn format_station(&self, station: f64) -> String {
        self.network.format().station(station)
    }

    /// A length in the file's own unit, with its symbol.
    pub fn format_length(&self, metres: f64) -> String {
        self.network.format().length(metres)
    }

    /// The property sets of an alignment, a layout or an `IfcAlignmentSegment`.
    pub fn property_sets(&self, id: u64) -> &[PropertySet] {
        self.network.properties.get(&id).map_or(&[], Vec::as_slice)
    }

    /// The text of a record that the alignments need, or of an object beside them, on one line and safe to print. Others are not kept.
    pub fn record(&self, id: u64) -> Option<String> {
        let Some(store) = self.evidence().map(|own| &own.file.store) else {
            return self.network.excerpt(id).map(|own| own.text.clone());
        };
        let Some(record) = store.get(id) else { return self.network.objects.record(id).map(|own| printable(&own.1)) };
        Some(printable(&store.decode(record.text)) + if record.abridged { "…" } else { "" })
    }
}

fn finite(number: f64, what: &str) -> Result<f64, Error> {
    if number.is_finite() {
        Ok(number)
    } else {
        Err(Error::new(format!("A {what} must be a finite number, not {number}.")))
    }
}
