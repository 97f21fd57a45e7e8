//! The bands of a comparison: the second file minus the first.
//!
//! A band (a `Row`) stands under the profile, whose `strip` maps distances to x. Each band shows one `Dimension`, such
//! as height, for each `Pair` of an alignment and its counterpart. A pair's `ranges` are where the two differ: by at
//! most `max`, which is reached at `distance`.

use glam::DVec2;
use kurbo::Rect;

use super::rows::Row;
use crate::compare::{Dimension, Pair};
use crate::view::draw::strip::{Interval, Scale};
use crate::view::scene::{Ink, Text, corners, crisp, series_pen};

/// This and the next two limits keep a frame fast where the files differ in many places.
const MOST_PEAKS: usize = 500;
/// Of one pair.
const MOST_LABELS: usize = 60;
/// Of all pairs together.
const MOST_EXTENTS: usize = 200;
/// Pixels. A wider range is labelled in its middle, and a narrower one at its peak.
const WIDE_RANGE: f64 = 200.0;

impl Row<'_> {
    fn sampled(&self, pair: &Pair, dimension: Dimension) -> Vec<DVec2> {
        let mut distances: Vec<f64> = self.strip.every(2.0).collect();
        // A range that is narrower than a pixel still shows at its full size.
        let peaks = pair.ranges.iter().filter(|range| range.quantity == dimension).map(|range| range.distance);
        distances.extend(peaks.filter(|peak| (self.strip.from..self.strip.to).contains(peak)).take(MOST_PEAKS));
        distances.sort_by(f64::total_cmp);
        let value = |at: f64| pair.overlay.difference(at, dimension);
        distances.into_iter().map(|at| DVec2::new(at, value(at).unwrap_or(f64::NAN))).collect()
    }

    pub fn differences(&mut self, dimension: Dimension) {
        let pairs = self.view.compared_pairs();
        let all: Vec<_> = pairs.iter().map(|compared| self.sampled(compared.pair, dimension)).collect();
        let Interval { low, high } = Interval::of(all.iter().flatten()).unwrap_or_default();
        let tolerance = self.view.compared().map_or(0.0, |comparison| comparison.tolerance);
        let scale =
            Scale::spanning(self.area.inflate(0.0, -4.0), Interval::new(low.min(-tolerance), high.max(tolerance)));
        let zero = crisp(scale.y(0.0));
        self.draw_zero_line(zero);
        for (compared, samples) in pairs.iter().zip(&all) {
            let pen = if pairs.len() == 1 { Ink::GEOMETRY.pen(1.5) } else { series_pen(compared.series, 1.5) };
            let line = self.strip.project(&scale, samples);
            self.fill_under(&line, zero, pen.ink, 0.15);
            self.scene.stroke(pen, line);
            self.write_largest(compared.pair, dimension, pen.ink);
        }
    }

    /// Writes the largest difference of each range that differs. The largest are placed first.
    fn write_largest(&mut self, pair: &Pair, dimension: Dimension, ink: Ink) {
        let mut ranges: Vec<_> = pair.ranges.iter().filter(|range| range.quantity == dimension).collect();
        ranges.sort_by(|a, b| b.max.total_cmp(&a.max));
        let in_view = ranges.into_iter().filter_map(|range| Some((range, self.strip.between(range.from, range.to)?)));
        for (range, cell) in in_view.take(MOST_LABELS) {
            let sign = if range.is_positive { "+" } else { "−" };
            let text = Text::new(format!("{sign}{}", self.view.format().fine(range.max)), ink).bold();
            let half = text.size().x / 2.0 + 2.0;
            let x = if cell.width() > WIDE_RANGE { cell.center().x } else { self.strip.x(range.distance) };
            let x = x.min(self.area.x1 - half).max(self.area.x0 + half);
            self.scene.label(text.centred(DVec2::new(x, self.area.center().y)));
        }
    }

    /// The stretches that only one file has.
    pub fn extents(&mut self) {
        let ranges = self.view.compared_pairs().into_iter().flat_map(|compared| &compared.pair.ranges);
        let extents = ranges.filter(|range| range.quantity == Dimension::Extent);
        let in_view = extents.filter_map(|range| Some((range, self.strip.between(range.from, range.to)?)));
        for (range, cell) in in_view.take(MOST_EXTENTS) {
            let cell = Rect::new(cell.x0 - 1.0, self.area.y0 + 2.0, cell.x1 + 1.0, self.area.y1 - 2.0);
            self.scene.fill(Ink::GEOMETRY, 0.3, corners(cell));
            let [first_name, second_name] = self.view.compared_file_names();
            let file = if range.is_positive { second_name } else { first_name };
            let prefix = if range.is_of_profile { "Profile only" } else { "Only" };
            let text = Text::new(format!("{prefix} in {file}: {}", self.view.format().fine(range.max)), Ink::TEXT);
            let centre = DVec2::new(cell.center().x, cell.center().y);
            let is_written_inside = text.size().x < cell.width() && self.scene.label(text.clone().centred(centre));
            if !is_written_inside {
                self.scene.label_beside(text, centre, &[DVec2::X, DVec2::NEG_X], cell.width() / 2.0 + 3.0, self.area);
            }
        }
    }
}
