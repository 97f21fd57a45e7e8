//! Chooses whether a new IFC or LandXML file is written from the design parameters or from the geometry. The new file
//! holds only that description, so its reader can no longer see that the two disagreed.

use crate::check::Caveats;
use crate::model::{Alignment, Network, Source};

pub struct ChosenSource {
    /// A copy whose preferred description is the chosen one.
    pub network: Network,
    /// A sentence for each error that is corrected in it.
    pub remarks: Vec<String>,
}

/// None if the alignments are written as they are drawn.
pub fn choose(network: &Network, caveats: &Caveats, source: Source) -> Option<ChosenSource> {
    let mut alignments = network.alignments.clone();
    let mut remarks = Vec::new();
    match source {
        Source::Layout => return None,
        Source::Geometry => {
            for alignment in &mut alignments {
                alignment.preferred = alignment.geometry.or(&alignment.layout);
            }
        }
        Source::Auto => {
            for cause in caveats.converted_layouts() {
                for (id, correction) in &cause.corrections {
                    let index = network.index[id];
                    alignments[index] = correction.applied_to(&alignments[index]);
                }
                remarks.push(format!("{}. This is corrected in the new file.", cause.title_and_location()));
            }
            if remarks.is_empty() {
                return None;
            }
            follow_parents(network, &mut alignments);
        }
    }
    Some(ChosenSource {
        network: Network { properties: network.properties.clone(), ..network.with_alignments(alignments) },
        remarks,
    })
}

/// Gives each child the corrected plan of its parent.
fn follow_parents(network: &Network, alignments: &mut [Alignment]) {
    for index in 0..alignments.len() {
        if let Some(parent) = alignments[index].parent.filter(|_| alignments[index].reuses_plan) {
            alignments[index] = alignments[index].on_plan_of(&alignments[network.index[&parent]]);
        }
    }
}
