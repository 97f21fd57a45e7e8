//! The coordinate reference system, and the conversion to it.

use glam::{DAffine3, DVec2, DVec3};

use super::placement::AXIS_PLACEMENTS;
use super::resolver::Resolver;
use super::{Entity, Kind, Result, units};
use crate::format::trimmed;
use crate::model::{Consequence, Id, MapConversion, ProblemKind, Topic};
use crate::sort::SortByNumber;

const DOUBTFUL: ProblemKind = Topic::Map.kind(Consequence::DoubtfulLine, "The map conversion is doubtful");
const AS_READ: ProblemKind = Topic::Map.kind(Consequence::Remark, "How the map conversion is read");

const OPERATIONS: [Kind; 3] = [Kind::MapConversion, Kind::MapConversionScaled, Kind::RigidOperation];
const CONTEXTS: [Kind; 2] = [Kind::GeometricRepresentationContext, Kind::GeometricRepresentationSubContext];

/// Whether a context is that of 2D drawings.
fn is_flat(context: &Entity) -> bool {
    context.get(2).number() == Some(2.0)
}

/// The first name in well-known text.
fn quoted_name(text: &str) -> Option<&str> {
    let (_, rest) = text.split_once(['[', '('])?;
    Some(rest.trim_start().strip_prefix('"')?.split_once('"')?.0)
}

/// Whether two numbers in a row lack their point, as the halves of one with a decimal comma do.
fn has_decimal_comma(attributes: &[u8]) -> bool {
    let is_whole = |word: &[u8]| {
        let digits = word.trim_ascii().strip_prefix(b"-").unwrap_or(word.trim_ascii());
        !digits.is_empty() && digits.iter().all(u8::is_ascii_digit)
    };
    let words: Vec<&[u8]> = attributes.split(|byte| b",)".contains(byte)).collect();
    words.windows(2).any(|pair| is_whole(pair[0]) && is_whole(pair[1]))
}

impl<'a> Resolver<'a> {
    pub fn georeference(&mut self) -> (Option<String>, Option<MapConversion>) {
        self.report_world_systems();
        let mut ids: Vec<Id> = OPERATIONS.iter().flat_map(|&kind| self.file.all(kind)).copied().collect();
        ids.sort_unstable();
        ids.sort_by_number(|&id| self.source_rank(id).into());
        let own = ids.first().copied().filter(|&id| self.source_rank(id) < u8::MAX);
        let target = own.and_then(|id| self.file.reference(id, 1));
        let crs = target.or(self.file.all(Kind::ProjectedCRS).first().copied()).and_then(|id| self.file.entity(id));
        let conversion = own.and_then(|id| self.conversion(id)).map(|read| self.ok(read));
        for &other in &ids[usize::from(own.is_some())..] {
            self.report_unused(other, conversion.flatten());
        }
        (crs.and_then(|crs| self.crs_name(&crs)), conversion.flatten())
    }

    /// Which operation converts the alignments: that of a 3D context first, and never one that starts at a map.
    fn source_rank(&self, operation: Id) -> u8 {
        match self.file.reference(operation, 0).and_then(|id| self.file.entity(id)) {
            Some(source) if CONTEXTS.contains(&source.kind) => u8::from(is_flat(&source)),
            Some(_) => u8::MAX,
            None => 2,
        }
    }

    fn report_unused(&mut self, id: Id, used: Option<MapConversion>) {
        if self.source_rank(id) == u8::MAX {
            let kind = if used.is_some() { AS_READ } else { DOUBTFUL };
            return self.remark(kind, id, "starts at another reference system, not at the project, and is not applied");
        }
        let known = self.problems.len();
        let own = self.conversion(id).and_then(Result::ok);
        self.problems.truncate(known);
        if let Some((used, _)) = used.zip(own).filter(|(used, own)| !used.agrees_with(own)) {
            let what = format!("converts the project otherwise than #{}, which is used. Remove the wrong one", used.id);
            self.remark(DOUBTFUL, id, &what);
        }
    }

    /// Programs differ on whether and how it moves what is drawn in the context.
    fn report_world_systems(&mut self) {
        let mut contexts: Vec<Id> =
            self.file.all(Kind::Project).iter().flat_map(|&id| self.file.references(id, 7)).collect();
        contexts.retain(|&id| self.file.is(id, Kind::GeometricRepresentationContext));
        for context in contexts.into_iter().filter_map(|id| self.file.entity(id)).filter(|own| !is_flat(own)) {
            let axes = context.link(4, "WorldCoordinateSystem", AXIS_PLACEMENTS).and_then(|axes| self.axes(&axes));
            if let Some(axes) = axes.ok().filter(|axes| !axes.abs_diff_eq(DAffine3::IDENTITY, 1e-9)) {
                let [x, y, z] = axes.translation.to_array().map(|own| self.format.number(own));
                let turn = trimmed(axes.matrix3.x_axis.truncate().to_angle().to_degrees(), 4);
                let what = format!(
                    "has its world coordinate system at ({x}, {y}, {z}), turned by {turn}°. That is not applied, and \
                     programs differ on it: put the offset into the map conversion"
                );
                return self.remark(ProblemKind::UNREAD, context.id, &what);
            }
        }
    }

