//! Measures every quantity along one alignment, as stretches that can be judged at any speed.

use super::precision::Precision;
use super::quantity::Quantity;
use super::rulebook::{Mode, Rulebook};
use super::scope::is_polyline;
use super::sight::Outlook;
use super::stretch::Stretch;
use super::track::Track;
use super::{corner, vertical};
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
    /// The sight distances with the stations, and against them.
    pub outlooks: [Vec<Outlook>; 2],
}

impl Surveyor<'_> {
    pub fn survey(&self) -> Survey {
        let mut survey = Survey { stretches: self.plan_and_cant(), outlooks: Default::default() };
        if let Some(profile) = &self.alignment.preferred.profile {
            if let Some(sight) = self.rulebook.sight {
                survey.outlooks = sight.outlooks(profile, Span::new(0.0, self.alignment.length()));
            }
            survey.stretches.extend(self.profile(profile, &survey.outlooks));
        }
        for stretch in &mut survey.stretches {
            stretch.slack = self.precision.slack(stretch);
        }
        survey
    }

    fn plan_and_cant(&self) -> Vec<Stretch> {
        let track = Track::new(&self.alignment.preferred, Some(self.rulebook));
        let Some(track) = track.filter(|track| !is_polyline(track.plan)) else { return Vec::new() };
        let mut stretches = Vec::new();
        track.survey(self.speeds, &mut |stretch| stretches.push(stretch));
        let corners = corner::in_plan(track.plan, &self.precision.plan, self.angle_tolerance);
        stretches.extend(corners.into_iter().flat_map(|corner| track.corner_stretches(corner)));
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

    fn profile(&self, profile: &Profile, outlooks: &[Vec<Outlook>; 2]) -> Vec<Stretch> {
        let length = self.alignment.length();
        // The corners of a polyline stand for curves of unknown radius, so they are no breaks of grade.
        if is_polyline(profile) {
            let mut stretches = vertical::survey(profile, length, &[], self.rulebook.sight, outlooks);
            stretches.retain(|stretch| stretch.quantity != Quantity::GradientJump);
            return stretches;
        }
        let breaks = corner::in_profile(profile, &self.precision.profile, self.angle_tolerance);
        vertical::survey(profile, length, &breaks, self.rulebook.sight, outlooks)
    }
}
