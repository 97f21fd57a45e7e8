//! Samples the second file of a comparison, so that the profile and the cant diagram can draw it over the first.
//!
//! Both diagrams run along the first file's alignment. At each distance along it, the second file's value is read at
//! the nearest point of the alignment that is paired with it.
//!
//! A `Strip` is either diagram, with the distances that it has in view.

use glam::DVec2;

use super::Strip;
use crate::compare::Pair;
use crate::model::Layer;
use crate::view::context::View;

const PIXELS_BETWEEN_SAMPLES: f64 = 2.0;

impl View<'_> {
    /// A line for each pair of alignments that has values in view. Its points are (distance, height or cant), and the
    /// value is not a number where the second file has none.
    pub fn second_file_samples(&self, strip: &Strip) -> Vec<Vec<DVec2>> {
        let line = |pair: &Pair| {
            let value = |distance: f64| self.second_file_value(pair, strip.layer, distance).unwrap_or(f64::NAN);
            strip.every(PIXELS_BETWEEN_SAMPLES).map(|distance| DVec2::new(distance, value(distance))).collect()
        };
        let has_values = |points: &Vec<DVec2>| points.iter().any(|point| point.is_finite());
        self.compared_pairs().into_iter().map(|compared| line(compared.pair)).filter(has_values).collect()
    }

    fn second_file_value(&self, pair: &Pair, layer: Layer, distance_on_first: f64) -> Option<f64> {
        let [first, second] = &pair.overlay.lines;
        let distance_on_second = pair.overlay.across(distance_on_first)?;
        let is_on_both = (0.0..=first.length()).contains(&distance_on_first)
            && (0.0..=second.length()).contains(&distance_on_second);
        if !is_on_both {
            return None;
        }
        if layer == Layer::Cant {
            // It is -1 if the two alignments run in opposite directions, which swaps their left and right rails.
            let cant_sign = pair.overlay.sense;
            return Some(cant_sign * second.cant(distance_on_second)?);
        }
        second.height(distance_on_second).map(|map_height| self.shown_height_of(map_height))
    }

    /// Files are compared in map coordinates, so the map conversion is undone if project coordinates are shown.
    fn shown_height_of(&self, map_height: f64) -> f64 {
        match self.network.map {
            Some(conversion) if self.map().is_none() => (map_height - conversion.shift.z) / conversion.scale.z,
            _ => map_height,
        }
    }
}
