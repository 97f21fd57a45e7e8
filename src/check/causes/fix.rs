//! Whether a repair can remove a cause, and which description it should keep.

use serde::Serialize;

use crate::check::{Aspect, Finding};
use crate::ifc::is_final;
use crate::model::{Correction, Curves, Id, Layer, Network, Origin};

/// How a cause can be mended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Fix {
    /// Without moving any point, height, cant or station.
    Safe,
    /// Only by moving something, or by changing what other programs read. It must be asked for.
    Moves,
}

const SAFE: &str = "ALB004 ALB012 ALB015 ALB021 ALB022 ALB023 ALS004 ALS005 ALS006 ALS007 ALS008 ALS010 ALS011 ALS012 ALS015 \
    spatial-containment layout-order where-rule footprint-missing schema-version";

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

pub fn of(network: &Network, first: &Finding, corrections: &[(Id, Correction)], tolerance: f64) -> Option<Fix> {
    if network.is_landxml() {
        return None;
    }
    let is_legacy = network.has_legacy_segments();
    if let Some((_, correction)) = corrections.first() {
        let is_certain = match correction {
            // The conversion may be in true metres, or not.
            Correction::Millimetres => network.map.is_none(),
            Correction::Reflexed(Layer::Profile, _) | Correction::CountDown(_) => true,
            _ => !is_legacy,
        };
        return is_certain.then_some(Fix::Moves);
    }
    let is_drawn_by_layout = |layer: Layer| {
        first
            .alignment
            .and_then(|id| network.alignment(id))
            .is_some_and(|own| own.layout.is_whole(layer) && own.geometry.origin(layer) != Some(Origin::Free))
    };
    match first.rule {
        "unit-suspect" if first.measured.is_some() && !is_legacy => Some(Fix::Moves),
        _ if !is_final(&network.schema) => None,
        "geometry-mismatch" | "cant-geometry-mismatch" | "foreign-base-curve" => {
            first.layer.is_some_and(is_drawn_by_layout).then_some(Fix::Moves)
        }
        "LIP002" => Some(if first.measured.is_some() { Fix::Moves } else { Fix::Safe }),
        // A smaller gap may be in the layout too.
        "ALS016" | "ALS017" => first.measured.is_some_and(|size| size > tolerance).then_some(Fix::Safe),
        _ if first.is_at_closing => first.layer.is_some_and(is_drawn_by_layout).then_some(Fix::Safe),
        "segment-parameters" => (first.aspect == Aspect::File).then_some(Fix::Safe),
        rule => SAFE.split_whitespace().any(|own| own == rule).then_some(Fix::Safe),
    }
}
