//! Writes the coordinate system that the user has chosen, and repairs the records of georeferencing where the file
//! itself says what is meant. No coordinate changes.
//!
//! `start_step` returns false for an edit that an earlier trial found harmful.

use super::verb::Verb;
use super::{Editor, Schema};
use crate::check::RuleId;
use crate::geo::{System, names};
use crate::ifc::crs_attribute::{
    DESCRIPTION, GEODETIC_DATUM, MAP_PROJECTION, MAP_UNIT, MAP_ZONE, NAME, VERTICAL_DATUM,
};
use crate::ifc::operation_attribute::{EASTINGS, NORTHINGS, SOURCE_CRS, TARGET_CRS};
use crate::ifc::{Kind, SystemRecord, is_valid_code, length_size, system_for_datum};
use crate::mend::step::{Action, Step};
use crate::model::Id;
use crate::step::{attribute_spans, quoted, real};
use crate::write::Ref;

impl Editor<'_, '_> {
    pub(super) fn repair_georeferencing(&mut self) {
        let chosen = self.network.system.choice.as_ref().map(|choice| choice.system);
        if let Some(system) = chosen
            && self.start_step(Step::in_file(Action::WriteSystem))
        {
            self.write_system(system);
        }
        for record in self.file.systems() {
            if self.start_step(Step::in_file(Action::CorrectGeoreferencing).on(record.id)) {
                if chosen.is_none() || !self.describes_the_line(&record) {
                    self.repair_name(&record);
                }
                self.repair_datum_codes(record.id);
            }
        }
        for operation in self.safely_repairable(RuleId::Grf008) {
            if self.start_step(Step::in_file(Action::CorrectGeoreferencing).on(operation)) {
                self.retype_coordinates(operation);
            }
        }
        for context in self.safely_repairable(RuleId::Grf001) {
            if self.start_step(Step::in_file(Action::CorrectGeoreferencing).on(context)) {
                self.copy_operation_to(context);
            }
        }
    }

    /// Whether it is the system of the alignments. An exporter may write a copy of it for each context, which has the
    /// same name or the same offset.
    fn describes_the_line(&self, record: &SystemRecord) -> bool {
        let Some(used) = self.network.system.id.and_then(|id| self.file.system(id)) else { return false };
        let offset_to = |system: Id| {
            let operation = self.file.operations().find(|&id| self.file.reference(id, TARGET_CRS) == Some(system))?;
            let operation = self.file.entity(operation)?;
            Some([operation.get(EASTINGS).number()?, operation.get(NORTHINGS).number()?])
        };
        used.name == record.name && used.well_known_text == record.well_known_text
            || offset_to(record.id).is_some_and(|offset| Some(offset) == offset_to(used.id))
    }

    fn write_system(&mut self, system: System) {
        let network = self.network;
        if network.system.states_conversion && (network.map.is_none() || network.system.id.is_none()) {
            let code = system.identifier();
            return self.remark(format!("{code} was not written, because the file's map conversion cannot be used."));
        }
        let records: Vec<SystemRecord> = self.file.systems().filter(|record| self.describes_the_line(record)).collect();
        let mut is_changed = records.iter().any(|record| record.name != system.identifier());
        // If one is renamed, all are, so that the contexts stay alike.
        for record in records.iter().filter(|_| is_changed) {
            self.rename(record, system);
        }
        for text in records.iter().filter_map(|record| record.text_record) {
            self.edits.patch.remove(text);
            is_changed = true;
        }
        if !network.system.states_conversion {
            is_changed |= self.add_conversions(system);
        }
        if is_changed {
            self.count_repair(Verb::Set, &format!("the coordinate system to {}", system.label()));
        }
        network.conflict_of_heights().into_iter().for_each(|conflict| self.remark(conflict));
    }

    fn rename(&mut self, record: &SystemRecord, system: System) {
        let needs_scale = self.scale_of_new_conversion(system) != 1.0 && !self.network.system.states_conversion;
        let patch = &mut self.edits.patch;
        if self.file.kind(record.id) == Some(Kind::GeographicCRS) {
            patch.replace(record.id, b"IFCPROJECTEDCRS($,$,$,$,$,$,$);".to_vec());
        }
        patch.set(record.id, NAME, &quoted(&system.identifier()));
        // These describe the former system. The vertical datum and the unit are those of the file's numbers.
        patch.set(record.id, DESCRIPTION, &quoted(system.name));
        for attribute in [GEODETIC_DATUM, MAP_PROJECTION, MAP_ZONE] {
            patch.set(record.id, attribute, "$");
        }
        let heights = self.network.vertical_datum_beside(system);
        if record.vertical_datum.is_empty() && !heights.is_empty() {
            patch.set(record.id, VERTICAL_DATUM, &quoted(&heights));
        }
        // Without a MapUnit, some programs would take the numbers to be in the unit of the new system.
        let is_in_project_unit = self.network.map_unit() == self.network.length_unit.metres && !needs_scale;
        if let Some(unit) = self.evidence.units.length_record.filter(|_| is_in_project_unit)
            && patch.references(record.id, MAP_UNIT).is_empty()
        {
            patch.set_reference(record.id, MAP_UNIT, unit);
        }
    }

    /// From the project's unit to the map's, which is the MapUnit or else that of the system. The two kinds of foot count
    /// as one, since a scale between them would move the line by metres.
    fn scale_of_new_conversion(&self, system: System) -> f64 {
        const SIMILAR_UNITS: f64 = 1e-5;
        let record = self.network.system.id.filter(|&id| self.file.kind(id) == Some(Kind::ProjectedCRS));
        let stated = record.and_then(|id| self.file.entity(self.file.reference(id, MAP_UNIT)?));
        let map_unit = stated.and_then(|unit| length_size(&unit, &mut Vec::new()).ok()).or_else(|| system.grid()?.unit);
        let scale = map_unit.map(|unit| self.network.length_unit.metres / unit);
        scale.filter(|scale| (scale - 1.0).abs() > SIMILAR_UNITS).unwrap_or(1.0)
    }

