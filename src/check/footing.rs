//! Says where the figures of a design rest on a line that is itself faulty.

use rustc_hash::FxHashMap;

use super::{Aspect, Finding, Severity};
use crate::design::Design;
use crate::model::{Id, Network, plural};

/// `examined` are the findings on the line and the file, and `found` those on the design.
pub fn qualify(network: &Network, examined: &[Finding], design: &mut Design, found: &mut [Finding]) {
    let mut faults: FxHashMap<Option<Id>, Vec<&Finding>> = FxHashMap::default();
    for own in examined.iter().filter(|own| own.aspect == Aspect::Line && own.severity == Severity::Error) {
        faults.entry(own.alignment).or_default().push(own);
    }
    let owners = |id: Id| [Some(id), network.alignment(id).and_then(|own| own.lender())].into_iter().flatten();
    let is_faulty = |id: Id| faults.contains_key(&None) || owners(id).any(|own| faults.contains_key(&Some(own)));
    let count = design.alignments.iter().filter(|own| is_faulty(own.id)).count();
    if count > 0 {
        design.rests_on_faults = true;
        let lines = plural(count, "alignment");
        design
            .assumed
            .insert(0, format!("The line itself is faulty on {lines}, and the figures rest on that. Mend it first."));
    }
    for finding in found {
        let Some((id, (from, to))) = finding.alignment.zip(finding.from.zip(finding.to)) else { continue };
        let mut near = owners(id).filter_map(|own| faults.get(&Some(own))).flatten();
        let touches =
            |own: &&&Finding| own.layer == finding.layer && own.spots.iter().any(|own| own.0 <= to && own.1 >= from);
        if let Some(fault) = near.find(touches) {
            finding.message += &format!(" The figure rests on a fault of the line here ({}).", fault.rule);
        }
    }
}
