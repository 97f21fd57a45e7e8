//! The difference in height or cant between two alignments on one plan.

use glam::DVec2;

use super::View;
use super::family::Member;
use crate::format::Format;
use crate::model::{Alignment, Layer, Rails};
use crate::sort::SortByNumber;

impl<'a> View<'a> {
    /// The one that is measured and the one that it is measured from, if the user has chosen two of this plan.
    pub fn pair(&self) -> Option<[Member<'a>; 2]> {
        let (ids, family) = (self.state.settings.difference?, self.family());
        let [own, base] = ids.map(|id| family.iter().find(|member| member.alignment.id == id).copied());
        Some([own?, base?])
    }

    /// One that has no cant layout has no cant.
    fn level(&self, alignment: &'a Alignment, layer: Layer, distance: f64) -> Option<f64> {
        let curves = self.curves(alignment);
        match layer {
            Layer::Cant => {
                curves.cant.as_ref().map_or(Some(Rails::default()), |own| own.rails(distance)).map(Rails::applied)
            }
            _ => Some(self.height(alignment, curves.profile.as_ref()?.grade(distance)?.height)),
        }
    }

    pub fn difference(&self, [own, base]: [Member<'a>; 2], layer: Layer, distance: f64) -> Option<f64> {
        Some(self.level(own.alignment, layer, distance)? - self.level(base.alignment, layer, distance)?)
    }

    pub fn difference_unit(&self, layer: Layer) -> Format {
        if layer == Layer::Cant { self.format().small() } else { self.format() }
    }

    /// The distance at which the pair differ most over the whole line, and by how much.
    pub fn largest_difference(&self, layer: Layer) -> Option<DVec2> {
        const SAMPLES: u32 = 8;
        let (pair, mut joints) = (self.pair()?, Vec::new());
        for curves in pair.map(|own| self.curves(own.alignment)) {
            match layer {
                Layer::Cant => joints.extend(curves.cant.iter().flat_map(|own| own.chain.owners())),
                _ => joints.extend(curves.profile.iter().flat_map(|own| own.owners())),
            }
        }
        let mut joints: Vec<f64> = joints.into_iter().flat_map(|(_, from, to)| [from, to]).collect();
        joints.sort_by_number(|own| *own);
        let larger = |a: DVec2, b: DVec2| if b.y.abs() > a.y.abs() + 1e-12 { b } else { a };
        // Between joints both are smooth, so it is enough to close in on the largest of a few samples.
        let peak = |mut from: f64, mut to: f64| {
            let mut best = None;
            for _ in 0..8 {
                let step = (to - from) / f64::from(SAMPLES);
                let distances = (0..=SAMPLES).map(|index| from + step * f64::from(index));
                let own = distances
                    .filter_map(|at| Some(DVec2::new(at, self.difference(pair, layer, at)?)))
                    .reduce(larger)?;
                (from, to, best) = (from.max(own.x - step), to.min(own.x + step), Some(own));
            }
            best
        };
        joints
            .windows(2)
            .filter(|own| own[1] - own[0] > 1e-5)
            .filter_map(|own| peak(own[0], own[1] - 1e-6))
            .reduce(larger)
    }

    /// "Largest -2.500 m at 12+500.000"
    pub fn name_difference(&self, layer: Layer, largest: DVec2) -> Option<String> {
        let station = self.format().station(self.selected()?.stationing.station(largest.x));
        Some(format!("Largest {} at {station}", self.difference_unit(layer).length(largest.y)))
    }
}
