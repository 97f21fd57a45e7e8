//! The options of a comparison and its result, as the library gives them out.

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use serde::Serialize;

use super::dimension::{Dimension, Largest, Range};
use super::explanation::{Cause, Explanation, Side};
use super::line::Line;
use super::matching::Criterion;
use super::names::FileNames;
use super::overlay::Overlay;
use crate::format::listed;

/// How to compare two files.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CompareOptions {
    /// In metres. What differs by no more is the same.
    pub tolerance: f64,
    /// Ids in the first file, each with its match in the second or with none. The others are matched as usual.
    pub matches: Vec<(u64, Option<u64>)>,
    /// An offset of the second file to remove before comparing, as [`Comparison::shift`] gives it.
    pub shift: Option<[f64; 3]>,
    /// What the texts of the result call the two files. An empty name gives "the first file" or "the second file".
    pub file_names: [String; 2],
}

impl Default for CompareOptions {
    fn default() -> Self {
        Self { tolerance: 1e-3, matches: Vec::new(), shift: None, file_names: Default::default() }
    }
}

/// How a second file differs from a first, in metres. Each is taken in map coordinates if it has a conversion.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Comparison {
    /// Whether nothing that was compared differs by more than the tolerance.
    pub same: bool,
    /// Such as "Identical within 1 mm."
    pub summary: String,
    /// The largest change and its place. Empty if there is none.
    pub detail: String,
    /// As it was asked for.
    pub tolerance: f64,
    /// The ids of the alignments that only the first file has.
    pub only_a: Vec<u64>,
    /// The same for the second.
    pub only_b: Vec<u64>,
    /// In the first file's order.
    pub pairs: Vec<Pair>,
    /// In words, the largest first and the notes last.
    pub changes: Vec<Change>,
    /// What the files hold that was not compared, such as "property sets". [`Self::same`] says nothing about it.
    pub not_compared: Vec<String>,
    /// In x, y and z, if the whole second file has one constant offset from the first.
    pub shift: Option<[f64; 3]>,
    /// The offset that was removed before comparing.
    pub applied_shift: Option<[f64; 3]>,
    /// A sentence for each geometry error of either file. The differences may come from these errors.
    pub warnings: Vec<String>,
    /// Without the file's name. An export joins them to the first file's errors, which the user may accept meanwhile.
    #[serde(skip)]
    pub(crate) second_file_errors: Vec<String>,
    #[serde(skip)]
    pub(crate) file_names: [String; 2],
    #[serde(skip)]
    pub(crate) lines: Shared<[Vec<Line>; 2]>,
}

impl Comparison {
    /// The names of the first and the second file, for a heading or a legend.
    pub(crate) fn file_headings(&self) -> [String; 2] {
        Side::BOTH.map(|side| self.names().heading(side))
    }

    pub(super) fn names(&self) -> FileNames {
        FileNames::new(self.file_names.each_ref().map(String::as_str))
    }

    /// [`Self::not_compared`] as a sentence, if it lists anything.
    pub fn not_compared_text(&self) -> Option<String> {
        (!self.not_compared.is_empty()).then(|| format!("Not compared: {}.", listed(&self.not_compared)))
    }
}

/// Two alignments that are taken for the same. A quantity is None where one of them lacks it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Pair {
    /// The id in the first file.
    pub a: u64,
    /// The id in the second.
    pub b: u64,
    /// `choice`, `globalId`, `name`, `place` or `length`.
    pub matched_by: &'static str,
    /// The lateral difference, square to the first alignment.
    pub plan: Option<Largest>,
    /// At the nearest point of the second, as are the next two.
    pub height: Option<Largest>,
    /// The applied cant.
    pub cant: Option<Largest>,
    /// Of the stations that the two give to the same point.
    pub station: Option<Largest>,
    /// The stretches beyond the tolerance.
    pub ranges: Vec<Range>,
    #[serde(skip)]
    pub(crate) criterion: Criterion,
    #[serde(skip)]
    pub(crate) explanations: Vec<Explanation>,
    /// The differences that are still measured once the explanations have been taken out.
    #[serde(skip)]
    pub(crate) remaining: Vec<Range>,
    /// Even then, part of the shorter line has nothing beside it, so its heights and its cant were not compared.
    #[serde(skip)]
    pub(crate) has_unmeasured_stretch: bool,
    #[serde(skip)]
    pub(crate) overlay: Shared<Overlay>,
}

/// One difference, or all that one thing explains.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Change {
    /// What differs, by how much and where.
    pub title: String,
    /// It does not keep the files from being the same.
    pub is_note: bool,
    /// The worst first. If that is long, a short stretch around its largest difference comes before it.
    pub places: Vec<Spot>,
    /// In metres, to order them by.
    #[serde(skip)]
    pub(crate) size: f64,
}

/// One place of a change.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Spot {
    /// The alignment and its stations, in words.
    pub name: String,
    /// The id in the first file, if that has the alignment.
    pub a: Option<u64>,
    /// The id in the second.
    pub b: Option<u64>,
    /// What shows it best.
    pub quantity: Dimension,
    /// The distances where it starts and ends.
    pub range: (f64, f64),
}

impl Pair {
    pub(crate) fn largest(&self, dimension: Dimension) -> Option<Largest> {
        match dimension {
            Dimension::Plan => self.plan,
            Dimension::Height => self.height,
            Dimension::Cant => self.cant,
            Dimension::Station => self.station,
            Dimension::Extent => None,
        }
    }

    /// By how much the middle of the track differs, where the applied cant does not.
    pub(crate) fn pivot(&self) -> Option<f64> {
        self.explanations.iter().find_map(|explanation| match explanation.cause {
            Cause::Pivot(by) => Some(by),
            _ => None,
        })
    }

    pub(crate) fn differs_in(&self, dimension: Dimension) -> bool {
        self.ranges.iter().any(|range| range.quantity == dimension)
    }
}

/// What the drawings need beside the figures. It has no part in whether two results are equal.
#[derive(Default)]
pub(crate) struct Shared<T>(pub Arc<T>);

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> fmt::Debug for Shared<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("..")
    }
}
