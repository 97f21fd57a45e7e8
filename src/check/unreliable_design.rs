//! Marks the results of a design check that may be wrong, because they were calculated from geometry that has errors.

use rustc_hash::FxHashMap;

use super::{Aspect, Observation, Severity};
use crate::design::Design;
use crate::format::plural;
use crate::model::{Id, Network};

/// The geometry errors of a file, by alignment.
struct GeometryErrors<'a> {
    network: &'a Network,
    by_alignment: FxHashMap<Id, Vec<&'a Observation>>,
    /// An error of the file as a whole, such as a wrong unit, affects every alignment.
    affect_whole_file: bool,
}

impl<'a> GeometryErrors<'a> {
    fn among(network: &'a Network, findings: &'a [Observation]) -> Self {
        let mut errors = Self { network, by_alignment: FxHashMap::default(), affect_whole_file: false };
        let is_error = |finding: &&Observation| finding.aspect == Aspect::Line && finding.severity == Severity::Error;
        for error in findings.iter().filter(is_error) {
            match error.alignment {
                Some(alignment) => errors.by_alignment.entry(alignment).or_default().push(error),
                None => errors.affect_whole_file = true,
            }
        }
        errors
    }

    /// The errors of an alignment, and those of the parent whose plan it uses.
    fn of(&self, id: Id) -> impl Iterator<Item = &'a Observation> {
        let parent = self.network.alignment(id).and_then(|alignment| alignment.plan_parent());
        [id].into_iter().chain(parent).filter_map(|owner| self.by_alignment.get(&owner)).flatten().copied()
    }

    fn affect(&self, alignment: Id) -> bool {
        self.affect_whole_file || self.of(alignment).next().is_some()
    }

    /// An error in the same layer and at the same location as a finding.
    fn at(&self, finding: &Observation) -> Option<&'a Observation> {
        let span = finding.span?;
        self.of(finding.alignment?)
            .find(|error| error.layer == finding.layer && error.locations.iter().any(|location| location.touches(span)))
    }
}

/// Adds a caution to the design's assumptions, and to each of its findings that lies on a geometry error.
/// `other_findings` are those on geometry and IFC conformance.
pub fn mark(
    network: &Network,
    other_findings: &[Observation],
    design: &mut Design,
    design_findings: &mut [Observation],
) {
    let errors = GeometryErrors::among(network, other_findings);
    let affected_count = design.alignments.iter().filter(|alignment| errors.affect(alignment.id)).count();
    if affected_count > 0 {
        design.has_geometry_errors = true;
        let alignments = plural(affected_count, "alignment");
        let caution = format!(
            "The geometry of {alignments} has errors, so these results may be wrong. Repair the geometry first."
        );
        design.assumed.insert(0, caution);
    }
    for finding in design_findings {
        finding.geometry_error = errors.at(finding).map(|error| error.rule);
    }
}