    /// For a file without a map conversion, whose coordinates the user has declared to be those of the map. Returns
    /// false if it has no context to convert from.
    fn add_conversions(&mut self, system: System) -> bool {
        let code = system.identifier();
        let contexts = self.file.all(Kind::GeometricRepresentationContext).iter().copied();
        let added_context = self.context.filter(|&id| self.file.kind(id).is_none());
        let added_context =
            added_context.filter(|&id| self.edits.patch.kind(id) == Some(Kind::GeometricRepresentationContext));
        let contexts: Vec<Id> = contexts.chain(added_context).collect();
        if contexts.is_empty() {
            self.remark(format!(
                "No map conversion to {code} was added, because the file has no representation context."
            ));
            return false;
        }
        let scale = self.scale_of_new_conversion(system);
        let writer = &mut self.edits.patch.writer;
        let unit =
            self.evidence.units.length_record.filter(|_| scale == 1.0).map_or("$".to_owned(), |id| Ref(id).to_string());
        let target = self.network.system.id.map(Ref).unwrap_or_else(|| {
            writer.add(format!("IFCPROJECTEDCRS({},{},$,$,$,$,{unit})", quoted(&code), quoted(system.name)))
        });
        let has_three_scales = self.network.schema == "IFC4X3" && self.edits.schema == Schema::Earlier;
        let scales = real(scale) + if has_three_scales { ",$,$" } else { "" };
        for context in contexts {
            writer.add(format!("IFCMAPCONVERSION({},{target},0.,0.,0.,1.,0.,{scales})", Ref(context)));
        }
        self.remark(format!("The file had no map conversion, so its coordinates are declared to be those of {code}."));
        true
    }

    fn repair_name(&mut self, record: &SystemRecord) {
        let has_repair = [RuleId::Grf004, RuleId::Grf006].map(|rule| self.safely_repairable(rule)).concat();
        let Some(name) = record.certain_name().filter(|_| has_repair.contains(&record.id)) else { return };
        let needs_text_record = name == "WKT" && record.text_record.is_none();
        // Only IFC4X3_ADD2 is sure to have that record.
        if needs_text_record && self.edits.schema == Schema::Earlier {
            return;
        }
        let patch = &mut self.edits.patch;
        if needs_text_record {
            patch.writer.add(format!("IFCWELLKNOWNTEXT({},{})", quoted(&record.well_known_text), Ref(record.id)));
        }
        let is_renamed = patch.set(record.id, NAME, &quoted(&name));
        let is_worth_keeping = !names::is_placeholder(&record.name) && !names::is_wkt(&record.name);
        if name == "WKT" && is_worth_keeping && !record.description.contains(&record.name) {
            let texts = [record.name.as_str(), &record.description];
            let kept: Vec<&str> = texts.into_iter().filter(|text| !text.is_empty() && !names::is_wkt(text)).collect();
            patch.set(record.id, DESCRIPTION, &quoted(&kept.join("; ")));
        }
        if needs_text_record {
            self.count_repair(Verb::Put, "the definition of the coordinate system into an IfcWellKnownText");
        } else if is_renamed {
            self.count_repair(Verb::Set, &format!("the name of the coordinate system to {name}"));
        }
    }

    fn repair_datum_codes(&mut self, record: Id) {
        let Some(entity) =
            self.file.entity(record).filter(|_| self.safely_repairable(RuleId::Grf004).contains(&record))
        else {
            return;
        };
        for attribute in [GEODETIC_DATUM, VERTICAL_DATUM] {
            let code = entity.text(attribute).filter(|code| !is_valid_code(code));
            let Some(system) = code.and_then(|code| system_for_datum(&code, attribute)) else { continue };
            // Writing the chosen system may have removed the datum of the former one.
            let text = self.edits.patch.text(record).unwrap_or_default();
            let is_removed = attribute_spans(&text).get(attribute).is_some_and(|span| &text[span.clone()] == b"$");
            if !is_removed && self.edits.patch.set(record, attribute, &quoted(&system.identifier())) {
                self.count_repair(Verb::Replace, &format!("the code of a datum with {}", system.label()));
            }
        }
    }

    fn retype_coordinates(&mut self, operation: Id) {
        for attribute in [EASTINGS, NORTHINGS] {
            if let Some(number) = self.file.entity(operation).and_then(|entity| entity.get(attribute).number()) {
                self.edits.patch.set(operation, attribute, &format!("IFCLENGTHMEASURE({})", real(number)));
            }
        }
        self.count_repair(Verb::Correct, "the type of the coordinates in a rigid operation");
    }

    /// Gives a context the operation that all the others have.
    fn copy_operation_to(&mut self, context: Id) {
        let mut contexts = self.file.all(Kind::GeometricRepresentationContext).iter();
        let Some(operation) = contexts.find_map(|&other| self.file.operation_of(other)) else { return };
        let patch = &mut self.edits.patch;
        let Some(text) = patch.text(operation).map(|text| String::from_utf8_lossy(&text).into_owned()) else { return };
        let copy = patch.writer.add(text.trim_end_matches(';').to_owned());
        patch.set_reference(copy.0, SOURCE_CRS, context);
        self.count_repair(Verb::Add, "the map conversion to a representation context that lacked it");
    }
}
