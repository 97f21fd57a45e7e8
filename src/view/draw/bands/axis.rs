//! The station axis of profile and cant.
//!
//! Either diagram is a `Strip`, which maps distances to x, and the *bands* are the rows of figures under it. Station
//! equations divide an alignment into *stretches*, so round stations are found for each stretch separately.

use glam::DVec2;
use kurbo::Rect;

use super::StationTick;
use crate::model::Alignment;
use crate::view::context::View;
use crate::view::draw::strip::Strip;
use crate::view::scene::{Ink, Scene, Text, corners, crisp, decimals, multiples, round_step, text_width};

/// Pixels between the grid's stations.
const LEAST_SPACING: f64 = 70.0;
/// Pixels between the labels of two stations.
const LABEL_GAP: f64 = 26.0;
/// Keeps a frame fast on a line with many equations.
const MOST_STRETCHES: usize = 500;
/// No screen has room for more.
const MOST_EQUATION_LABELS: usize = 50;

impl Strip {
    /// Draws the grid of stations, the bands below it, the station equations and the frame.
    pub fn draw_axis(&self, view: &View, alignment: &Alignment, scene: &mut Scene) {
        let format = view.format();
        let stationing = &alignment.stationing;
        // The step depends on the width of a label, whose decimals depend on the step, so it is estimated first.
        let rough_step = round_step(LEAST_SPACING / self.scale / format.metres);
        let sample_label = format.station_to(stationing.station(self.to), decimals(rough_step));
        let step = round_step((text_width(&sample_label) + LABEL_GAP).max(LEAST_SPACING) / self.scale / format.metres);
        if let Some(plan) = &view.curves(alignment).plan {
            // Stations before the start and after the end of the plan have no position on the ground.
            for rect in [self.between(f64::MIN, 0.0), self.between(plan.length(), f64::MAX)].into_iter().flatten() {
                scene.fill(Ink::GRID, 0.55, corners(rect));
                let text = Text::new("Outside the plan".to_owned(), Ink::MUTED);
                scene.label_beside(text, DVec2::new(rect.center().x, rect.y1), &[DVec2::NEG_Y], 4.0, rect);
            }
        }
        let mut stations = Vec::new();
        let mut equations = Vec::new();
        for (stretch, from, to) in stationing.spans(self.from, self.to).take(MOST_STRETCHES) {
            if from > self.from {
                equations.extend(self.vertical(from));
            }
            let [start, end] = [from, to].map(|distance| stretch.station_at(distance) / format.metres);
            for station in multiples(start.min(end), start.max(end), step).map(|station| station * format.metres) {
                let label = format.station_to(station, decimals(step));
                stations.push(StationTick { distance: stretch.distance_at(station), label });
            }
        }
        scene.stroke(Ink::GRID.pen(1.0), stations.iter().flat_map(|tick| self.vertical(tick.distance)).collect());
        super::draw(view, alignment, self, &stations, scene);
        scene.stroke(Ink::MUTED.pen(1.0).dashed(&[7.0, 2.0, 1.5, 2.0]), equations);
        let mut frame =
            corners(Rect::new(crisp(self.area.x0), crisp(self.area.y0), crisp(self.area.x1), crisp(self.area.y1)));
        frame.push(frame[0]);
        scene.stroke(Ink::OTHER.pen(1.0), frame);
    }

    pub fn label_equations(&self, view: &View, alignment: &Alignment, scene: &mut Scene) {
        let stationing = &alignment.stationing;
        for (stretch, from, _) in stationing.spans(self.from, self.to).skip(1).take(MOST_EQUATION_LABELS) {
            let [back, ahead] =
                [stationing.station_before(from), stretch.station].map(|station| view.format().station(station));
            let text = Text::new(format!("{back} = {ahead}"), Ink::MUTED);
            for y in [self.area.y1 - 10.0, self.area.y0 + 10.0] {
                let point = DVec2::new(self.x(from), y);
                if scene.label_beside(text.clone(), point, &[DVec2::X, DVec2::NEG_X], 5.0, self.area) {
                    break;
                }
            }
        }
    }
}
