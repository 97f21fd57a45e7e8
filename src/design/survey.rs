//! Measures every quantity along one alignment, as *stretches*: lists of samples that can be checked at any speed.

use super::precision::Precision;
use super::quantity::Quantity;
use super::rulebook::{Mode, Rulebook};
use super::scope::is_polyline;
use super::sight::SightLines;
use super::stretch::Stretch;
use super::track::Track;
use super::{corner, horizontal, vertical};
use crate::model::{Alignment, Layer, Profile, Span, Speed};

pub struct Surveyor<'a> {
    pub alignment: &'a Alignment,
    pub rulebook: &'a Rulebook,
    pub precision: &'a Precision<'a>,
    pub speeds: &'a [Speed],
    /// A smaller turn or change of gradient at a joint is no corner.
    pub angle_tolerance: f64,
    /// The alignment is a parent, whose children have the cant.
    pub is_plan_only: bool,
}

pub struct Survey {
    pub stretches: Vec<Stretch>,
    pub sight_lines: SightLines,
}

impl Surveyor<'_> {
    pub fn survey(&self) -> Survey {
        let mut survey = Survey { stretches: self.plan_and_cant(), sight_lines: SightLines::default() };
        if let Some(profile) = &self.alignment.preferred.profile {
            if let Some(sight) = self.rulebook.sight {
                survey.sight_lines = sight.sight_lines(profile, Span::new(0.0, self.alignment.length()));
            }
            survey.stretches.extend(self.profile(profile, &survey.sight_lines));
        }
        for stretch in &mut survey.stretches {
            stretch.allowance = self.precision.allowance(stretch);
        }
        survey
    }

    fn plan_and_cant(&self) -> Vec<Stretch> {
        let track = Track::new(&self.alignment.preferred, Some(self.rulebook));
        let Some(track) = track.filter(|track| !is_polyline(track.plan)) else { return Vec::new() };
        let mut stretches = horizontal::survey(&track, self.speeds);
        let corners = corner::in_plan(track.plan, &self.precision.plan, self.angle_tolerance);
        stretches.extend(corners.into_iter().flat_map(|corner| horizontal::at_angle_point(&track, corner)));
        if !self.has_rails() {
            stretches.retain(|stretch| stretch.quantity.layer() == Layer::Plan);
        }
        stretches
    }

    /// Whether cant and deficiency mean anything on this alignment.
    fn has_rails(&self) -> bool {
        let limits_cant = self.rulebook.limits.iter().any(|limit| limit.quantity.layer() == Layer::Cant);
        !self.is_plan_only
            && (self.rulebook.mode == Mode::Rail || self.alignment.preferred.cant.is_some() || limits_cant)
    }

    fn profile(&self, profile: &Profile, sight_lines: &SightLines) -> Vec<Stretch> {
        let length = self.alignment.length();
        // The corners of a polyline stand for curves of unknown radius, so they are no grade breaks.
        if is_polyline(profile) {
            let mut stretches = vertical::survey(profile, length, &[], self.rulebook.sight, sight_lines);
            stretches.retain(|stretch| stretch.quantity != Quantity::GradientJump);
            return stretches;
        }
        let breaks = corner::in_profile(profile, &self.precision.profile, self.angle_tolerance);
        vertical::survey(profile, length, &breaks, self.rulebook.sight, sight_lines)
    }
}
