//! The coordinate reference system, and the conversion to it.

use glam::{DVec2, DVec3};

use super::resolver::Resolver;
use super::{Entity, Kind, Result, units};
use crate::model::MapConversion;

/// A system's name; for one that is given as well-known text, the name inside that.
fn crs_name(crs: &Entity) -> Option<String> {
    let [name, description] = [0, 1].map(|index| crs.text(index).filter(|text| !text.trim().is_empty()));
    let text = name.filter(|name| name != "WKT" || description.is_none()).or(description)?;
    let quoted = text.split_once("[\"").and_then(|(_, rest)| rest.split_once('"'));
    Some(quoted.map_or(text.as_str(), |(name, _)| name).to_owned())
}

impl Resolver<'_> {
    pub fn georeference(&mut self) -> (Option<String>, Option<MapConversion>) {
        let kinds = [Kind::MapConversion, Kind::MapConversionScaled, Kind::RigidOperation];
        let operation =
            kinds.iter().flat_map(|&kind| self.file.all(kind)).min().and_then(|&id| self.ok(self.entity(id)));
        let target = operation.as_ref().and_then(|operation| operation.id_at(1));
        let crs = target.or(self.file.all(Kind::ProjectedCRS).first().copied()).and_then(|id| self.file.entity(id));
        let conversion = operation.and_then(|operation| self.ok(self.conversion(&operation, crs.as_ref())));
        (crs.as_ref().and_then(crs_name), conversion.flatten())
    }

    fn conversion(&self, operation: &Entity, crs: Option<&Entity>) -> Result<Option<MapConversion>> {
        if operation.get(2).has_type("IfcPlaneAngleMeasure") {
            return Ok(None);
        }
        let projected = crs.filter(|crs| crs.kind == Kind::ProjectedCRS);
        let map_unit = projected.map(|crs| crs.optional_link(6, "MapUnit", &[])).transpose()?.flatten();
        let map_unit = map_unit.map(|unit| units::length_size(&unit)).transpose()?;
        let height = operation.optional(4, "OrthogonalHeight")?.unwrap_or(0.0);
        let shift = DVec3::new(operation.number(2, "Eastings")?, operation.number(3, "Northings")?, height);
        if operation.kind == Kind::RigidOperation {
            let shift = shift * map_unit.unwrap_or(self.scale());
            return Ok(Some(MapConversion { scale: DVec3::ONE, axis: DVec2::X, shift }));
        }
        let or =
            |index: usize, name: &str, default: f64| operation.optional(index, name).map(|own| own.unwrap_or(default));
        let axis = DVec2::new(or(5, "XAxisAbscissa", 1.0)?, or(6, "XAxisOrdinate", 0.0)?).try_normalize();
        let x = or(7, "Scale", 1.0)?;
        let scale = match operation.kind {
            Kind::MapConversionScaled => {
                x * DVec3::new(or(8, "FactorX", 1.0)?, or(9, "FactorY", 1.0)?, or(10, "FactorZ", 1.0)?)
            }
            // IFC4X3 without addendum has the other two scales on the plain conversion.
            _ => DVec3::new(x, or(8, "ScaleY", x)?, or(9, "ScaleZ", x)?),
        };
        if scale.abs().min_element() < 1e-9 {
            return Err(operation.broken("has a scale of zero"));
        }
        // Scale should hold the ratio of the two units as well. Some exporters leave that out, and some leave out
        // the map's unit; since maps do not shrink a railway, the reading nearest to true size is the meant one.
        let is_truer = |ratio: f64| (x * ratio - 1.0).abs() < 0.01 && (x * ratio - 1.0).abs() < (x - 1.0).abs();
        let map_unit = map_unit.unwrap_or(if is_truer(1.0 / self.scale()) { 1.0 } else { self.scale() });
        let ratio = map_unit / self.scale();
        let omits_ratio = (x - 1.0).abs() < 0.01 && (ratio - 1.0).abs() > 0.01 || !operation.is_set(7);
        let scale = if omits_ratio { scale } else { scale * ratio };
        Ok(Some(MapConversion { scale, axis: axis.unwrap_or(DVec2::X), shift: shift * map_unit }))
    }
}