    /// A system's name; for one that is given as well-known text, the name inside that.
    fn crs_name(&self, crs: &Entity) -> Option<String> {
        let [name, description] = [0, 1].map(|index| crs.text(index).filter(|text| !text.trim().is_empty()));
        let mut texts = self.file.all(Kind::WellKnownText).iter().filter_map(|&id| self.file.entity(id));
        let well_known = texts.find(|text| text.id_at(1) == Some(crs.id)).and_then(|text| text.text(0));
        let text =
            name.clone().filter(|name| !name.eq_ignore_ascii_case("WKT")).or(well_known).or(description).or(name)?;
        Some(quoted_name(&text).unwrap_or(&text).to_owned())
    }

    /// None for one that leads to no plane.
    fn conversion(&mut self, id: Id) -> Option<Result<MapConversion>> {
        let operation = self.entity(id);
        if operation.as_ref().is_ok_and(|own| own.get(2).has_type("IfcPlaneAngleMeasure")) {
            self.remark(AS_READ, id, "leads to longitude and latitude, so there are no map coordinates");
            return None;
        }
        Some(operation.and_then(|operation| self.plane_conversion(&operation)))
    }

    fn plane_conversion(&mut self, operation: &Entity<'a>) -> Result<MapConversion> {
        self.check_attribute_count(operation)?;
        let crs = operation.optional_link(1, "TargetCRS", &[])?.filter(|crs| crs.kind == Kind::ProjectedCRS);
        let stated_unit = crs.map(|crs| crs.optional_link(6, "MapUnit", &[])).transpose()?.flatten();
        let stated_unit = stated_unit.map(|unit| units::length_size(&unit, &mut self.problems)).transpose()?;
        let height = operation.optional(4, "OrthogonalHeight")?.unwrap_or(0.0);
        let shift = DVec3::new(operation.number(2, "Eastings")?, operation.number(3, "Northings")?, height);
        let (id, unit) = (operation.id, stated_unit.unwrap_or(self.scale()));
        if operation.kind == Kind::RigidOperation {
            return Ok(MapConversion { id, unit, scale: DVec3::ONE, axis: DVec2::X, shift: shift * unit });
        }
        let or =
            |index: usize, name: &str, default: f64| operation.optional(index, name).map(|own| own.unwrap_or(default));
        let axis = DVec2::new(or(5, "XAxisAbscissa", 1.0)?, or(6, "XAxisOrdinate", 0.0)?).try_normalize();
        if axis.is_none() {
            self.remark(DOUBTFUL, id, "has an x axis of no length. It is read as not turned");
        } else if !operation.is_set(5) && axis != Some(DVec2::X) {
            self.remark(DOUBTFUL, id, "has an XAxisOrdinate but no XAxisAbscissa, which is read as 1");
        }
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
        let is_truer = |unit: &f64| (x * unit / self.scale() - 1.0).abs() < 0.01 && (x - 1.0).abs() > 0.01;
        let implied_unit = [1.0, 1200.0 / 3937.0, 0.3048].into_iter().filter(is_truer);
        let implied_unit =
            implied_unit.min_by(|a, b| (x * a - self.scale()).abs().total_cmp(&(x * b - self.scale()).abs()));
        if stated_unit.is_none() && implied_unit.is_some() {
            self.remark(AS_READ, id, "leads to a CRS without a MapUnit. That unit is taken from the Scale");
        }
        let unit = stated_unit.or(implied_unit).unwrap_or(unit);
        let ratio = unit / self.scale();
        let omits_ratio = (x - 1.0).abs() < 0.01 && (ratio - 1.0).abs() > 0.01;
        if omits_ratio {
            let what = format!(
                "has a Scale that leaves out the ratio of the two units, {}. It is read at true size",
                trimmed(1.0 / ratio, 9)
            );
            self.remark(AS_READ, id, &what);
        }
        let scale = if omits_ratio || !operation.is_set(7) { scale } else { scale * ratio };
        if (scale.abs() - 1.0).abs().max_element() > 0.01 {
            let factor = scale.to_array().into_iter().max_by(|a, b| a.abs().ln().abs().total_cmp(&b.abs().ln().abs()));
            let what = format!(
                "scales lengths by {}, as no map projection does. Check its Scale against the two units",
                trimmed(factor.unwrap_or(x), 6)
            );
            self.remark(DOUBTFUL, id, &what);
        }
        Ok(MapConversion { id, unit, scale, axis: axis.unwrap_or(DVec2::X), shift: shift * unit })
    }

    /// A plain conversion has eight attributes, and ten in IFC4X3 alone. A decimal comma makes more of them.
    fn check_attribute_count(&mut self, operation: &Entity) -> Result<()> {
        let count = operation.values.len();
        if operation.kind != Kind::MapConversion || count <= 8 {
            return Ok(());
        }
        if count == 9 || self.file.store.get(operation.id).is_some_and(|own| has_decimal_comma(own.attributes)) {
            return Err(operation.broken("has too many attributes. Look for a decimal comma"));
        }
        if self.file.schema() == "IFC4X3_ADD2" {
            const EARLIER: ProblemKind =
                Topic::Map.kind(Consequence::IrregularFile, "The map conversion is of an earlier schema");
            self.remark(
                EARLIER,
                operation.id,
                "has the ten attributes of IFC4X3, where its schema has eight. It is read as in IFC4X3",
            );
        }
        Ok(())
    }
}
