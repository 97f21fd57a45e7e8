//! What the plan and the diagrams share in marking issues on the screen.
//!
//! A *mark* is one location of an issue. A `Marker` is what is drawn for the marks that fall on the same pixels, and
//! what a click finds. It has no number and no label.

use glam::DVec2;
use kurbo::Rect;
use rustc_hash::FxHashMap;

use crate::check::Severity;
use crate::model::Span;
use crate::view::context::View;
use crate::view::scene::{Ink, Item, Marker, Scene, Target, polygon};
use crate::view::state::{Extent, Mark};

/// Pixels. Marks of one kind whose middles and lengths agree within this share a marker.
const MERGING_CELL: f64 = 8.0;
/// Keeps a frame fast on a line with many findings. The selected issue is marked even beyond it.
const MOST_MARKERS: usize = 1500;

/// How strongly a mark is drawn.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Emphasis {
    Quiet,
    /// It is another location of the selected issue.
    SelectedIssue,
    SelectedLocation,
}

impl Emphasis {
    pub fn of(view: &View, mark: &Mark) -> Self {
        let Some(focus) = view.state.focus.filter(|_| view.is_focused(mark)) else { return Self::Quiet };
        let is_here = |location: Span| location.touches(Span::at(mark.pin));
        let is_shown = mark.place.finding == focus.finding && focus.location.is_some_and(is_here);
        if is_shown { Self::SelectedLocation } else { Self::SelectedIssue }
    }
}

#[derive(PartialEq, Eq, Hash)]
struct Cell {
    middle: [i64; 2],
    length: i64,
    extent: Extent,
}

/// Gathers marks into markers.
#[derive(Default)]
pub struct Markers {
    pub all: Vec<Marker>,
    by_cell: FxHashMap<Cell, usize>,
}

impl Markers {
    /// Adds the mark of that index, whose middle and length are in pixels. The worst must be added first.
    pub fn add(&mut self, view: &View, index: usize, middle: DVec2, length: f64, is_related: bool) {
        let mark = &view.state.marks[index];
        let in_cells = |pixels: f64| (pixels / MERGING_CELL) as i64;
        let cell = Cell { middle: middle.to_array().map(in_cells), length: in_cells(length), extent: mark.extent };
        if let Some(&known) = self.by_cell.get(&cell) {
            self.all[known].join(index, mark.cause, is_related);
        } else if self.all.len() < MOST_MARKERS || view.is_focused(mark) {
            self.by_cell.insert(cell, self.all.len());
            self.all.push(Marker {
                centre: middle,
                foot: middle,
                target: Target::Dot,
                severity: mark.severity,
                marks: vec![index],
                causes: vec![mark.cause],
                concerns_selected: is_related,
            });
        }
    }
}

impl View<'_> {
    /// The mark that decides how a marker looks: the selected location, else the selected issue, else the worst open.
    pub fn leading_mark(&self, marker: &Marker) -> &Mark {
        let rank = |mark: &&Mark| match Emphasis::of(self, mark) {
            Emphasis::SelectedLocation => 0,
            Emphasis::SelectedIssue => 1,
            Emphasis::Quiet if self.ink_of(mark) != Ink::MUTED => 2,
            Emphasis::Quiet => 3,
        };
        let marks = marker.marks.iter().map(|&index| &self.state.marks[index]);
        marks.min_by_key(rank).unwrap_or(&self.state.marks[marker.marks[0]])
    }
}

/// The shape tells the severity too: a disc, a diamond, a dot.
pub fn draw_joint_mark(view: &View, scene: &mut Scene, mark: &Mark, centre: DVec2) {
    let ink = view.ink_of(mark);
    let (radius, sides) = match mark.severity {
        Severity::Error => (4.0, 16),
        Severity::Warning => (5.0, 4),
        Severity::Note => (2.5, 12),
    };
    if Emphasis::of(view, mark) != Emphasis::Quiet {
        scene.foreground.push(Item::Fill(ink, 0.25, polygon(centre, radius + 5.0, 24)));
    }
    scene.foreground.push(Item::Fill(Ink::BACKGROUND, 1.0, polygon(centre, 1.35 * radius, sides)));
    scene.foreground.push(Item::Fill(ink, 1.0, polygon(centre, radius, sides)));
    scene.reserve(Rect::from_center_size((centre.x, centre.y), (2.0 * radius, 2.0 * radius)));
}
