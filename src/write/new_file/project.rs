//! Writes the project, with its units, its representation context and its map conversion.

use std::ops::RangeInclusive;

use glam::{DAffine3, DVec2, DVec3};

use super::units::{Quantity, Unit};
use super::{NOT_IN_SOURCE, NewFile};
use crate::ifc::Kind;
use crate::model::{FOOT, MapConversion, SURVEY_FOOT};
use crate::step::{list, quoted, real};
use crate::write::Ref;

/// The position of the attribute in an `IfcMapConversion`.
const TARGET_CRS: usize = 1;
/// The attributes of an `IfcProjectedCRS` from Description to MapZone.
const CRS_DETAILS: RangeInclusive<usize> = 1..=5;

const FEET: [Unit; 2] = [Unit { name: "foot", size: FOOT }, Unit { name: "US survey foot", size: SURVEY_FOOT }];

impl NewFile<'_> {
    /// `precision` is in metres.
    pub(super) fn project(&mut self, angle_unit: Unit, precision: f64) -> Ref {
        let network = self.network;
        let original = self.source_file().and_then(|file| file.all(Kind::Project).first().copied());

        let length_unit = Unit { name: &network.length_unit.name, size: network.length_unit.metres };
        let length_unit = self.unit(Quantity::LENGTH, length_unit);
        let mut units = vec![length_unit, self.unit(Quantity::ANGLE, angle_unit)];
        if let Some(original) = original {
            units.extend(self.copy_other_units(original));
        }
        let units = self.writer.add(format!("IFCUNITASSIGNMENT({})", list(units)));

        let world = self.writer.axes(DAffine3::IDENTITY);
        let precision = self.writer.length(precision);
        let model = self.writer.add(format!("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,{precision},{world},$)"));
        let subcontext =
            format!("IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Axis','Model',*,*,*,*,{model},$,.MODEL_VIEW.,$)");
        self.context = self.writer.add(subcontext);
        self.georeference(model, length_unit);

        let name = if network.project.is_empty() { "Alignments" } else { &network.project };
        self.object(Kind::Project, original.unwrap_or(NOT_IN_SOURCE), name, &format!("$,$,$,({model}),{units}"))
    }

    fn georeference(&mut self, context: Ref, length_unit: Ref) {
        let network = self.network;
        match (network.map, &network.crs) {
            (Some(map), _) => self.map_conversion(map, context, length_unit),
            // The coordinates of LandXML are those of the map already.
            (None, Some(_)) if network.is_landxml() => {
                let unit = self.writer.unit;
                let identity =
                    MapConversion { id: NOT_IN_SOURCE, unit, scale: DVec3::ONE, axis: DVec2::X, shift: DVec3::ZERO };
                self.map_conversion(identity, context, length_unit);
            }
            (None, Some(crs)) => {
                self.remarks
                    .push(format!("The coordinate system {crs} is left out, because the file has no map conversion."));
            }
            (None, None) => {}
        }
    }

    fn map_conversion(&mut self, map: MapConversion, context: Ref, length_unit: Ref) {
        let crs = self.projected_crs(map, length_unit);
        let shift = map.shift / map.unit;
        let mut numbers = vec![shift.x, shift.y, shift.z, map.axis.x, map.axis.y];
        // IFC's Scale also converts from the project's length unit to the map's.
        let unit_ratio = self.writer.unit / map.unit;
        let entity = if map.scale == DVec3::splat(map.scale.x) {
            numbers.push(map.scale.x * unit_ratio);
            "IFCMAPCONVERSION"
        } else {
            numbers.extend([unit_ratio, map.scale.x, map.scale.y, map.scale.z]);
            "IFCMAPCONVERSIONSCALED"
        };
        let numbers: Vec<String> = numbers.into_iter().map(real).collect();
        self.writer.add(format!("{entity}({context},{crs},{})", numbers.join(",")));
    }

    fn projected_crs(&mut self, map: MapConversion, length_unit: Ref) -> Ref {
        let map_unit = if map.unit == self.writer.unit {
            length_unit
        } else {
            let foot = FEET.into_iter().find(|foot| (foot.size / map.unit - 1.0).abs() < 1e-7);
            self.unit(Quantity::LENGTH, Unit { name: foot.map_or("map unit", |foot| foot.name), size: map.unit })
        };
        let original = self.source_file().and_then(|file| file.entity(file.reference(map.id, TARGET_CRS)?));
        let detail = |attribute| quoted(&original.as_ref().and_then(|crs| crs.text(attribute)).unwrap_or_default());
        let details: Vec<String> = CRS_DETAILS.map(detail).collect();
        let name = quoted(self.network.crs.as_deref().unwrap_or("Unknown"));
        self.writer.add(format!("IFCPROJECTEDCRS({name},{},{map_unit})", details.join(",")))
    }
}
