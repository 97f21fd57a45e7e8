//! The precision that a new file declares.

use super::families::Family;
use crate::model::{Plan, Profile};

/// Metres. IfcOpenShell's own noise breaks the rules of continuity at a finer precision than the first.
const PRECISIONS: [f64; 4] = [1e-5, 1e-4, 1e-3, 1e-2];
/// Metres by which another program may measure a gap larger than we do.
const NOISE: f64 = 1e-6;

/// The finest precision that covers the gaps at the joints, in metres. A gap that none covers is an error of the
/// geometry and not rounding, so it does not count, and the rules of continuity still report it.
pub fn covering_gaps(families: &[Family]) -> f64 {
    let gaps = families.iter().flat_map(Family::lines).flat_map(|line| {
        let in_plan = line.curves.plan.as_deref().into_iter().flat_map(plan_gaps);
        in_plan.chain(line.curves.profile.as_deref().into_iter().flat_map(profile_gaps))
    });
    let covering = |gap: f64| PRECISIONS.into_iter().find(|&precision| gap + NOISE <= precision);
    gaps.filter_map(covering).fold(PRECISIONS[0], f64::max)
}

fn plan_gaps(plan: &Plan) -> impl Iterator<Item = f64> {
    plan.joints().map(|joint| joint.gap())
}

fn profile_gaps(profile: &Profile) -> impl Iterator<Item = f64> {
    profile.joints().map(|joint| joint.gap())
}
