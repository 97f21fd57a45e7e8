//! GRF005: checks that the Scale of a map conversion converts the project's length unit to the map's.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Fix, Rule, Run, Severity};
use crate::format::{trimmed, unit_name};
use crate::geo::{System, names};
use crate::ifc::operation_attribute::{SCALE, TARGET_CRS};
use crate::ifc::{Evidence, File, Kind, crs_attribute, length_size};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "GRF005",
    severity: Severity::Warning,
    title: "Scale of the map conversion does not match the units",
    checks: "The Scale of a map conversion is the project's length unit divided by the map's, to nine digits. The \
        map's unit is that of the EPSG system, or else the MapUnit. The inverse ratio passes too, because \
        buildingSMART's validator expects it.",
    why: "Programs multiply project coordinates by the Scale to get map coordinates.",
    mend: "Set the Scale to the ratio of the units. A grid scale factor belongs in an IfcMapConversionScaled.",
    run: Run::File(run),
};

const RELATIVE_TOLERANCE: f64 = 1e-9;
/// A grid scale factor, and the ratio of two kinds of foot, are nearer to 1 than this.
const SLIGHT: f64 = 0.01;

fn run(check: &mut Check, Evidence { file, units, .. }: &Evidence) {
    let conversions = [Kind::MapConversion, Kind::MapConversionScaled].into_iter().flat_map(|kind| file.all(kind));
    for conversion in conversions.filter_map(|&id| file.entity(id)) {
        let Some(map_unit) = conversion.id_at(TARGET_CRS).and_then(|system| map_unit(file, system)) else {
            check.cannot_check();
            continue;
        };
        check.applies();
        let scale = conversion.get(SCALE).number().unwrap_or(1.0);
        let project_unit = units.length.metres;
        let ratio = project_unit / map_unit;
        if [scale / ratio, scale * ratio].iter().any(|quotient| (quotient - 1.0).abs() <= RELATIVE_TOLERANCE) {
            continue;
        }
        // Chainage supplies a ratio that was left out, so writing it changes only what other programs read.
        let is_read_in_map_unit = check.network.map.is_some_and(|map| (map.unit / map_unit - 1.0).abs() < 1e-7);
        let omits_ratio = scale == 1.0 && (ratio - 1.0).abs() > SLIGHT && is_read_in_map_unit;
        let finding = check.report(conversion.id, WrongScale { id: conversion.id, scale, project_unit, map_unit });
        finding.measured(scale, ratio).fix = omits_ratio.then_some(Fix::Moves);
    }
}

/// In metres.
fn map_unit(file: &File, system: Id) -> Option<f64> {
    let system = file.entity(system).filter(|system| system.kind == Kind::ProjectedCRS)?;
    let code = system.text(crs_attribute::NAME).and_then(|name| names::stated_code(&name));
    let stated = || length_size(&file.entity(system.id_at(crs_attribute::MAP_UNIT)?)?, &mut Vec::new()).ok();
    code.and_then(|code| System::find(code)?.grid()?.unit).or_else(stated)
}

struct WrongScale {
    id: Id,
    scale: f64,
    project_unit: f64,
    map_unit: f64,
}

impl Message for WrongScale {
    fn write(&self, terms: &Terms) -> Text {
        let ratio = self.project_unit / self.map_unit;
        let found = format!(
            "{} has a Scale of {}, but the project's unit ({}) divided by the map's ({}) is {}.",
            terms.record(self.id),
            trimmed(self.scale, 12),
            unit_name(self.project_unit),
            unit_name(self.map_unit),
            trimmed(ratio, 12),
        );
        let advice = if (self.scale / ratio - 1.0).abs() > SLIGHT {
            "Set the Scale to that ratio, and give the easting and northing in the map's unit."
        } else if self.scale == 1.0 {
            "Declare the project's unit with the exact size of the map's, if that is meant. Otherwise set the Scale to \
             that ratio."
        } else {
            "If the difference is a grid scale factor, state it in the factors of an IfcMapConversionScaled."
        };
        Text::new(found, advice)
    }
}
