//! The superelevation events of a road.

use crate::ifc::attribute::{NOMINAL_VALUE, PROPERTY_NAME};
use crate::ifc::properties::{OnBroken, display};
use crate::ifc::resolver::{Explanation, Resolver};
use crate::model::{Id, ProblemKind};

impl Resolver<'_> {
    /// What a referent's `Pset_Superelevation` states for the left and the right side.
    pub(super) fn crossfall(&mut self, referent: Id) -> [Option<f64>; 2] {
        let mut left = None;
        let mut right = None;
        let sets = self.property_records(referent, OnBroken::Skip);
        for (_, properties) in sets.iter().filter(|(name, _)| name.trim().eq_ignore_ascii_case("Pset_Superelevation")) {
            let stated = |name: &str| {
                let named = properties.iter().find(|property| {
                    property.text(PROPERTY_NAME).unwrap_or_default().trim().eq_ignore_ascii_case(name)
                });
                named
                    .map(|property| display(&self.file.store, property.get(NOMINAL_VALUE)).trim().to_ascii_uppercase())
                    .unwrap_or_default()
            };
            // A ratio of 1 or more was meant as a percentage, or is no crossfall at all.
            let ratio = stated("Superelevation").parse().ok().filter(|ratio: &f64| ratio.abs() < 1.0);
            match (stated("Side").as_str(), ratio) {
                ("LEFT", Some(_)) => left = ratio,
                ("RIGHT", Some(_)) => right = ratio,
                ("BOTH", Some(_)) => {
                    left = ratio;
                    right = ratio;
                }
                _ => {
                    self.explain(
                        ProblemKind::UNREAD,
                        referent,
                        Explanation {
                            title: "Superelevation event is incomplete and is not drawn",
                            what: "has a Pset_Superelevation without a Side, or without a ratio below 1",
                            advice: "State the Side, and write the value as a ratio, such as 0.025 for 2.5 %.",
                        },
                    );
                }
            }
        }
        [left, right]
    }
}
