//! The bands of a comparison: the second file less the first.

use glam::DVec2;
use kurbo::Rect;

use super::rows::Row;
use crate::compare::{Dimension, Pair};
use crate::sort::SortByNumber;
use crate::view::draw::strip::{Scale, extremes};
use crate::view::scene::{Ink, Text, corners, crisp, series_pen};

impl Row<'_> {
    fn sampled(&self, pair: &Pair, dimension: Dimension) -> Vec<DVec2> {
        let mut distances: Vec<f64> = self.strip.every(2.0).collect();
        // A range that is narrower than a pixel still shows at its full size.
        let peaks = pair.ranges.iter().filter(|own| own.quantity == dimension).map(|own| own.distance);
        distances.extend(peaks.filter(|own| (self.strip.from..self.strip.to).contains(own)).take(500));
        distances.sort_by_number(|own| *own);
        let value = |at: f64| {
            pair.overlay.difference(at, dimension).filter(|_| (0.0..=pair.overlay.lines[0].length()).contains(&at))
        };
        distances.into_iter().map(|at| DVec2::new(at, value(at).unwrap_or(f64::NAN))).collect()
    }

    pub fn differences(&mut self, dimension: Dimension) {
        let (pairs, format) = (self.view.compared_pairs(), self.view.format());
        let all: Vec<_> = pairs.iter().map(|own| self.sampled(own.1, dimension)).collect();
        let (low, high) = extremes(all.iter().flatten()).unwrap_or_default();
        let least = self.view.compared().map_or(0.0, |own| own.tolerance);
        let scale = Scale::spanning(self.area.inflate(0.0, -4.0), (low.min(-least), high.max(least)));
        let zero = crisp(scale.y(0.0));
        self.scene.line(Ink::OTHER.pen(1.0), DVec2::new(self.area.x0, zero), DVec2::new(self.area.x1, zero));
        for ((series, pair), samples) in pairs.iter().zip(&all) {
            let pen = if pairs.len() == 1 { Ink::GEOMETRY.pen(1.5) } else { series_pen(*series, 1.5) };
            let line = self.strip.project(&scale, samples);
            for run in line.split(|own| own.is_nan()).filter(|own| own.len() > 1) {
                let feet = [run[run.len() - 1], run[0]].map(|own| own.with_y(zero));
                self.scene.fill(pen.ink, 0.15, run.iter().copied().chain(feet).collect());
            }
            self.scene.stroke(pen, line);
            let mut ranges: Vec<_> = pair.ranges.iter().filter(|own| own.quantity == dimension).collect();
            ranges.sort_by_number(|own| -own.max);
            for (own, cell) in
                ranges.into_iter().filter_map(|own| Some((own, self.strip.between(own.from, own.to)?))).take(60)
            {
                let text =
                    Text::new(format!("{}{}", if own.is_positive { "+" } else { "−" }, format.fine(own.max)), pen.ink)
                        .bold();
                let half = text.size().x / 2.0 + 2.0;
                let x = if cell.width() > 200.0 { cell.center().x } else { self.strip.x(own.distance) };
                self.scene.label(
                    text.centred(DVec2::new(x.min(self.area.x1 - half).max(self.area.x0 + half), self.area.center().y)),
                );
            }
        }
    }

    /// The stretches that only one file has.
    pub fn extents(&mut self) {
        let ranges = self.view.compared_pairs().into_iter().flat_map(|own| &own.1.ranges);
        for own in ranges.filter(|own| own.quantity == Dimension::Extent).take(200) {
            let Some(cell) = self.strip.between(own.from, own.to) else { continue };
            let cell = Rect::new(cell.x0 - 1.0, self.area.y0 + 2.0, cell.x1 + 1.0, self.area.y1 - 2.0);
            self.scene.fill(Ink::GEOMETRY, 0.3, corners(cell));
            let (what, file) =
                (if own.is_of_profile { "heights " } else { "" }, if own.is_positive { "second" } else { "first" });
            let text =
                Text::new(format!("{what}in the {file} file only: {}", self.view.format().fine(own.max)), Ink::TEXT);
            let centre = DVec2::new(cell.center().x, cell.center().y);
            let _ = text.size().x < cell.width() && self.scene.label(text.clone().centred(centre))
                || self.scene.label_beside(
                    text,
                    centre,
                    &[DVec2::X, DVec2::NEG_X],
                    cell.width() / 2.0 + 3.0,
                    self.area,
                );
        }
    }
}
