//! Reads the details of the CoordinateSystem element.

use super::document::Node;
use super::resolver::Resolver;
use crate::model::SystemDetails;

impl Resolver<'_> {
    pub fn system_details(&self, root: &Node) -> SystemDetails {
        let Some(system) = root.child("CoordinateSystem") else { return SystemDetails::default() };
        let first_stated = |attributes: &[&str]| {
            let mut texts = attributes.iter().map(|attribute| self.text(system, attribute));
            texts.find(|text| !text.is_empty()).unwrap_or_default()
        };
        SystemDetails {
            name: first_stated(&["horizontalCoordinateSystemName", "name", "desc"]),
            well_known_text: first_stated(&["ogcWktCode"]),
            vertical_datum: first_stated(&["verticalDatum", "verticalCoordinateSystemName"]),
        }
    }
}
