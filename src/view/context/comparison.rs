//! The comparison with a second file, as far as it concerns the selected alignment.

use glam::DAffine2;

use super::View;
use crate::compare::{Comparison, Line, Pair};

impl<'a> View<'a> {
    pub fn compared(&self) -> Option<&'a Comparison> {
        self.state.comparison.as_deref()
    }

    /// That of the selected alignment, or those of the children that it stands for, each with its colour.
    pub fn compared_pairs(&self) -> Vec<(usize, &'a Pair)> {
        let Some(comparison) = self.compared() else { return Vec::new() };
        self.judged_members()
            .into_iter()
            .filter_map(|member| {
                Some((member.series, comparison.pairs.iter().find(|own| own.a == member.alignment.id)?))
            })
            .collect()
    }

    /// From a line of the second file to the coordinates that are shown.
    pub fn other_placement(&self, line: &Line) -> DAffine2 {
        let hidden = self.network.map.filter(|_| self.map().is_none());
        hidden.map_or(line.placement, |map| map.affine().inverse() * line.placement)
    }
}
