//! Repairs unit declarations: lengths that are really millimetres, and a unit whose size contradicts its name. These
//! edits come before all others, because the rest of the file can be judged only in the right units.
//!
//! A *selection* is one issue of the report (its `cause`), whose `corrections` say which mistake the check has
//! diagnosed. In a finding about a unit, `measured` is the size that the file declares, and `limit` the size that it
//! should have.

use super::selection::Selection;
use crate::check::{Finding, RuleId};
use crate::ifc::{Evidence, Kind, Units, operation_attribute};
use crate::model::{Correction, Id};
use crate::step::{Store, attribute_spans, real};

/// The corrected text of one record.
pub struct UnitEdit {
    pub record: Id,
    kind: Kind,
    /// From the entity's name to the semicolon.
    text: Vec<u8>,
}

/// The edits that repair the selected issue, if it is a wrong declaration of a unit.
pub fn edits(evidence: &Evidence, selection: &Selection) -> Vec<UnitEdit> {
    if selection.cause.corrections.iter().any(|(_, correction)| *correction == Correction::Millimetres) {
        return Vec::from_iter(declare_millimetres(evidence));
    }
    if selection.rule() == RuleId::Grf005 {
        return selection.leading_findings().filter_map(|finding| include_unit_ratio(evidence, finding)).collect();
    }
    let suspects = selection.leading_findings().filter(|finding| finding.rule_id == RuleId::UnitSuspect);
    suspects.filter_map(|finding| correct_factor(evidence, finding)).collect()
}

/// A copy of the records with the edits made.
pub fn applied(store: &Store, edits: &[UnitEdit]) -> Store {
    let mut store = store.clone();
    for edit in edits {
        store.set_record(edit.record, edit.kind as u8, &edit.text);
    }
    store
}

/// The declared angle unit in radians, if the finding says that the directions are in another one. Other angles in the
/// file may be right, so the repair converts the directions and keeps the declaration.
pub fn ignored_angle_unit(evidence: &Evidence, finding: &Finding) -> Option<f64> {
    let declared = Units::read(&evidence.file, &mut Vec::new()).angle;
    (finding.measured == Some(declared) && finding.limit == Some(evidence.units.angle)).then_some(declared)
}

fn declare_millimetres(evidence: &Evidence) -> Option<UnitEdit> {
    let record = evidence.units.length_record.filter(|&id| evidence.file.is(id, Kind::SIUnit))?;
    Some(UnitEdit { record, kind: Kind::SIUnit, text: b"IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);".to_vec() })
}

/// Gives a map conversion the Scale that converts the project's unit to the map's.
fn include_unit_ratio(evidence: &Evidence, finding: &Finding) -> Option<UnitEdit> {
    with_attribute(evidence, finding.entity?, operation_attribute::SCALE, &real(finding.limit?))
}

fn with_attribute(evidence: &Evidence, id: Id, index: usize, value: &str) -> Option<UnitEdit> {
    let record = evidence.file.store.get(id)?;
    let mut attributes = record.attributes.to_vec();
    attributes.splice(attribute_spans(record.attributes).get(index)?.clone(), value.bytes());
    Some(UnitEdit { record: id, kind: Kind::from_tag(record.tag), text: [record.name, &attributes].concat() })
}

/// Gives a unit the size that its name means.
fn correct_factor(evidence: &Evidence, finding: &Finding) -> Option<UnitEdit> {
    // The positions of attributes in an `IfcConversionBasedUnit`, and in the `IfcMeasureWithUnit` that is its factor.
    const CONVERSION_FACTOR: usize = 3;
    const VALUE_COMPONENT: usize = 0;
    if ignored_angle_unit(evidence, finding).is_some() {
        return None;
    }
    let file = &evidence.file;
    let declared_size = finding.measured?;
    let factor = file.entity(file.reference(finding.entity?, CONVERSION_FACTOR)?)?;
    let right_size = finding.limit?;
    // The factor may be given in any unit, so it is scaled and not replaced.
    let value = factor.get(VALUE_COMPONENT).number().unwrap_or(declared_size) * right_size / declared_size;
    with_attribute(evidence, factor.id, VALUE_COMPONENT, &format!("IFCREAL({})", real(value)))
}
