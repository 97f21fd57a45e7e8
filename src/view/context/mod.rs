//! Answers what the drawings and tables ask: which alignments are shown, from which description, and in which units.

mod balance;
mod bands;
mod comparison;
mod coordinates;
mod crossings;
mod design;
mod difference;
mod family;
mod figures;
mod marks;
mod words;

pub use balance::Balance;
pub use design::severity;
pub use family::{MOST_COMPARED, Member};
pub use words::{OTHER_NAME, joint_code, one_in};

use rustc_hash::FxHashSet;

use crate::check::Report;
use crate::format::Format;
use crate::model::{Alignment, Curves, Layer, Network, Plan, Source, Span};
use crate::view::state::{Shown, State};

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

    pub fn format(&self) -> Format {
        self.network.shown_format(self.state.settings.feet)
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

    /// The distances of the selected segment. A drawing that is handed on shows no selection.
    pub fn highlighted(&self) -> Option<(f64, f64)> {
        let (layer, index) = self.state.segment.filter(|_| !self.state.settings.stands_alone)?;
        self.segment_range(layer, index)
    }

    /// Whether there is a cross-section, and room for it beside the cant diagram.
    pub fn has_section(&self) -> bool {
        let width = self.state.sizes[Layer::Cant as usize].x;
        let has_room =
            width > 640.0 && (width == self.state.sizes[Layer::Profile as usize].x || !self.state.shows_profile);
        has_room && !self.state.settings.stands_alone && self.pair().is_none() && self.canted().len() == 1
    }

    /// Each plan once, with the index of the first alignment on it.
    pub fn plans(&self) -> impl Iterator<Item = (usize, &'a Alignment, &'a Plan)> {
        let mut seen = FxHashSet::default();
        let all = self.network.alignments.iter().enumerate();
        let with_plan = all.filter_map(|(index, own)| Some((index, own, self.curves(own).plan.as_deref()?)));
        with_plan.filter(move |(_, own, plan)| seen.insert(plan_key(own, plan)))
    }

    /// The distances that the selected plan, or a profile or cant on it, covers.
    pub fn whole_range(&self) -> (f64, f64) {
        let mut extents = vec![self.selected().and_then(|own| self.curves(own).plan.as_ref()?.extent())];
        for curves in self.family().iter().map(|member| self.curves(member.alignment)) {
            extents.extend([
                curves.profile.as_ref().and_then(|own| own.extent()),
                curves.cant.as_ref().and_then(|own| own.chain.extent()),
            ]);
        }
        extents.into_iter().flatten().reduce(Span::joined).map_or((0.0, 100.0), Into::into)
    }

    /// The distances that a segment of the selected alignment, or of its only child, spans.
    pub fn segment_range(&self, layer: Layer, index: usize) -> Option<(f64, f64)> {
        let curves = self.curves(self.tabled(layer)?);
        match layer {
            Layer::Plan => curves.plan.as_ref()?.segments.get(index).map(|own| (own.start, own.end())),
            Layer::Profile => curves.profile.as_ref()?.segments.get(index).map(|own| (own.start, own.end())),
            Layer::Cant => curves.cant.as_ref()?.chain.segments.get(index).map(|own| (own.start, own.end())),
        }
    }
}

/// Tells apart the lines that plans make: a child may put its parent's plan elsewhere.
pub fn plan_key(alignment: &Alignment, plan: &Plan) -> (u64, [u64; 3]) {
    let (origin, axis) = (alignment.placement.translation, alignment.placement.matrix3.x_axis);
    (plan.id, [origin.x, origin.y, axis.y].map(|number| (number + 0.0).to_bits()))
}
