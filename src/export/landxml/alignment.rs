//! Writes one Alignment element, with its station equations.

use super::writer::AlignmentWriter;
use crate::compare::Line;
use crate::export::xml::Xml;

impl AlignmentWriter<'_> {
    pub(super) fn alignment(&self, xml: &mut Xml, name: &str, profiles: &[&Line], warnings: &[String]) {
        let length = self.length(self.line.length());
        let start = self.station(0.0);
        let description = warnings.join(" ");
        let mut attributes = vec![("name", name), ("length", &length), ("staStart", &start)];
        attributes.extend((!warnings.is_empty()).then_some(("desc", description.as_str())));
        xml.parent("Alignment", &attributes, |xml| {
            xml.parent("CoordGeom", &[], |xml| self.plan(xml));
            self.equations(xml);
            let mut profiles = profiles
                .iter()
                .filter_map(|line| Some((line, line.alignment.preferred.profile.as_deref()?)))
                .peekable();
            if profiles.peek().is_some() || self.line.alignment.ground.is_some() {
                xml.parent("Profile", &[("name", name)], |xml| {
                    self.ground(xml);
                    profiles.for_each(|(&line, profile)| AlignmentWriter { line, ..*self }.profile(xml, profile));
                });
            }
            self.cant(xml, name);
        });
    }

    fn equations(&self, xml: &mut Xml) {
        let stationing = &self.line.alignment.stationing;
        for (index, (stretch, from, _)) in stationing.spans(0.0, self.line.length()).enumerate() {
            let internal = self.station(from);
            let back = self.number(stationing.station_before(from));
            let ahead = self.number(stretch.station_at(from));
            let sense = if stretch.sense < 0.0 { "decreasing" } else { "increasing" };
            if index > 0 || stretch.sense < 0.0 {
                xml.empty(
                    "StaEquation",
                    &[("staInternal", &internal), ("staBack", &back), ("staAhead", &ahead), ("staIncrement", sense)],
                );
            }
        }
    }
}
