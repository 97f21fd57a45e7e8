//! Chooses the bands: the rows of figures and small diagrams under the profile and the cant diagram.
//!
//! A *design band* plots results of the design check, and a band with a `dimension` plots a difference from a second
//! file. The *annotated member* is the selected alignment, or the only visible child of a selected parent.

use super::View;
use super::design::has_sight;
use crate::design::{LineDesign, Quantity};
use crate::model::{Alignment, Layer};
use crate::view::state::Band;

/// Pixels that the bands leave to the drawing above them, with its caption.
const LEAST_DRAWING_HEIGHT: f64 = 110.0;

/// The order in which bands are left out when the view is too low for all of them.
const DISPENSABLE: [Band; 15] = [
    Band::Cant,
    Band::Ground,
    Band::Height,
    Band::Depth,
    Band::Gradient,
    Band::Plan,
    Band::Rate,
    Band::Deficiency,
    Band::Sight,
    Band::Speed,
    Band::StationDifference,
    Band::Extent,
    Band::CantDifference,
    Band::HeightDifference,
    Band::OffsetDifference,
];

impl<'a> View<'a> {
    /// The alignment whose heights and cant the bands give. None while the view shows the difference of two.
    pub fn alignment_in_bands(&self) -> Option<&'a Alignment> {
        self.annotated_member(&self.visible())
            .filter(|_| self.difference_pair().is_none())
            .map(|member| member.alignment)
    }

    /// The bands under the view of `layer`: those that the user wants, that have something to show and that fit.
    pub fn bands(&self, layer: Layer) -> Vec<Band> {
        let state = self.state;
        let curves = self.alignment_in_bands().map(|alignment| self.curves(alignment));
        let lacks_profile_view = state.settings.is_for_export || !state.shows_profile;
        let compared_with_second_file = self.compared_pairs();
        let has_ground = self.selected().is_some_and(|alignment| alignment.ground.is_some());
        let has_content = |band: &Band| match band {
            Band::Station => true,
            // The band of the plan's elements moves under the cant diagram only if no profile is shown with it.
            Band::Plan => {
                (layer == Layer::Profile || lacks_profile_view)
                    && self.selected().is_some_and(|alignment| self.curves(alignment).plan.is_some())
            }
            // The cant diagram gets the remaining bands only in the close-up of a finding.
            _ if layer == Layer::Cant && !state.is_close_up => false,
            Band::Speed | Band::Deficiency | Band::Rate | Band::Sight => self.has_design_band(*band),
            Band::OffsetDifference
            | Band::HeightDifference
            | Band::CantDifference
            | Band::StationDifference
            | Band::Extent => band.dimension().is_some_and(|dimension| {
                compared_with_second_file.iter().any(|compared| compared.pair.differs_in(dimension))
            }),
            Band::Ground => has_ground,
            Band::Depth => has_ground && self.difference_pair().is_none() && self.member_with_earthworks().is_some(),
            Band::Cant => curves.is_some_and(|curves| curves.cant.is_some()),
            Band::Height | Band::Gradient => curves.is_some_and(|curves| curves.profile.is_some()),
        };
        // The bands that compare two files are shown whatever the settings say.
        let is_wanted = |band: &Band| band.dimension().is_some() || state.settings.bands.contains(band);
        let mut bands: Vec<Band> = Band::ALL.into_iter().filter(is_wanted).filter(has_content).collect();
        for dispensable in DISPENSABLE {
            if state.sizes[layer].y - bands.iter().map(|band| band.height()).sum::<f64>() < LEAST_DRAWING_HEIGHT {
                bands.retain(|band| *band != dispensable);
            }
        }
        bands
    }

    fn has_design_band(&self, band: Band) -> bool {
        let has = |line: &LineDesign| match band {
            Band::Deficiency => line.worst.contains_key(&Quantity::Deficiency),
            Band::Rate => line.worst.contains_key(&Quantity::DeficiencyRate),
            Band::Sight => has_sight(line),
            _ => line.desirable_speed.is_some(),
        };
        self.assessed().iter().any(|assessed| has(assessed.line))
    }

    pub fn band_unit(&self, band: Band) -> Option<&'static str> {
        let rulebook = &self.design()?.rulebook;
        Some(match band {
            Band::Speed => rulebook.speed_unit.symbol(),
            Band::Deficiency => rulebook.unit(Quantity::Deficiency).symbol(),
            Band::Rate => rulebook.unit(Quantity::DeficiencyRate).symbol(),
            Band::Sight => rulebook.unit(Quantity::SightDistance).symbol(),
            _ => return None,
        })
    }
}
