//! The coordinate reference system, and the conversion to it.

use glam::{DAffine3, DVec2, DVec3};

use super::placement::AXIS_PLACEMENTS;
use super::resolver::{Explanation, Resolver};
use super::system::Georeferencing;
use super::system::operation_attribute::{EASTINGS, SCALE, SOURCE_CRS, TARGET_CRS, X_AXIS_ABSCISSA};
use super::{Entity, Kind, Result, units};
use crate::format::trimmed;
use crate::model::{Consequence, FOOT, Id, MapConversion, ProblemKind, SURVEY_FOOT, Topic};

const DOUBTFUL: ProblemKind =
    Topic::Map.kind(Consequence::DoubtfulLine, "Map conversion has conflicting or unrealistic values");
const AS_READ: ProblemKind = Topic::Map.kind(Consequence::Remark, "Assumptions were made about the map conversion");

const CONTEXTS: [Kind; 2] = [Kind::GeometricRepresentationContext, Kind::GeometricRepresentationSubContext];

/// What a coordinate operation converts from. The first of these that the file has is applied to the alignments.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum OperationSource {
    ModelContext,
    DrawingContext,
    Unknown,
    /// Such an operation is never applied.
    OtherCrs,
}

/// Whether a context is that of 2D drawings.
fn is_flat(context: &Entity) -> bool {
    const COORDINATE_SPACE_DIMENSION: usize = 2;
    context.get(COORDINATE_SPACE_DIMENSION).number() == Some(2.0)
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
    pub fn georeference(&mut self) -> Georeferencing {
        self.report_world_systems();
        let mut ids: Vec<Id> = self.file.operations().collect();
        ids.sort_by_cached_key(|&id| (self.operation_source(id), id));
        let applied = ids.first().copied().filter(|&id| self.operation_source(id) != OperationSource::OtherCrs);
        let target = applied.and_then(|id| self.file.reference(id, TARGET_CRS));
        let system = target.or(self.file.all(Kind::ProjectedCRS).first().copied()).and_then(|id| self.file.system(id));
        let conversion = applied.and_then(|id| self.conversion(id)).map(|read| self.ok(read));
        for &other in &ids[usize::from(applied.is_some())..] {
            self.report_unused(other, conversion.flatten());
        }
        Georeferencing { system, map: conversion.flatten() }
    }

    fn operation_source(&self, operation: Id) -> OperationSource {
        match self.file.reference(operation, SOURCE_CRS).and_then(|id| self.file.entity(id)) {
            Some(source) if !CONTEXTS.contains(&source.kind) => OperationSource::OtherCrs,
            Some(context) if is_flat(&context) => OperationSource::DrawingContext,
            Some(_) => OperationSource::ModelContext,
            None => OperationSource::Unknown,
        }
    }

    fn report_unused(&mut self, id: Id, used: Option<MapConversion>) {
        if self.operation_source(id) == OperationSource::OtherCrs {
            let kind = if used.is_some() { AS_READ } else { DOUBTFUL };
            return self.explain(
                kind,
                id,
                Explanation {
                    title: "Conversion between two coordinate systems is not applied",
                    what: "converts from another coordinate system, not from the project, and is not applied",
                    advice: "Check that the map coordinates are in the system that you expect.",
                },
            );
        }
        let unused = self.silently(|resolver| resolver.conversion(id)).and_then(Result::ok);
        if let (Some(used), Some(unused)) = (used, unused)
            && !used.agrees_with(&unused)
        {
            let what = format!("conflicts with the conversion #{}, which is used", used.id);
            self.explain(
                DOUBTFUL,
                id,
                Explanation {
                    title: "File has conflicting map conversions",
                    what: &what,
                    advice: "Remove the incorrect conversion.",
                },
            );
        }
    }

    /// Reports a WorldCoordinateSystem that is not the identity. Programs differ on whether and how it moves the model.
    pub(super) fn report_world_systems(&mut self) {
        const REPRESENTATION_CONTEXTS: usize = 7;
        let mut contexts: Vec<Id> = self
            .file
            .all(Kind::Project)
            .iter()
            .flat_map(|&id| self.file.references(id, REPRESENTATION_CONTEXTS))
            .collect();
        contexts.retain(|&id| self.file.is(id, Kind::GeometricRepresentationContext));
        for context in contexts.into_iter().filter_map(|id| self.file.entity(id)).filter(|context| !is_flat(context)) {
            let axes = context.link(4, "WorldCoordinateSystem", AXIS_PLACEMENTS).and_then(|axes| self.axes(&axes));
            if let Some(axes) = axes.ok().filter(|axes| !axes.abs_diff_eq(DAffine3::IDENTITY, 1e-9)) {
                let [x, y, z] = axes.translation.to_array().map(|coordinate| self.format.number(coordinate));
                let turn = trimmed(axes.matrix3.x_axis.truncate().to_angle().to_degrees(), 4);
                let what = format!("has its world coordinate system at ({x}, {y}, {z}), rotated by {turn}°");
                return self.explain(
                    ProblemKind::UNREAD,
                    context.id,
                    Explanation {
                        title: "Offset of the world coordinate system is not applied",
                        what: &what,
                        advice: "Move the offset to the map conversion. Chainage ignores it here, but other programs \
                            may apply it.",
                    },
                );
            }
        }
    }

    /// None for an operation that leads to longitude and latitude.
    fn conversion(&mut self, id: Id) -> Option<Result<MapConversion>> {
        let operation = self.entity(id);
        if operation.as_ref().is_ok_and(|operation| operation.get(EASTINGS).has_type("IfcPlaneAngleMeasure")) {
            self.explain(
                AS_READ,
                id,
                Explanation {
                    title: "Conversion to longitude and latitude is not applied",
                    what: "converts to longitude and latitude, so map coordinates are not available",
                    advice: "Export with a projected coordinate system if you need map coordinates.",
                },
            );
            return None;
        }
        Some(operation.and_then(|operation| self.plane_conversion(&operation)))
    }

    fn plane_conversion(&mut self, operation: &Entity<'a>) -> Result<MapConversion> {
        self.check_attribute_count(operation)?;
        let crs = operation.optional_link(TARGET_CRS, "TargetCRS", &[])?.filter(|crs| crs.kind == Kind::ProjectedCRS);
        let stated_unit = crs.map(|crs| crs.optional_link(6, "MapUnit", &[])).transpose()?.flatten();
        let stated_unit = stated_unit.map(|unit| units::length_size(&unit, &mut self.problems)).transpose()?;
        let height = operation.optional(4, "OrthogonalHeight")?.unwrap_or(0.0);
        let shift = DVec3::new(operation.number(EASTINGS, "Eastings")?, operation.number(3, "Northings")?, height);
        let id = operation.id;
        let unit = stated_unit.unwrap_or(self.scale());
        if operation.kind == Kind::RigidOperation {
            return Ok(MapConversion { id, unit, scale: DVec3::ONE, axis: DVec2::X, shift: shift * unit });
        }
        let axis = self.x_axis(operation)?;
        let stated_scale = operation.optional(SCALE, "Scale")?.unwrap_or(1.0);
        let scale = scale_by_axis(operation, stated_scale)?;
        if scale.abs().min_element() < 1e-9 {
            return Err(operation.broken("scale of zero", "has a scale of zero"));
        }
        let implied_unit = implied_map_unit(stated_scale, self.scale());
        if stated_unit.is_none() && implied_unit.is_some() {
            self.explain(
                AS_READ,
                id,
                Explanation {
                    title: "Map unit is not stated",
                    what: "converts to a coordinate system that has no MapUnit",
                    advice: "State the MapUnit. Chainage derives it from the Scale.",
                },
            );
        }
        let unit = stated_unit.or(implied_unit).unwrap_or(unit);
        // Scale should include the ratio of the two units. Some exporters leave that out.
        let ratio = unit / self.scale();
        let omits_ratio = (stated_scale - 1.0).abs() < 0.01 && (ratio - 1.0).abs() > 0.01;
        if omits_ratio {
            let what = format!(
                "has a Scale that omits the ratio of the project unit to the map unit, {}",
                trimmed(1.0 / ratio, 9)
            );
            let explanation = Explanation {
                title: "Scale of the map conversion omits the unit conversion",
                what: &what,
                advice: "Include this ratio in the Scale. Chainage applies it, so that lengths keep their true \
                    size.",
            };
            self.explain(AS_READ, id, explanation);
        }
        let scale = if omits_ratio || !operation.is_set(SCALE) { scale } else { scale * ratio };
        if (scale.abs() - 1.0).abs().max_element() > 0.01 {
            let worst = scale.to_array().into_iter().max_by(|a, b| a.abs().ln().abs().total_cmp(&b.abs().ln().abs()));
            let what = format!(
                "scales lengths by {}, but the scale of a map projection is close to 1",
                trimmed(worst.unwrap_or(stated_scale), 6)
            );
            self.explain(
                DOUBTFUL,
                id,
                Explanation {
                    title: "Map conversion has an unrealistic scale",
                    what: &what,
                    advice: "Check its Scale against the project unit and the map unit.",
                },
            );
        }
        Ok(MapConversion { id, unit, scale, axis, shift: shift * unit })
    }

    /// The direction of the project's x axis on the map, as a unit vector.
    fn x_axis(&mut self, operation: &Entity) -> Result<DVec2> {
        let abscissa = operation.optional(X_AXIS_ABSCISSA, "XAxisAbscissa")?;
        let ordinate = operation.optional(6, "XAxisOrdinate")?;
        let Some(axis) = DVec2::new(abscissa.unwrap_or(1.0), ordinate.unwrap_or(0.0)).try_normalize() else {
            self.explain(
                DOUBTFUL,
                operation.id,
                Explanation {
                    title: "Rotation of the map conversion is undefined",
                    what: "has an x axis of zero length",
                    advice: "Correct XAxisAbscissa and XAxisOrdinate. No rotation is applied.",
                },
            );
            return Ok(DVec2::X);
        };
        if abscissa.is_none() && axis != DVec2::X {
            self.explain(
                DOUBTFUL,
                operation.id,
                Explanation {
                    title: "Rotation of the map conversion is incomplete",
                    what: "has an XAxisOrdinate but no XAxisAbscissa",
                    advice: "State both values. XAxisAbscissa is assumed to be 1.",
                },
            );
        }
        Ok(axis)
    }

    /// A plain conversion has eight attributes, and ten in IFC4X3 alone. A decimal comma makes more of them.
    fn check_attribute_count(&mut self, operation: &Entity) -> Result<()> {
        const USUAL_COUNT: usize = 8;
        let count = operation.values.len();
        if operation.kind != Kind::MapConversion || count <= USUAL_COUNT {
            return Ok(());
        }
        if count == USUAL_COUNT + 1
            || self.file.store.get(operation.id).is_some_and(|record| has_decimal_comma(record.attributes))
        {
            return Err(operation.too_many_attributes());
        }
        if self.file.schema() == "IFC4X3_ADD2" {
            const EARLIER: ProblemKind =
                Topic::Map.kind(Consequence::IrregularFile, "Map conversion is written for an earlier schema");
            let what = "has ten attributes as in IFC4X3, but IFC4X3_ADD2 allows only eight";
            self.advise(EARLIER, operation.id, what, "Use an IfcMapConversionScaled instead. It is read as in IFC4X3.");
        }
        Ok(())
    }
}

