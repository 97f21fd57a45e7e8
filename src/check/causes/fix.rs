//! Whether a repair can remove a cause, and which description it should keep.

use serde::Serialize;

use crate::check::{Aspect, Finding, RuleId};
use crate::ifc::is_final;
use crate::model::{Correction, Curves, Id, Layer, Network, Origin};

/// How a cause can be repaired.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Fix {
    /// Without moving any point, height, cant or station.
    Safe,
    /// Only by moving something, or by changing what other programs read. It must be asked for.
    Moves,
}

/// The rules whose findings can always be repaired without moving anything.
const SAFE: &[RuleId] = &[
    RuleId::Alb004,
    RuleId::Alb012,
    RuleId::Alb015,
    RuleId::Alb021,
    RuleId::Alb022,
    RuleId::Alb023,
    RuleId::Als004,
    RuleId::Als005,
    RuleId::Als006,
    RuleId::Als007,
    RuleId::Als008,
    RuleId::Als010,
    RuleId::Als011,
    RuleId::Als012,
    RuleId::Als015,
    RuleId::SpatialContainment,
    RuleId::LayoutOrder,
    RuleId::WhereRule,
    RuleId::FootprintMissing,
    RuleId::SchemaVersion,
];

/// Whether the finding is a disagreement in which the layout has a gap and the geometry has none. That speaks for the
/// geometry.
pub fn has_open_layout_under_closed_geometry(network: &Network, finding: &Finding, tolerance: f64) -> bool {
    let Some((alignment, layer)) = finding.alignment.and_then(|id| network.alignment(id)).zip(finding.layer) else {
        return false;
    };
    let is_closed = |curves: &Curves| curves.is_whole(layer) && curves.widest_gap(layer) <= tolerance;
    finding.is_disagreement()
        && alignment.layout.is_whole(layer)
        && !is_closed(&alignment.layout)
        && alignment.geometry.origin(layer) == Some(Origin::Curve)
        && is_closed(&alignment.geometry)
}

/// `first` is the leading finding of a cause, and `corrections` are those of its diagnoses.
pub fn of(network: &Network, first: &Finding, corrections: &[(Id, Correction)], tolerance: f64) -> Option<Fix> {
    if network.is_landxml() {
        return None;
    }
    let is_legacy = network.has_legacy_segments();
    if let Some((_, correction)) = corrections.first() {
        let is_certain = match correction {
            // With a map conversion it is not known whether its shift is in metres or in millimetres.
            Correction::Millimetres => network.map.is_none(),
            Correction::Reflexed(Layer::Profile, _) | Correction::CountDown(_) => true,
            _ => !is_legacy,
        };
        return is_certain.then_some(Fix::Moves);
    }
    let is_drawn_by_layout = |layer: Layer| {
        first.alignment.and_then(|id| network.alignment(id)).is_some_and(|alignment| {
            alignment.layout.is_whole(layer) && alignment.geometry.origin(layer) != Some(Origin::Free)
        })
    };
    match first.rule_id {
        RuleId::UnitSuspect if first.measured.is_some() && !is_legacy => Some(Fix::Moves),
        _ if !is_final(&network.schema) => None,
        RuleId::GeometryMismatch | RuleId::CantGeometryMismatch | RuleId::ForeignBaseCurve => {
            first.layer.is_some_and(is_drawn_by_layout).then_some(Fix::Moves)
        }
        RuleId::Lip002 => Some(if first.measured.is_some() { Fix::Moves } else { Fix::Safe }),
        // A gap within the tolerance may be in the layout too, and would then survive a rebuild.
        RuleId::Als016 | RuleId::Als017 => first.measured.is_some_and(|size| size > tolerance).then_some(Fix::Safe),
        _ if first.is_at_closing => first.layer.is_some_and(is_drawn_by_layout).then_some(Fix::Safe),
        RuleId::SegmentParameters => (first.aspect == Aspect::File).then_some(Fix::Safe),
        rule => SAFE.contains(&rule).then_some(Fix::Safe).or(first.fix),
    }
}
