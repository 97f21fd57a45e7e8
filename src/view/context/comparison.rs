//! The comparison with a second file, as far as it concerns the selected alignment.
//!
//! A `Line` is an alignment as it is compared, placed on the map. A `Member` is an alignment on the selected plan, with
//! the index (`series`) of its colour. A selected parent without a profile or cant *stands for* the children on its
//! plan.

use glam::DAffine2;

use super::View;
use super::family::Member;
use crate::compare::{Comparison, Line, Pair};
use crate::view::scene::shortened;
use crate::view::state::Task;

/// An alignment of the first file with its counterpart in the second.
#[derive(Clone, Copy)]
pub struct ComparedPair<'a> {
    /// Gives its colour.
    pub series: usize,
    pub pair: &'a Pair,
}

impl<'a> View<'a> {
    pub fn compared(&self) -> Option<&'a Comparison> {
        self.state.comparison.as_deref()
    }

    /// The comparison, if the drawings and the read-out include it.
    pub fn drawn_comparison(&self) -> Option<&'a Comparison> {
        self.compared().filter(|_| self.state.settings.includes(Task::Compare))
    }

    /// The names of the two files, short enough for a drawing.
    pub fn compared_file_names(&self) -> [String; 2] {
        self.compared().map(Comparison::file_headings).unwrap_or_default().map(|name| shortened(&name, 30))
    }

    pub fn second_file_name(&self) -> String {
        let [_, second] = self.compared_file_names();
        second
    }

    /// The pair of the selected alignment, or those of the children that a selected parent stands for.
    pub fn compared_pairs(&self) -> Vec<ComparedPair<'a>> {
        let Some(comparison) = self.drawn_comparison() else { return Vec::new() };
        let with_pair = |member: Member| {
            let pair = comparison.pairs.iter().find(|pair| pair.a == member.alignment.id)?;
            Some(ComparedPair { series: member.series, pair })
        };
        self.judged_members().into_iter().filter_map(with_pair).collect()
    }

    pub fn second_file_lines(&self) -> impl Iterator<Item = &'a Line> {
        self.compared().into_iter().flat_map(|comparison| {
            let [_, second] = &*comparison.lines;
            second
        })
    }

    /// From a line of the second file to the coordinates that are shown.
    pub fn second_file_placement(&self, line: &Line) -> DAffine2 {
        // Files are compared on the map, so the conversion is undone for project coordinates.
        let undone = self.network.map.filter(|_| self.map().is_none());
        undone.map_or(line.placement, |map| map.affine().inverse() * line.placement)
    }
}