/// The scale along x, y and z, where `scale` is the conversion's Scale.
fn scale_by_axis(operation: &Entity, scale: f64) -> Result<DVec3> {
    let number_or = |index: usize, name: &str, default: f64| {
        operation.optional(index, name).map(|stated| stated.unwrap_or(default))
    };
    Ok(match operation.kind {
        Kind::MapConversionScaled => {
            scale
                * DVec3::new(
                    number_or(8, "FactorX", 1.0)?,
                    number_or(9, "FactorY", 1.0)?,
                    number_or(10, "FactorZ", 1.0)?,
                )
        }
        // IFC4X3 without addendum has the other two scales on the plain conversion.
        _ => DVec3::new(scale, number_or(8, "ScaleY", scale)?, number_or(9, "ScaleZ", scale)?),
    })
}

/// The map's unit in metres, if `scale` is far from 1 and is the ratio of the project's unit to a metre or a foot.
/// A map projection hardly changes lengths, so the unit that comes nearest to true size is the one that was meant.
fn implied_map_unit(scale: f64, project_unit: f64) -> Option<f64> {
    const METRE_AND_FEET: [f64; 3] = [1.0, SURVEY_FOOT, FOOT];
    let gives_true_size = |unit: &f64| (scale * unit / project_unit - 1.0).abs() < 0.01 && (scale - 1.0).abs() > 0.01;
    let error = |unit: &f64| (scale * unit - project_unit).abs();
    METRE_AND_FEET.into_iter().filter(gives_true_size).min_by(|a, b| error(a).total_cmp(&error(b)))
}
