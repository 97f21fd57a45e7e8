//! Says where the figures of a design rest on geometry that has an error itself.

use rustc_hash::FxHashMap;

use super::{Aspect, Observation, Severity};
use crate::design::Design;
use crate::format::plural;
use crate::model::{Id, Network};

/// `examined` are the findings on the line and the file, and `of_design` those on the design.
pub fn qualify(network: &Network, examined: &[Observation], design: &mut Design, of_design: &mut [Observation]) {
    // The key None holds the errors of the file as a whole, which affect every alignment.
    let mut errors: FxHashMap<Option<Id>, Vec<&Observation>> = FxHashMap::default();
    for error in examined.iter().filter(|found| found.aspect == Aspect::Line && found.severity == Severity::Error) {
        errors.entry(error.alignment).or_default().push(error);
    }
    let errors_under = |id: Id| {
        let parent = network.alignment(id).and_then(|alignment| alignment.plan_parent());
        [id].into_iter().chain(parent).filter_map(|owner| errors.get(&Some(owner))).flatten()
    };
    let is_faulty = |id: Id| errors.contains_key(&None) || errors_under(id).next().is_some();
    let faulty_count = design.alignments.iter().filter(|alignment| is_faulty(alignment.id)).count();
    if faulty_count > 0 {
        design.rests_on_faults = true;
        let alignments = plural(faulty_count, "alignment");
        let caveat = format!("The line itself is faulty on {alignments}, and the figures rest on that. Mend it first.");
        design.assumed.insert(0, caveat);
    }
    for finding in of_design {
        let Some((alignment, span)) = finding.alignment.zip(finding.span) else { continue };
        let is_here = |error: &&&Observation| {
            error.layer == finding.layer && error.locations.iter().any(|location| location.touches(span))
        };
        finding.rests_on = errors_under(alignment).find(is_here).map(|error| error.rule);
    }
}
