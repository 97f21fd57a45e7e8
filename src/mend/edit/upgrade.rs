//! Upgrades a file from IFC4X3 or IFC4X3_ADD1 to IFC4X3_ADD2. This is done early in a repair, because curves can be
//! rebuilt only in that schema.
//!
//! Some entities have other attributes in IFC4X3_ADD2, and their records must be rewritten, or *respelled*. This file
//! respells the *kept* records, which loading has stored because an alignment needs them; the *survey*, an earlier pass
//! over the whole text, has worked out the edits for all others. One record that cannot be respelled, an *obstacle*,
//! stops the whole upgrade.

use super::verb::Verb;
use super::{Editor, Schema};
use crate::format::printable;
use crate::ifc::attribute_index::SPIRAL_POSITION;
use crate::ifc::{Kind, is_final};
use crate::mend::respelling::{self, Edit, Need};
use crate::mend::step::{Action, Step};
use crate::model::Id;
use crate::step::{attribute_spans, real};

const SPIRALS: [Kind; 6] = [
    Kind::Clothoid,
    Kind::SecondOrderPolynomialSpiral,
    Kind::ThirdOrderPolynomialSpiral,
    Kind::SeventhOrderPolynomialSpiral,
    Kind::CosineSpiral,
    Kind::SineSpiral,
];

// The positions of attributes in an `IfcMapConversion`. Only IFC4X3 has the last two.
const TARGET_CRS: usize = 1;
const SCALE: usize = 7;
const SCALE_Y: usize = 8;
const SCALE_Z: usize = 9;

/// The edits of one record's attributes.
struct Respelling {
    record: Id,
    edits: Vec<Edit>,
}

/// What the upgrade would take.
struct Needs {
    /// For the kept records.
    respellings: Vec<Respelling>,
    /// A record anywhere in the file that cannot be upgraded, and why, as the end of a sentence.
    obstacle: Option<String>,
}

impl Editor<'_, '_> {
    /// Sets `edits.schema` if the upgrade succeeds, and otherwise tells the user why it does not.
    pub(super) fn upgrade(&mut self) {
        let schema = printable(&self.network.schema);
        // "Final" means a published edition of IFC 4.3, as opposed to its drafts and the versions before it.
        if !is_final(&schema) {
            return self.remark(format!(
                "A file in {schema} cannot be upgraded to IFC4X3_ADD2, so few repairs are possible. Export the \
                 alignments as a new IFC file instead."
            ));
        }
        if !self.start_step(Step::in_file(Action::UpgradeSchema)) {
            return;
        }
        let Needs { respellings, obstacle } = self.needs();
        // A file that declares IFC4X3_ADD2 may still hold older records. Respelling some of them cannot make it worse.
        let declares_add2 = schema == "IFC4X3_ADD2";
        if let Some(obstacle) = obstacle.filter(|_| !declares_add2) {
            return self.remark(format!(
                "The file was not upgraded from {schema}, because {obstacle}. Its curves cannot be rebuilt without \
                 the upgrade."
            ));
        }
        let mut has_edits = !respellings.is_empty() || !self.survey.upgrades.is_empty();
        for Respelling { record: id, edits } in respellings {
            let Some(record) = self.file.store.get(id) else { continue };
            self.edits.patch.replace(id, [record.name, &respelling::edited(record.attributes, &edits)].concat());
        }
        has_edits |= self.position_spirals();
        has_edits |= self.upgrade_map_conversions();
        self.edits.schema = if declares_add2 { Schema::Final } else { Schema::Upgraded };
        if !declares_add2 {
            self.count_repair(Verb::Upgrade, "the schema to IFC4X3_ADD2");
        } else if has_edits {
            self.count_repair(Verb::Convert, "records of an earlier IFC version to IFC4X3_ADD2");
        }
    }

    fn needs(&self) -> Needs {
        let file = self.file;
        let mut needs = Needs { respellings: Vec::new(), obstacle: self.survey.obstacle.clone() };
        // A kept spiral without a position is not an obstacle, because `position_spirals` gives it one.
        let is_spiral = |&id: &Id| file.kind(id).is_some_and(|kind| SPIRALS.contains(&kind));
        let mut kept_ids: Vec<Id> = self.survey.extents.keys().copied().filter(|id| !is_spiral(id)).collect();
        kept_ids.sort_unstable();
        for id in kept_ids {
            let Some(record) = file.store.get(id) else { continue };
            let has_no_projection = file.is(id, Kind::MapConversion)
                && file.reference(id, TARGET_CRS).is_some_and(|system| !file.is(system, Kind::ProjectedCRS));
            let need = match has_no_projection {
                true => Need::Stop("does not refer to a projected coordinate system"),
                false => respelling::need(&record.name.to_ascii_uppercase(), record.attributes),
            };
            match need {
                Need::Edits(edits) if edits.is_empty() => {}
                Need::Edits(edits) => needs.respellings.push(Respelling { record: id, edits }),
                Need::Stop(why) => {
                    needs.obstacle.get_or_insert_with(|| respelling::obstacle(id, record.name, why));
                }
            }
        }
        needs
    }

    /// IFC4X3_ADD2 requires a spiral's Position, so a missing one is set to the origin. Returns whether any was missing.
    fn position_spirals(&mut self) -> bool {
        let file = self.file;
        let spirals = SPIRALS.iter().flat_map(|&kind| file.all(kind)).copied();
        let mut has_edits = false;
        for spiral in spirals.filter(|&id| file.reference(id, SPIRAL_POSITION).is_none()) {
            let origin = self.edits.patch.writer.origin();
            has_edits |= self.edits.patch.set_reference(spiral, SPIRAL_POSITION, origin.0);
        }
        has_edits
    }

    /// Returns whether any map conversion had the form of IFC4X3.
    fn upgrade_map_conversions(&mut self) -> bool {
        let mut has_edits = false;
        for &id in self.file.all(Kind::MapConversion) {
            if let Some(record) = self.upgraded_map_conversion(id) {
                self.edits.patch.replace(id, record);
                has_edits = true;
            }
        }
        has_edits
    }

    /// In IFC4X3 a map conversion has a scale for each axis. IFC4X3_ADD2 has one scale, and a subtype with a further
    /// factor for each axis. Returns the new record, or None if the conversion does not have three scales.
    fn upgraded_map_conversion(&self, id: Id) -> Option<Vec<u8>> {
        let conversion = self.file.entity(id).filter(|conversion| conversion.values.len() == SCALE_Z + 1)?;
        let text = self.file.store.get(id)?.attributes;
        let up_to_scale = &text[..attribute_spans(text)[SCALE].end];
        let scale_x = conversion.get(SCALE).number().unwrap_or(1.0);
        let scale_y = conversion.get(SCALE_Y).number().unwrap_or(scale_x);
        let scale_z = conversion.get(SCALE_Z).number().unwrap_or(scale_x);
        if scale_y == scale_x && scale_z == scale_x {
            return Some([b"IFCMAPCONVERSION", up_to_scale, b");"].concat());
        }
        let factors = format!(",1.,{},{});", real(scale_y / scale_x), real(scale_z / scale_x));
        Some([b"IFCMAPCONVERSIONSCALED", up_to_scale, factors.as_bytes()].concat())
    }
}
