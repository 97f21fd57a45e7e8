//! The step to which numbers were rounded. The reader allows for it wherever it asks whether a point is met.

use super::document::Node;
use super::resolver::Resolver;

/// Metres: 0.001 m and 0.01 ft, the coarsest steps that programs usually write. Rounder numbers are a designer's own.
const COARSEST_METRIC: f64 = 0.001;
const COARSEST_IMPERIAL: f64 = 0.003_05;

fn decimals(number: &str) -> usize {
    let fraction = number.split_once('.').map_or("", |(_, fraction)| fraction);
    fraction.trim_end_matches('0').len()
}

impl Resolver<'_> {
    /// The value of the last decimal place in metres, judged by the first two numbers of each text.
    fn step<'a>(&self, texts: impl Iterator<Item = &'a str>) -> f64 {
        let numbers = texts.flat_map(|text| text.split_ascii_whitespace().take(2));
        let most = numbers.map(decimals).max().unwrap_or(0).min(12);
        let coarsest = if self.units.is_imperial { COARSEST_IMPERIAL } else { COARSEST_METRIC };
        (self.units.length.metres / 10f64.powi(most as i32)).min(coarsest)
    }

    pub fn step_of_plan(&self, geometry: &Node) -> f64 {
        let points = geometry.children.iter().flat_map(|element| &element.children);
        self.step(points.filter_map(|point| self.coordinates(point).ok()))
    }

    pub fn step_of_profile(&self, profile: &Node) -> f64 {
        self.step(profile.children.iter().map(|pvi| pvi.text.as_str()))
    }
}
