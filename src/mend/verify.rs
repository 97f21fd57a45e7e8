//! Holds the mended file, read again, against what it was meant to be.

use super::{FixOptions, Mending, Plan};
use crate::Error;
use crate::check::check;
use crate::ifc::Evidence;
use crate::model::{Alignment, Consequence, Layer, Network, Topic};

fn count_broken(network: &Network) -> usize {
    network
        .problems
        .iter()
        .filter(|own| own.kind.topic == Topic::Record && own.kind.consequence == Consequence::WrongLine)
        .count()
}

impl Plan {
    /// `before` is the source's network, and the others are the copy's.
    pub fn verify(
        &self,
        before: &Network,
        after: &Network,
        evidence: Option<&Evidence>,
        options: &FixOptions,
    ) -> Result<Mending, Error> {
        let refuse = |why: String| {
            Error::new(format!("The file is not mended, since {why}. That is a fault of Chainage: please report it."))
        };
        if count_broken(after) > count_broken(before) {
            return Err(refuse("the copy would have a broken record".to_owned()));
        }
        for expected in &self.expected {
            let found = after.alignment(expected.id);
            if let Some(what) =
                found.map_or(Some("record"), |found| self.difference(expected, found, options.check.tolerance))
            {
                return Err(refuse(format!("the {what} of \"{}\" would change", expected.label())));
            }
        }
        let left = check(after, evidence, &options.check)?;
        Ok(Mending { changed: !self.splices.is_empty(), left, ..self.mending.clone() })
    }

    fn difference(&self, expected: &Alignment, found: &Alignment, tolerance: f64) -> Option<&'static str> {
        let has_moved = |layer: Layer| {
            let stays = layer != Layer::Cant && expected.geometry.id(layer).is_some_and(|id| !self.moved.contains(&id));
            expected.preferred.has(layer) && !found.preferred.has(layer)
                || expected.layout.apart(&found.layout, layer) > tolerance
                // It is compared at other points than it was with its layout.
                || stays && expected.geometry.apart(&found.geometry, layer) > 2.0 * tolerance
        };
        let stretches = [expected, found].into_iter().flat_map(|own| &own.stationing.stretches);
        let mut distances = stretches.map(|own| own.distance + 0.1).chain([0.0, expected.length()]);
        let has_other_stations = distances.any(|distance| {
            (expected.stationing.station(distance) - found.stationing.station(distance)).abs() > tolerance
        });
        let is_own_placement = expected.parent.is_none() || !self.mending.moves.iter().any(|own| own.chosen);
        let is_displaced = is_own_placement && !expected.placement.abs_diff_eq(found.placement, 1e-9);
        let others = [(has_other_stations, "stations"), (is_displaced, "placement")].into_iter().find(|own| own.0);
        Layer::ALL.into_iter().find(|&layer| has_moved(layer)).map(Layer::name).or(others.map(|own| own.1))
    }
}
