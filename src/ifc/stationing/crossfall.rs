//! The superelevation events of a road.

use crate::ifc::properties::display;
use crate::ifc::resolver::Resolver;
use crate::model::{Id, ProblemKind};

impl Resolver<'_> {
    /// What a referent's `Pset_Superelevation` states for the left and the right side.
    pub(super) fn crossfall(&mut self, referent: Id) -> [Option<f64>; 2] {
        let mut sides = [None; 2];
        let sets = self.property_records(referent, false);
        for (_, properties) in sets.iter().filter(|(name, _)| name.trim().eq_ignore_ascii_case("Pset_Superelevation")) {
            let stated = |name: &str| {
                let named =
                    properties.iter().find(|own| own.text(0).unwrap_or_default().trim().eq_ignore_ascii_case(name));
                named.map(|own| display(&self.file.store, own.get(2)).trim().to_ascii_uppercase()).unwrap_or_default()
            };
            // A ratio of 1 or more was meant as a percentage, or is no crossfall at all.
            let ratio = stated("Superelevation").parse().ok().filter(|own: &f64| own.abs() < 1.0);
            match (stated("Side").as_str(), ratio) {
                ("LEFT", Some(_)) => sides[0] = ratio,
                ("RIGHT", Some(_)) => sides[1] = ratio,
                ("BOTH", Some(_)) => sides = [ratio; 2],
                _ => {
                    let what =
                        "has a Pset_Superelevation without a Side or without a ratio below 1, which is not drawn";
                    self.remark(ProblemKind::UNREAD, referent, what);
                }
            }
        }
        sides
    }
}
