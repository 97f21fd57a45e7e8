//! What the views show of the ground: whose cut and fill, in which words, and whether contours and a cross-section.

use std::rc::Rc;

use super::{Member, View, WIDTH_FOR_CROSS_SECTION};
use crate::format::fixed;
use crate::model::{Alignment, Earthworks, Layer, shown_height};
use crate::view::state::{Contours, ShownHeights};

impl<'a> View<'a> {
    /// The one whose cut and fill are shaded: the annotated member, or else the first that is visible.
    pub fn member_with_earthworks(&self) -> Option<Member<'a>> {
        let mut members = self.visible();
        members.retain(|member| self.curves(member.alignment).profile.is_some());
        self.annotated_member(&members).or(members.first().copied())
    }

    /// None if another profile is shown than the one that they were measured on.
    pub fn earthworks(&self, alignment: &Alignment) -> Option<Earthworks> {
        let shown = alignment.curves(self.source()).profile.as_ref()?;
        alignment.earthworks().filter(|_| alignment.preferred.profile.as_ref().is_some_and(|own| own.id == shown.id))
    }

    /// Such as "2.15". A terrain is not known to the millimetre.
    pub fn depth_number(&self, metres: f64) -> String {
        let format = self.format().for_drawing();
        fixed(metres.abs() / format.metres, if format.is_imperial() { 1 } else { 2 })
    }

    /// Such as "2.15 m".
    pub fn depth(&self, metres: f64) -> String {
        format!("{} {}", self.depth_number(metres), self.format().for_drawing().symbol)
    }

    /// Such as "2.15 m cut". `fill` is negative in a cut.
    pub fn cut_or_fill(&self, fill: f64) -> String {
        self.with_earthwork(self.depth(fill), fill)
    }

    /// Adds "cut" or "fill" to a depth, unless that is written as zero.
    pub fn with_earthwork(&self, depth: String, fill: f64) -> String {
        if self.depth_number(fill) == self.depth_number(0.0) {
            return depth;
        }
        format!("{depth} {}", if fill < 0.0 { "cut" } else { "fill" })
    }

    /// Whether there is a terrain under the selected plan, and room for its cross-section beside the profile.
    pub fn has_ground_section(&self) -> bool {
        let state = self.state;
        let has_room = state.sizes[Layer::Profile].x > WIDTH_FOR_CROSS_SECTION && state.shows_profile;
        let has_terrain = self.selected().is_some_and(Alignment::is_on_terrain);
        has_room && has_terrain && !state.settings.is_for_export && self.difference_pair().is_none()
    }

    /// None if there are none, or if the user has hidden them.
    pub fn contours(&self) -> Option<Rc<Contours>> {
        let terrain = self.network.terrain.as_ref().filter(|_| !self.state.settings.hides_contours)?;
        let [at_zero, at_one] =
            [0.0, 1.0].map(|height| shown_height(self.map(), height) / self.format().for_drawing().metres);
        let contours =
            self.state.contours.get(&terrain.relief, ShownHeights { factor: at_one - at_zero, shift: at_zero });
        (!contours.lines.is_empty()).then_some(contours)
    }
}
