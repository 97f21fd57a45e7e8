//! Tells where on Earth a file lies, and lets the user name its coordinate system.

use serde::Serialize;

use crate::format::{country, printable, unit_name};
use crate::geo::{System, names};
use crate::model::Unplaced;
use crate::{Error, Model};

/// A coordinate system of the EPSG table, and where it puts the line.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SystemInfo {
    /// Such as `EPSG:25832`.
    pub code: String,
    /// Such as `ETRS89 / UTM zone 32N`.
    pub name: &'static str,
    /// The system's own unit, such as `metre`. It may differ from the file's.
    pub unit: String,
    /// Where it is meant to be used.
    pub area: &'static str,
    /// Whether the user has chosen it, in place of what the file names.
    pub is_chosen: bool,
    /// Where the first alignment starts, in degrees on WGS 84. None if that cannot be calculated.
    pub longitude: Option<f64>,
    /// As `longitude`.
    pub latitude: Option<f64>,
    /// The country there. Near a border several are named, and at sea none.
    pub country: Option<String>,
}

impl Model {
    /// Names the coordinate system by its code, such as `EPSG:25832`, in place of any that the file names. No coordinate
    /// changes. In a file without a map conversion, the project's coordinates are then taken to be those of the map.
    /// [`Model::fix`] and the exports write the system.
    pub fn set_crs(&mut self, code: &str) -> Result<(), Error> {
        let is_one_number = names::numbers(code).filter(|digits| digits.len() >= 4).count() == 1;
        let number = names::code(code).filter(|_| is_one_number).ok_or_else(|| {
            Error::new(format!(
                "A coordinate system is given as one code such as EPSG:25832, not \"{}\".",
                printable(code)
            ))
        })?;
        let refusal = |why: Unplaced| Error::new(why.sentence(&self.network));
        let system = System::find(number).ok_or_else(|| refusal(Unplaced::UnknownCode(number)))?;
        system.grid().ok_or_else(|| refusal(Unplaced::NoGrid(system.code)))?;
        self.network.choose_system(system);
        Ok(())
    }

    /// Gives another reading of the same file the system that was chosen for this one.
    pub(crate) fn pass_system_to(&self, other: &mut Self) {
        if let Some(choice) = &self.network.system.choice {
            other.network.choose_system(choice.system);
        }
    }

    /// The projected system whose EPSG code the file states, or that [`Model::set_crs`] has set.
    pub fn system(&self) -> Option<SystemInfo> {
        let network = &self.network;
        let system = network.known_system().ok()?;
        let position =
            network.georeference().ok().and_then(|georeference| georeference.position(network.start_point()?));
        Some(SystemInfo {
            code: system.identifier(),
            name: system.name,
            unit: unit_name(system.grid()?.unit?),
            area: system.area_name,
            is_chosen: network.system.choice.is_some(),
            longitude: position.map(|position| position.longitude),
            latitude: position.map(|position| position.latitude),
            country: position.and_then(country),
        })
    }

    /// A sentence on what longitudes and latitudes are calculated from, and how accurate they are. Fails if they cannot
    /// be calculated.
    pub fn geographic_remark(&self) -> Result<String, Error> {
        Ok(self.network.origin_of_positions(&self.network.require_georeference()?))
    }
}
