//! The bands of the ground: its heights, and the depth of cut and fill.

use glam::DVec2;

use super::StationTick;
use super::rows::Row;
use crate::model::Alignment;
use crate::view::draw::ground::{DepthSample, depths};
use crate::view::draw::strip::{Interval, Scale};
use crate::view::scene::{Ink, crisp, series_pen};

/// Metres. Shallower earthworks are not magnified to fill the band.
const LEAST_DEPTH_SHOWN: f64 = 1.0;

impl Row<'_> {
    pub fn ground_heights(&mut self, selected: &Alignment, stations: &[StationTick]) {
        for &StationTick { distance, .. } in stations {
            if let Some(height) = self.view.ground_along(selected, distance) {
                self.write_at(distance, self.view.format().number(height));
            }
        }
    }

    /// A diagram with fill above its axis and cut below. One alignment gets figures too, and several a line each.
    pub fn depths(&mut self, selected: &Alignment, stations: &[StationTick]) {
        let view = self.view;
        let ground = self.strip.sample_ground(view, selected).unwrap_or_default();
        let members = view.judged_members();
        let as_points = |run: Vec<DepthSample>| run.iter().map(|at| DVec2::new(at.distance, at.fill())).collect();
        let runs_of = |alignment| depths(view, alignment, &ground).into_iter().map(as_points).collect();
        let all_runs: Vec<Vec<Vec<DVec2>>> = members.iter().map(|member| runs_of(member.alignment)).collect();
        let Some(values) = Interval::of(all_runs.iter().flatten().flatten()) else { return };
        let values = values.including(LEAST_DEPTH_SHOWN).including(-LEAST_DEPTH_SHOWN);
        let scale = Scale::spanning(self.area.inflate(0.0, -2.0), values);
        let zero = crisp(scale.y(0.0));
        if let ([member], [runs]) = (&members[..], &all_runs[..]) {
            for run in runs {
                let ink = Ink::earthwork(run.iter().map(|point| point.y).sum());
                self.fill_under(&self.strip.project(&scale, run), zero, ink, 0.25);
            }
            return self.depth_figures(member.alignment, stations);
        }
        self.draw_zero_line(zero);
        for (member, runs) in members.iter().zip(all_runs) {
            self.scene.stroke(series_pen(member.series, 1.1), self.strip.project(&scale, &runs.join(&DVec2::NAN)));
        }
    }

    fn depth_figures(&mut self, alignment: &Alignment, stations: &[StationTick]) {
        let view = self.view;
        for &StationTick { distance, .. } in stations {
            let height = alignment.sample(distance, view.source(), view.map()).z;
            if let Some((height, ground)) = height.zip(view.ground_along(alignment, distance)) {
                self.write_at(distance, view.with_earthwork(view.depth_number(height - ground), height - ground));
            }
        }
    }
}
