//! The chosen repairs of what the numbers mean: units, stations and the corrections of layouts.

use super::Mender;
use crate::ifc::{Evidence, Kind, Units};
use crate::model::{Alignment, Correction, Id, Layer};
use crate::step::real;

/// The length unit's record, and what it should be.
pub fn in_millimetres(Evidence { file, units, .. }: &Evidence) -> Option<(Id, String)> {
    let id = units.length_record.filter(|&id| file.is(id, Kind::SIUnit))?;
    Some((id, "IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);".to_owned()))
}

impl Mender<'_> {
    pub(super) fn mend_units(&mut self) {
        let findings: Vec<_> = self.choice.findings.iter().filter(|own| own.rule == "unit-suspect").cloned().collect();
        let declared = Units::read(self.file, &mut Vec::new()).angle;
        for finding in findings {
            let Some((found, meant)) = finding.measured.zip(finding.limit) else { continue };
            if (found, meant) == (declared, self.evidence.units.angle) {
                // Other angles in the file may be right, so the directions give way and not the unit.
                self.patch.writer.angle = declared;
            } else if let Some(factor) = finding.entity.and_then(|unit| self.file.entity(self.file.reference(unit, 3)?))
            {
                let value = real(factor.get(0).number().unwrap_or(found) * meant / found);
                self.patch.set(factor.id, 0, &format!("IFCREAL({value})"));
            }
        }
    }

    /// Applies the chosen corrections that can be written, and says which layouts must now be.
    pub(super) fn correct(&mut self, alignment: &mut Alignment) -> [bool; 3] {
        let mut corrected = [self.patch.writer.angle != self.evidence.units.angle, false, false];
        let own: Vec<Correction> =
            self.choice.corrections.iter().filter(|(id, _)| *id == alignment.id).map(|(_, own)| own.clone()).collect();
        // A child counts its parent's stations.
        for (_, lent) in self
            .choice
            .corrections
            .iter()
            .filter(|(id, own)| Some(*id) == alignment.lender() && own.layer().is_none())
            .collect::<Vec<_>>()
        {
            *alignment = lent.applied_to(alignment);
        }
        for correction in own {
            let after = correction.applied_to(alignment);
            if let Some(layer) = correction.layer() {
                let is_tied = !self.may_write_geometry && alignment.geometry.has(layer);
                if is_tied || !crate::write::tidied(&after.layout).has(layer) {
                    let why = if is_tied {
                        "its geometry cannot be written in this schema"
                    } else {
                        "a segment cannot be evaluated"
                    };
                    self.remark(format!(
                        "The {} of \"{}\" is not corrected, since {why}.",
                        layer.name(),
                        alignment.label()
                    ));
                    continue;
                }
                corrected[layer as usize] = true;
            }
            match &correction {
                Correction::CountDown(ids) => ids.iter().for_each(|&id| self.count_down_from(id)),
                Correction::Reflexed(Layer::Profile, ids) => ids.iter().for_each(|&id| self.turn_convexity(id)),
                _ => {}
            }
            *alignment = after;
        }
        corrected
    }

    fn count_down_from(&mut self, referent: Id) {
        const FLAG: &str = "HasIncreasingStation";
        let file = self.file;
        let find = |set: Id, name: &str| {
            file.references(set, 4).into_iter().find(|&id| {
                file.entity(id).and_then(|own| own.text(0)).is_some_and(|own| own.eq_ignore_ascii_case(name))
            })
        };
        let Some(set) = file.graph.property_sets.targets(referent).find(|&set| find(set, "Station").is_some()) else {
            return;
        };
        // Other referents may share the old property.
        let mut properties = file.references(set, 4);
        properties.retain(|&id| Some(id) != find(set, FLAG));
        properties.push(self.patch.writer.add(format!("IFCPROPERTYSINGLEVALUE('{FLAG}',$,IFCBOOLEAN(.F.),$)")).0);
        self.patch.set_references(set, 4, &properties);
    }

    /// Only the segments before IFC 4.3 have the flag.
    fn turn_convexity(&mut self, id: Id) {
        if let Some(is_convex) =
            self.file.entity(id).filter(|own| own.kind != Kind::AlignmentVerticalSegment).and_then(|own| own.flag(8))
        {
            self.patch.set(id, 8, if is_convex { ".F." } else { ".T." });
        }
    }
}
