//! Upgrades a file from IFC4X3 or its first addendum to IFC4X3_ADD2.

use super::{Editor, Schema};
use crate::format::printable;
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

struct Respelling {
    record: Id,
    edits: Vec<Edit>,
}

/// The edits of the kept records, and the first record of the file that stops the upgrade.
struct Needs {
    respellings: Vec<Respelling>,
    obstacle: Option<String>,
}

impl Editor<'_, '_> {
    pub(super) fn upgrade(&mut self) {
        let schema = printable(&self.network.schema);
        if !is_final(&schema) {
            return self.remark(format!(
                "A file in {schema} cannot be upgraded to IFC4X3_ADD2, so few repairs are possible. Export the \
                 alignments as a new IFC file instead."
            ));
        }
        if !self.begin(Step::in_file(Action::UpgradeSchema)) {
            return;
        }
        let Needs { respellings, obstacle } = self.needs();
        let is_labelled_final = schema == "IFC4X3_ADD2";
        if let Some(obstacle) = obstacle.filter(|_| !is_labelled_final) {
            return self
                .remark(format!("The file was not upgraded from {schema}, because {obstacle}. Its curves cannot be rebuilt without the upgrade."));
        }
        let mut has_edits = !respellings.is_empty() || !self.survey.upgrades.is_empty();
        for Respelling { record: id, edits } in respellings {
            let Some(record) = self.file.store.get(id) else { continue };
            self.edits.patch.replace(id, [record.name, &respelling::edited(record.attributes, &edits)].concat());
        }
        has_edits |= self.position_spirals();
        for &conversion in self.file.all(Kind::MapConversion) {
            has_edits |= self.shorten_conversion(conversion).is_some();
        }
        self.edits.schema = if is_labelled_final { Schema::Final } else { Schema::Upgraded };
        if !is_labelled_final {
            self.count("Upgraded the schema to IFC4X3_ADD2");
        } else if has_edits {
            self.count("Converted records of an earlier IFC version to IFC4X3_ADD2");
        }
    }

    fn needs(&self) -> Needs {
        let file = self.file;
        let mut needs = Needs { respellings: Vec::new(), obstacle: self.survey.obstacle.clone() };
        // A kept spiral without a position is no obstacle, because `position_spirals` gives it one.
        let is_spiral = |&id: &Id| file.kind(id).is_some_and(|kind| SPIRALS.contains(&kind));
        let mut ids: Vec<Id> = self.survey.places.keys().copied().filter(|id| !is_spiral(id)).collect();
        ids.sort_unstable();
        for id in ids {
            let Some(record) = file.store.get(id) else { continue };
            let has_no_projection = file.is(id, Kind::MapConversion)
                && file.reference(id, 1).is_some_and(|system| !file.is(system, Kind::ProjectedCRS));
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

    /// IFC4X3_ADD2 requires a spiral's Position. Returns whether any lacked it.
    fn position_spirals(&mut self) -> bool {
        let file = self.file;
        let mut has_edits = false;
        for &spiral in SPIRALS.iter().flat_map(|&kind| file.all(kind)).filter(|&&id| file.reference(id, 0).is_none()) {
            let origin = self.edits.patch.writer.origin();
            has_edits |= self.edits.patch.set_reference(spiral, 0, origin.0);
        }
        has_edits
    }

    /// In IFC4X3 a map conversion has a scale for each axis. IFC4X3_ADD2 has one scale, and a subtype for the rest.
    fn shorten_conversion(&mut self, id: Id) -> Option<()> {
        const SCALE: usize = 7;
        let conversion = self.file.entity(id).filter(|conversion| conversion.values.len() == 10)?;
        let text = self.file.store.get(id)?.attributes;
        let up_to_scale = &text[..attribute_spans(text)[SCALE].end];
        let x = conversion.get(SCALE).number().unwrap_or(1.0);
        let [y, z] = [SCALE + 1, SCALE + 2].map(|index| conversion.get(index).number().unwrap_or(x));
        let record = if y == x && z == x {
            [b"IFCMAPCONVERSION", up_to_scale, b");"].concat()
        } else {
            let factors = format!(",1.,{},{});", real(y / x), real(z / x));
            [b"IFCMAPCONVERSIONSCALED", up_to_scale, factors.as_bytes()].concat()
        };
        self.edits.patch.replace(id, record);
        Some(())
    }
}
