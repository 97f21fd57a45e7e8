//! Reads the details of the coordinate reference system.

use super::Kind;
use super::file::File;
use crate::model::{MapConversion, SystemDetails};

/// Of IfcCoordinateOperation.
const TARGET_CRS: usize = 1;
/// Of IfcProjectedCRS.
const NAME: usize = 0;
const DESCRIPTION: usize = 1;
const VERTICAL_DATUM: usize = 3;
/// Of IfcWellKnownText.
const TEXT: usize = 0;
const DESCRIBED_SYSTEM: usize = 1;

/// Describes the system that `map` leads to, or else the file's first.
pub fn details(file: &File, map: Option<MapConversion>) -> SystemDetails {
    let target = map.and_then(|map| file.reference(map.id, TARGET_CRS));
    let id = target.or(file.all(Kind::ProjectedCRS).first().copied());
    let Some(system) = id.and_then(|id| file.entity(id)) else { return SystemDetails::default() };
    let mut definitions = file.all(Kind::WellKnownText).iter().filter_map(|&id| file.entity(id));
    let definition = definitions.find(|definition| definition.id_at(DESCRIBED_SYSTEM) == Some(system.id));
    // Before IFC 4.3 had a record for it, well-known text was put into the name or the description.
    let inline =
        [NAME, DESCRIPTION].into_iter().filter_map(|index| system.text(index)).find(|text| text.contains("[\""));
    SystemDetails {
        name: system.text(DESCRIPTION).filter(|text| !text.contains("[\"")).unwrap_or_default(),
        well_known_text: definition.and_then(|definition| definition.text(TEXT)).or(inline).unwrap_or_default(),
        vertical_datum: system.text(VERTICAL_DATUM).filter(|_| system.kind == Kind::ProjectedCRS).unwrap_or_default(),
    }
}
