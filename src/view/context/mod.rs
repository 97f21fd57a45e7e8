//! Answers what the drawings and tables ask: which alignments are shown, from which description, and in which units.
//!
//! An alignment may be described twice, by design parameters (layouts) and by geometry, and the `Source` says which is
//! shown. Its `Curves` are its plan, profile and cant in one description. Its *family* is the alignments that share its
//! plan.

mod balance;
mod bands;
mod comparison;
mod coordinates;
mod crossings;
mod design;
mod difference;
mod family;
mod figures;
mod ground;
mod marks;
mod measured;
#[cfg(any(test, feature = "web"))]
mod tiles;
mod words;

pub use balance::Balance;
pub use comparison::ComparedPair;
pub use crossings::CrossingFigures;
pub use design::{Assessed, has_sight, severity};
pub use family::{DrawnCant, MOST_COMPARED, Member};
pub use figures::{Pvi, TurningPoint};
pub use measured::{Measured, design_quantity};
#[cfg(feature = "web")]
pub use tiles::Tile;
pub use words::{joint_code, one_in};

use rustc_hash::FxHashSet;

use crate::check::Report;
use crate::format::{Format, Vocabulary};
use crate::model::{Alignment, Curves, Id, Layer, Network, Plan, Segment, Source, Span};
use crate::view::state::{Shown, State};

/// Pixels. A narrower profile or cant diagram has no room beside it.
const WIDTH_FOR_CROSS_SECTION: f64 = 640.0;

/// All that a drawing depends on.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub network: &'a Network,
    pub report: &'a Report,
    pub state: &'a State,
}

impl<'a> View<'a> {
    pub fn selected(&self) -> Option<&'a Alignment> {
        self.network.alignments.get(self.state.selected)
    }

    pub fn is_selected(&self, alignment: &Alignment) -> bool {
        self.selected().is_some_and(|selected| selected.id == alignment.id)
    }

    pub fn format(&self) -> Format {
        self.network.shown_format(self.state.settings.feet)
    }

    /// American terms if lengths are shown in feet.
    pub fn words(&self) -> Vocabulary {
        self.format().words()
    }

    pub fn source(&self) -> Source {
        match self.state.settings.shown {
            Shown::Layout => Source::Layout,
            Shown::Geometry => Source::Geometry,
            Shown::Preferred | Shown::Both => Source::Auto,
        }
    }

    pub fn curves(&self, alignment: &'a Alignment) -> &'a Curves {
        alignment.curves(self.source())
    }

    /// The distances of the selected segment. An exported drawing shows no selection.
    pub fn highlighted(&self) -> Option<Span> {
        let (layer, index) = self.state.segment.filter(|_| !self.state.settings.is_for_export)?;
        self.segment_range(layer, index)
    }

    /// Whether there is a cross-section, and room for it beside the cant diagram.
    pub fn has_cross_section(&self) -> bool {
        let width = self.state.sizes[Layer::Cant].x;
        // The profile leaves the same room, so that the stations of both line up. That needs equal widths.
        let has_room = width > WIDTH_FOR_CROSS_SECTION
            && (width == self.state.sizes[Layer::Profile].x || !self.state.shows_profile);
        has_room
            && !self.state.settings.is_for_export
            && self.difference_pair().is_none()
            && self.drawn_cants().len() == 1
    }

    /// Each plan once, with the index of the first alignment on it.
    pub fn plans(&self) -> impl Iterator<Item = (usize, &'a Alignment, &'a Plan)> {
        let mut seen = FxHashSet::default();
        let all = self.network.alignments.iter().enumerate();
        let with_plan =
            all.filter_map(|(index, alignment)| Some((index, alignment, self.curves(alignment).plan.as_deref()?)));
        with_plan.filter(move |(_, alignment, plan)| seen.insert(plan_key(alignment, plan)))
    }

    /// The distances that the selected plan, or a profile or cant on it, covers.
    pub fn whole_range(&self) -> Span {
        let mut extents = vec![self.selected().and_then(|selected| self.curves(selected).plan.as_ref()?.extent())];
        for curves in self.family().iter().map(|member| self.curves(member.alignment)) {
            extents.push(curves.profile.as_ref().and_then(|profile| profile.extent()));
            extents.push(curves.cant.as_ref().and_then(|cant| cant.chain.extent()));
        }
        extents.into_iter().flatten().reduce(Span::joined).unwrap_or(Span::new(0.0, 100.0))
    }

    /// The distances that a segment of the selected alignment, or of its only child, spans.
    pub fn segment_range(&self, layer: Layer, index: usize) -> Option<Span> {
        let curves = self.curves(self.alignment_in_table(layer)?);
        match layer {
            Layer::Plan => curves.plan.as_ref()?.segments.get(index).map(Segment::span),
            Layer::Profile => curves.profile.as_ref()?.segments.get(index).map(Segment::span),
            Layer::Cant => curves.cant.as_ref()?.chain.segments.get(index).map(Segment::span),
        }
    }
}

/// Is equal for two plans that draw the same line. The id is not enough: a child may place its parent's plan elsewhere.
#[derive(PartialEq, Eq, Hash)]
pub struct PlanKey {
    id: Id,
    placement_bits: [u64; 4],
}

pub fn plan_key(alignment: &Alignment, plan: &Plan) -> PlanKey {
    let origin = alignment.placement.translation;
    let axis = alignment.placement.matrix3.x_axis;
    // Adding zero turns -0.0 into 0.0, which has other bits.
    PlanKey { id: plan.id, placement_bits: [origin.x, origin.y, axis.x, axis.y].map(|number| (number + 0.0).to_bits()) }
}
