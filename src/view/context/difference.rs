//! The difference in height or cant between two alignments on one plan.
//!
//! The user chooses the two from the *family*: the alignments (members) that share the selected one's plan. `layer`
//! says whether heights or cants are compared.

use glam::DVec2;

use super::View;
use super::family::Member;
use crate::format::Format;
use crate::model::{Alignment, Layer, Span};

/// Metres. Joints that are nearer together are one joint.
const SHORTEST_SPAN: f64 = 1e-5;
/// Metres. A search stops this far before a joint, so that it does not read the next segment.
const JOINT_INSET: f64 = 1e-6;

impl<'a> View<'a> {
    /// The alignment that is measured and the one that it is measured from, if the user has chosen two on this plan.
    pub fn difference_pair(&self) -> Option<[Member<'a>; 2]> {
        let ids = self.state.settings.difference?;
        let family = self.family();
        let [measured, base] = ids.map(|id| family.iter().find(|member| member.alignment.id == id).copied());
        Some([measured?, base?])
    }

    /// The height or the applied cant. An alignment without a cant layout counts as having a cant of zero.
    fn height_or_cant(&self, alignment: &'a Alignment, layer: Layer, distance: f64) -> Option<f64> {
        let curves = self.curves(alignment);
        match layer {
            Layer::Cant => curves.cant.as_ref().map_or(Some(0.0), |cant| cant.applied(distance)),
            _ => Some(self.height(alignment, curves.profile.as_ref()?.grade(distance)?.height)),
        }
    }

    pub fn difference(&self, [measured, base]: [Member<'a>; 2], layer: Layer, distance: f64) -> Option<f64> {
        Some(
            self.height_or_cant(measured.alignment, layer, distance)?
                - self.height_or_cant(base.alignment, layer, distance)?,
        )
    }

    pub fn difference_unit(&self, layer: Layer) -> Format {
        if layer == Layer::Cant { self.format().small() } else { self.format() }
    }

    /// Where the pair differ most over the whole line: x is the distance, and y the difference.
    pub fn largest_difference(&self, layer: Layer) -> Option<DVec2> {
        let pair = self.difference_pair()?;
        // `owners` gives the span of a whole profile or cant, and that of each of its segments.
        let mut stretches = Vec::new();
        for curves in pair.map(|member| self.curves(member.alignment)) {
            match layer {
                Layer::Cant => stretches.extend(curves.cant.iter().flat_map(|cant| cant.chain.owners())),
                _ => stretches.extend(curves.profile.iter().flat_map(|profile| profile.owners())),
            }
        }
        let mut joints: Vec<f64> =
            stretches.into_iter().flat_map(|stretch| [stretch.span.from, stretch.span.to]).collect();
        joints.sort_by(f64::total_cmp);
        let spans =
            joints.windows(2).map(|ends| Span::new(ends[0], ends[1])).filter(|span| span.length() > SHORTEST_SPAN);
        spans.filter_map(|span| self.peak(pair, layer, span.from, span.to - JOINT_INSET)).reduce(larger)
    }

    /// Both lines are smooth between joints, so it is enough to close in on the largest of a few samples.
    fn peak(&self, pair: [Member<'a>; 2], layer: Layer, mut from: f64, mut to: f64) -> Option<DVec2> {
        const SAMPLES: u32 = 8;
        const ROUNDS: u32 = 8;
        let mut best = None;
        for _ in 0..ROUNDS {
            let step = (to - from) / f64::from(SAMPLES);
            let distances = (0..=SAMPLES).map(|index| from + step * f64::from(index));
            let samples = distances.filter_map(|at| Some(DVec2::new(at, self.difference(pair, layer, at)?)));
            let largest = samples.reduce(larger)?;
            from = from.max(largest.x - step);
            to = to.min(largest.x + step);
            best = Some(largest);
        }
        best
    }

    /// "Largest difference -2.500 m at 12+500.000"
    pub fn name_difference(&self, layer: Layer, largest: DVec2) -> Option<String> {
        let station = self.format().station(self.selected()?.stationing.station(largest.x));
        Some(format!("Largest difference {} at {station}", self.difference_unit(layer).length(largest.y)))
    }
}

/// The sample with the larger difference. Within rounding, the earlier one wins.
fn larger(earlier: DVec2, later: DVec2) -> DVec2 {
    if later.y.abs() > earlier.y.abs() + 1e-12 { later } else { earlier }
}
