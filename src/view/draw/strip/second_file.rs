//! Samples the second file of a comparison for the profile and the cant diagram.

use glam::DVec2;

use super::Strip;
use crate::compare::Pair;
use crate::model::Layer;
use crate::view::context::View;

impl View<'_> {
    /// The second file's heights or cants, beside each pixel of the first.
    pub fn other_lines(&self, strip: &Strip) -> Vec<Vec<DVec2>> {
        let hidden = self.network.map.filter(|_| self.map().is_none());
        let shown = |height: f64| hidden.map_or(height, |map| (height - map.shift.z) / map.scale.z);
        let line = |(_, pair): (usize, &Pair)| {
            let [first, second] = &pair.overlay.lines;
            let value = |distance: f64| {
                let there = pair.overlay.across(distance).filter(|_| (0.0..=first.length()).contains(&distance))?;
                let there = Some(there).filter(|own| (0.0..=second.length()).contains(own))?;
                if strip.layer == Layer::Cant {
                    Some(pair.overlay.sense * second.cant(there)?)
                } else {
                    second.height(there).map(shown)
                }
            };
            strip.every(2.0).map(|distance| DVec2::new(distance, value(distance).unwrap_or(f64::NAN))).collect()
        };
        self.compared_pairs()
            .into_iter()
            .map(line)
            .filter(|own: &Vec<DVec2>| own.iter().any(|own| own.is_finite()))
            .collect()
    }
}
