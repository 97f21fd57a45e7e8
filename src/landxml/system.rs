//! Reads the CoordinateSystem element.

use super::document::Node;
use super::resolver::Resolver;
use crate::geo::names;
use crate::model::SystemDetails;

impl Resolver<'_> {
    /// The system's EPSG code, or else its name.
    pub fn system_name(&self, root: &Node) -> Option<String> {
        let system = root.child("CoordinateSystem")?;
        let text = |attribute: &str| self.text(system, attribute);
        let code = text("epsgCode");
        let definition = text("ogcWktCode");
        // One exporter gives the code of the geographic system that its projected system is based on.
        let base = names::wkt_code(names::wkt_part(&definition, &["GEOGCS", "BASEGEOGCRS"]));
        if names::is_projected_wkt(&definition) && base.is_some() && base == names::code(&code) {
            let own_code = names::wkt_code(&definition).map(|code| format!("EPSG:{code}"));
            return own_code.or(names::wkt_name(&definition).map(str::to_owned));
        }
        if !code.trim_start_matches('0').is_empty() {
            return Some(format!("EPSG:{}", code.trim_start_matches("EPSG:")));
        }
        let datum_and_name = format!("{} {}", text("horizontalDatum"), text("horizontalCoordinateSystemName"));
        let in_definition = names::wkt_name(&definition).unwrap_or_default().to_owned();
        let names = [datum_and_name, text("name"), text("desc"), in_definition];
        names.map(|name| name.trim().to_owned()).into_iter().find(|name| !name.is_empty())
    }

    pub fn system_details(&mut self, root: &Node) -> SystemDetails {
        let Some(system) = root.child("CoordinateSystem") else { return SystemDetails::default() };
        let id = Some(self.id(system));
        let first_stated = |attributes: &[&str]| {
            let mut texts = attributes.iter().map(|attribute| self.text(system, attribute));
            texts.find(|text| !text.is_empty()).unwrap_or_default()
        };
        SystemDetails {
            id,
            name: first_stated(&["horizontalCoordinateSystemName", "name", "desc"]),
            well_known_text: first_stated(&["ogcWktCode"]),
            vertical_datum: first_stated(&["verticalDatum", "verticalCoordinateSystemName"]),
            ..SystemDetails::default()
        }
    }
}
