//! Chooses the description that a new IFC or LandXML file is written from. Such a file has only one, so a reader can
//! no longer see that the source's two disagreed.

use crate::check::Caveats;
use crate::model::{Alignment, Network, Source};

pub struct Kept {
    pub network: Network,
    pub remarks: Vec<String>,
}

/// None if the alignments are written as they are drawn.
pub fn description(network: &Network, caveats: &Caveats, source: Source) -> Option<Kept> {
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
                remarks.push(format!("{}. The new file has this corrected.", cause.title_and_location()));
            }
            if remarks.is_empty() {
                return None;
            }
            follow_parents(network, &mut alignments);
        }
    }
    Some(Kept {
        network: Network { properties: network.properties.clone(), ..network.with_alignments(alignments) },
        remarks,
    })
}

fn follow_parents(network: &Network, alignments: &mut [Alignment]) {
    for index in 0..alignments.len() {
        if let Some(parent) = alignments[index].parent.filter(|_| alignments[index].reuses_plan) {
            alignments[index] = alignments[index].on_plan_of(&alignments[network.index[&parent]]);
        }
    }
}
