//! Writes the coordinate system and the map conversion, in the form that buildingSMART's rules want.

use glam::{DVec2, DVec3};

use super::units::{Quantity, Unit};
use super::{NOT_IN_SOURCE, NewFile};
use crate::format::{printable, unit_name};
use crate::geo::{System, names, tables};
use crate::ifc::crs_attribute::{GEODETIC_DATUM, MAP_PROJECTION, MAP_ZONE, VERTICAL_DATUM};
use crate::ifc::{is_valid_code, system_for_datum};
use crate::model::{FOOT, MapConversion, SURVEY_FOOT, Unplaced};
use crate::step::{quoted, real};
use crate::write::Ref;

const FEET: [Unit; 2] = [Unit { name: "foot", size: FOOT }, Unit { name: "US survey foot", size: SURVEY_FOOT }];
/// Two units that differ by a smaller share are two kinds of foot, or one foot with a rounded size.
const SIMILAR_UNITS: f64 = 1e-5;
const ASK_FOR_CODE: &str = "To give the file an EPSG code, choose the system (--crs) and export again.";

/// How the new file identifies its system.
enum Identity {
    Code(String),
    WellKnownText(String),
}

impl NewFile<'_> {
    pub(super) fn georeference(&mut self, context: Ref, length_unit: Ref) {
        let network = self.network;
        match (network.map, &network.crs) {
            (Some(map), _) => self.map_conversion(map, context, length_unit),
            (None, Some(_)) if network.is_drawn_on_map() => {
                let unit = self.writer.unit;
                let identity =
                    MapConversion { id: NOT_IN_SOURCE, unit, scale: DVec3::ONE, axis: DVec2::X, shift: DVec3::ZERO };
                self.map_conversion(identity, context, length_unit);
            }
            (None, Some(crs)) if !network.system.states_conversion => self.remarks.push(format!(
                "The coordinate system {} is left out, because the file has no map conversion. If its coordinates are \
                 those of the map, choose the system (--crs) and export again.",
                printable(crs)
            )),
            (None, Some(crs)) => {
                self.remarks.push(format!(
                    "The coordinate system {} is left out, because the file has no map conversion that can be used.",
                    printable(crs)
                ));
            }
            (None, None) => {}
        }
    }

    fn map_conversion(&mut self, map: MapConversion, context: Ref, length_unit: Ref) {
        let map_unit = self.map_unit(map);
        let crs = self.projected_crs(map_unit, length_unit);
        let shift = map.shift / map_unit;
        // IFC's Scale converts from the project's length unit to the map's. The scale of the grid is stated apart.
        let mut numbers = vec![shift.x, shift.y, shift.z, map.axis.x, map.axis.y, self.writer.unit / map_unit];
        let entity = if map.scale.abs_diff_eq(DVec3::ONE, 1e-14) {
            "IFCMAPCONVERSION"
        } else {
            numbers.extend(map.scale.to_array());
            "IFCMAPCONVERSIONSCALED"
        };
        let numbers: Vec<String> = numbers.into_iter().map(real).collect();
        self.writer.add(format!("{entity}({context},{crs},{})", numbers.join(",")));
    }

    /// That of the system, unless it is nearly the source's. The source's numbers are then probably in the system's
    /// unit already, and converting them would move the line by metres.
    fn map_unit(&mut self, map: MapConversion) -> f64 {
        let Some(unit) = self.network.known_system().ok().and_then(|system| system.grid()?.unit) else {
            return map.unit;
        };
        let difference = (map.unit / unit - 1.0).abs();
        if difference > SIMILAR_UNITS {
            return FEET.iter().map(|foot| foot.size).find(|foot| (foot / unit - 1.0).abs() < 1e-9).unwrap_or(unit);
        }
        if difference > 1e-9 {
            self.remarks.push(format!(
                "The unit of the map coordinates ({}) is not exactly that of the coordinate system ({}), so the new \
                 file gets a warning from rule GRF005. Export the source in the system's unit.",
                unit_name(map.unit),
                unit_name(unit)
            ));
        }
        map.unit
    }

    fn projected_crs(&mut self, map_unit: f64, length_unit: Ref) -> Ref {
        let map_unit = if map_unit == self.writer.unit {
            length_unit
        } else {
            let foot = FEET.into_iter().find(|foot| (foot.size / map_unit - 1.0).abs() < 1e-7);
            self.unit(Quantity::LENGTH, Unit { name: foot.map_or("map unit", |foot| foot.name), size: map_unit })
        };
        let stated = &self.network.system;
        // The source's details describe its own system, and not one that the user has chosen instead.
        let original = self.source_file().filter(|_| stated.choice.is_none()).and_then(|file| file.entity(stated.id?));
        let detail = |attribute| original.as_ref().and_then(|crs| crs.text(attribute)).unwrap_or_default();
        let vertical_datum = match self.network.known_system() {
            Ok(system) => self.network.vertical_datum_beside(system),
            Err(_) => stated.vertical_datum.clone(),
        };
        let details = [
            stated.choice.as_ref().map_or(stated.name.clone(), |choice| choice.system.name.to_owned()),
            self.datum(detail(GEODETIC_DATUM), GEODETIC_DATUM),
            self.datum(vertical_datum, VERTICAL_DATUM),
            detail(MAP_PROJECTION),
            detail(MAP_ZONE),
        ];
        let details = details.map(|text| quoted(&text)).join(",");
        match self.identity() {
            Identity::Code(code) => self.writer.add(format!("IFCPROJECTEDCRS({},{details},{map_unit})", quoted(&code))),
            Identity::WellKnownText(text) => {
                let crs = self.writer.add(format!("IFCPROJECTEDCRS('WKT',{details},{map_unit})"));
                self.writer.add(format!("IFCWELLKNOWNTEXT({},{crs})", quoted(&text)));
                crs
            }
        }
    }

    fn identity(&mut self) -> Identity {
        let network = self.network;
        let text = &network.system.well_known_text;
        let name = network.crs.as_deref().unwrap_or("Unknown");
        let is_named_by_code = names::stated_code(name).is_some();
        match network.known_system() {
            Ok(system) if is_named_by_code || !names::is_wkt(text) => {
                if system.is_deprecated {
                    self.remarks.push(format!(
                        "EPSG has withdrawn {}, so the new file fails rule GRF004. Choose the system that has replaced \
                         it (--crs), and export again.",
                        system.label()
                    ));
                }
                Identity::Code(system.identifier())
            }
            _ if names::is_wkt(text) => Identity::WellKnownText(text.trim().to_owned()),
            Err(Unplaced::TableMissing) => Identity::Code(name.to_owned()),
            unknown => {
                let why = unknown.err().map(|why| why.sentence(network)).unwrap_or_default();
                self.remarks.push(format!("{why} The new file declares a local grid in its place. {ASK_FOR_CODE}"));
                Identity::WellKnownText(local_grid(name, network.map_unit()))
            }
        }
    }

    /// The text for a GeodeticDatum or a VerticalDatum. A code that buildingSMART's rules refuse is replaced or left out.
    fn datum(&mut self, text: String, attribute: usize) -> String {
        let system = names::exact_code(&text).and_then(System::find);
        let is_right_kind = attribute == GEODETIC_DATUM || system.is_some_and(System::has_heights);
        if !text.starts_with("EPSG:") || !tables::are_loaded() || is_valid_code(&text) && is_right_kind {
            return text;
        }
        system_for_datum(&text, attribute).map(System::identifier).unwrap_or_else(|| {
            let what = if attribute == GEODETIC_DATUM { "geodetic" } else { "vertical" };
            self.remarks.push(format!(
                "The {what} datum \"{}\" is left out, because it is not the code of such a system.",
                printable(&text)
            ));
            String::new()
        })
    }
}

/// Well-known text for a grid that has a name, but no known relation to the Earth.
fn local_grid(name: &str, unit: f64) -> String {
    let name = name.replace('"', "'");
    format!(
        "ENGCRS[\"{name}\",EDATUM[\"Unknown\"],CS[Cartesian,2],AXIS[\"easting\",east],AXIS[\"northing\",north],\
         LENGTHUNIT[\"{}\",{unit}]]",
        unit_name(unit)
    )
}
