//! Reads the records of coordinate reference systems, and knows which of their mistakes have one certain correction.

use super::Kind;
use super::file::File;
use crate::geo::{System, SystemKind, names};
use crate::model::{Id, MapConversion, SystemDetails};

/// The indices of attributes in an `IfcProjectedCRS`. An `IfcGeographicCRS` has the first three too.
pub mod crs_attribute {
    pub const NAME: usize = 0;
    pub const DESCRIPTION: usize = 1;
    pub const GEODETIC_DATUM: usize = 2;
    pub const VERTICAL_DATUM: usize = 3;
    pub const MAP_PROJECTION: usize = 4;
    pub const MAP_ZONE: usize = 5;
    pub const MAP_UNIT: usize = 6;
}

/// The indices of attributes in a map conversion. An `IfcRigidOperation` has the first four too.
pub mod operation_attribute {
    pub const SOURCE_CRS: usize = 0;
    pub const TARGET_CRS: usize = 1;
    pub const EASTINGS: usize = 2;
    pub const NORTHINGS: usize = 3;
    pub const X_AXIS_ABSCISSA: usize = 5;
    pub const SCALE: usize = 7;
}

// The indices of attributes in an `IfcWellKnownText`.
const TEXT: usize = 0;
const DESCRIBED_SYSTEM: usize = 1;

/// One `IfcProjectedCRS` or `IfcGeographicCRS`. A text is empty where it is not stated.
pub struct SystemRecord {
    pub id: Id,
    pub name: String,
    pub description: String,
    pub geodetic_datum: String,
    pub vertical_datum: String,
    /// Its `IfcWellKnownText`.
    pub text_record: Option<Id>,
    /// From that record, or else from its name or description, where exporters put it before IFC had that record.
    pub well_known_text: String,
}

impl SystemRecord {
    /// The name that buildingSMART's rules want, if the record itself says which system is meant.
    pub fn certain_name(&self) -> Option<String> {
        let code = names::stated_code(&self.name).filter(|_| !names::is_wkt(&self.name));
        let is_one_code = names::numbers(&self.name).filter(|digits| digits.len() >= 4).count() == 1;
        match code {
            None => names::is_wkt(&self.well_known_text).then(|| "WKT".to_owned()),
            Some(_) if self.text_record.is_some() => {
                (names::wkt_code(&self.well_known_text) == code).then(|| "WKT".to_owned())
            }
            Some(code) => System::find(code).filter(|_| is_one_code).map(System::identifier),
        }
    }
}

/// Whether buildingSMART takes the text for the code of a reference system. It accepts no withdrawn code.
pub fn is_valid_code(text: &str) -> bool {
    names::exact_code(text).and_then(System::find).is_some_and(|system| !system.is_deprecated)
}

/// The system that is meant where a GeodeticDatum or VerticalDatum gives the code of the datum itself.
pub fn system_for_datum(text: &str, attribute: usize) -> Option<System> {
    let kind = if attribute == crs_attribute::VERTICAL_DATUM { SystemKind::Vertical } else { SystemKind::Geodetic };
    System::of_datum(names::exact_code(text)?, kind)
}

impl File {
    /// The ids of all map conversions and rigid operations.
    pub fn operations(&self) -> impl Iterator<Item = Id> {
        let kinds = [Kind::MapConversion, Kind::MapConversionScaled, Kind::RigidOperation];
        kinds.into_iter().flat_map(|kind| self.all(kind)).copied()
    }

    /// The coordinate operation that starts from a representation context.
    pub fn operation_of(&self, context: Id) -> Option<Id> {
        self.operations().find(|&id| self.reference(id, operation_attribute::SOURCE_CRS) == Some(context))
    }

    pub fn systems(&self) -> impl Iterator<Item = SystemRecord> {
        let ids = [Kind::ProjectedCRS, Kind::GeographicCRS].into_iter().flat_map(|kind| self.all(kind));
        ids.filter_map(|&id| self.system(id))
    }

    pub fn system(&self, id: Id) -> Option<SystemRecord> {
        use crs_attribute::*;
        let record = self.entity(id)?;
        let text = |index: usize| record.text(index).unwrap_or_default();
        let mut text_records = self.all(Kind::WellKnownText).iter().copied();
        let text_record = text_records.find(|&text| self.reference(text, DESCRIBED_SYSTEM) == Some(id));
        let inline = || [NAME, DESCRIPTION].map(text).into_iter().find(|text| text.contains("[\""));
        let well_known_text = text_record.and_then(|id| self.entity(id)?.text(TEXT)).or_else(inline);
        Some(SystemRecord {
            id,
            name: text(NAME),
            description: text(DESCRIPTION),
            geodetic_datum: text(GEODETIC_DATUM),
            vertical_datum: if record.kind == Kind::ProjectedCRS { text(VERTICAL_DATUM) } else { String::new() },
            text_record,
            well_known_text: well_known_text.unwrap_or_default(),
        })
    }
}

impl SystemRecord {
    /// What to call it. For one that is given as well-known text, that is the name inside the text.
    pub(super) fn shown_name(&self) -> Option<String> {
        let own = if self.name.eq_ignore_ascii_case("WKT") { "" } else { &self.name };
        let texts = [own, &self.well_known_text, &self.description, &self.name];
        let text = texts.into_iter().find(|text| !text.trim().is_empty())?;
        Some(names::wkt_name(text).unwrap_or(text).to_owned())
    }
}

/// What the file says of its place on the Earth.
pub struct Georeferencing {
    pub system: Option<SystemRecord>,
    pub map: Option<MapConversion>,
}

impl Georeferencing {
    pub(super) fn details(self, file: &File) -> SystemDetails {
        let details = SystemDetails { states_conversion: file.operations().next().is_some(), ..Default::default() };
        let Some(system) = self.system else { return details };
        SystemDetails {
            id: Some(system.id),
            name: if system.description.contains("[\"") { String::new() } else { system.description },
            well_known_text: system.well_known_text,
            vertical_datum: system.vertical_datum,
            ..details
        }
    }
}
