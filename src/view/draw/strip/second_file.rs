//! Samples the second file of a comparison for the profile and the cant diagram.

use glam::DVec2;

use super::Strip;
use crate::model::Layer;
use crate::view::context::{ComparedPair, View};

impl View<'_> {
    /// The second file's heights or cants as points of (distance along the first file's line, value), for each pair.
    pub fn second_file_samples(&self, strip: &Strip) -> Vec<Vec<DVec2>> {
        // Files are compared on the map, so the conversion is undone for project coordinates.
        let undone = self.network.map.filter(|_| self.map().is_none());
        let shown = |height: f64| undone.map_or(height, |map| (height - map.shift.z) / map.scale.z);
        let samples = |ComparedPair { pair, .. }: ComparedPair| {
            let [first, second] = &pair.overlay.lines;
            let value = |distance: f64| {
                let across = pair.overlay.across(distance)?;
                if !(0.0..=first.length()).contains(&distance) || !(0.0..=second.length()).contains(&across) {
                    return None;
                }
                if strip.layer == Layer::Cant {
                    Some(pair.overlay.sense * second.cant(across)?)
                } else {
                    second.height(across).map(shown)
                }
            };
            strip.every(2.0).map(|distance| DVec2::new(distance, value(distance).unwrap_or(f64::NAN))).collect()
        };
        let has_values = |samples: &Vec<DVec2>| samples.iter().any(|sample| sample.is_finite());
        self.compared_pairs().into_iter().map(samples).filter(has_values).collect()
    }
}
