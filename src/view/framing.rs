//! Where the camera should be to show a line, a stretch or a finding.

use glam::DVec2;

use super::camera::Camera;
use super::context::View;
use super::scene::holds;
use super::state::State;
use crate::check::{Finding, Report};
use crate::model::{Layer, Network, Plan};

struct Bounds {
    low: DVec2,
    high: DVec2,
}

impl Bounds {
    const EMPTY: Self = Self { low: DVec2::MAX, high: DVec2::MIN };

    fn add_plan(&mut self, plan: &Plan, placement: glam::DAffine2, (from, to): (f64, f64)) {
        for segment in plan.within(from, to) {
            let Some(piece) = segment.curve.as_ref().map(|curve| &curve.piece) else { continue };
            let (start, end) = ((from - segment.start).max(0.0), (to - segment.start).min(segment.length));
            let steps = (piece.bend * (end - start) * 3.0).ceil().clamp(1.0, 32.0);
            for s in (0..=steps as u32).map(|step| start + (end - start) * f64::from(step) / steps) {
                let point =
                    placement.transform_point2(if s >= piece.length { piece.end.point } else { piece.pose(s).point });
                (self.low, self.high) = (self.low.min(point), self.high.max(point));
            }
        }
    }
}

impl<'a> View<'a> {
    fn framing(&self, camera: Camera, bounds: &Bounds) -> Camera {
        let size = self.state.sizes[Layer::Plan as usize];
        let room = (size - DVec2::new(190.0, 84.0)).max(size * 0.6);
        let scale = (room / (bounds.high - bounds.low).max(DVec2::splat(1e-3))).min_element();
        if bounds.low.x > bounds.high.x { camera } else { camera.with_plan(bounds.low.midpoint(bounds.high), scale) }
    }

    /// The plan of every alignment, or of the selected one.
    pub fn fit_plan(&self, is_all: bool) -> Camera {
        let mut bounds = Bounds::EMPTY;
        let own = self
            .selected()
            .and_then(|own| Some((own, self.curves(own).plan.as_deref().filter(|plan| plan.length() > 0.0)?)));
        match own.filter(|_| !is_all) {
            Some((own, plan)) => bounds.add_plan(plan, self.placement(own), (f64::MIN, f64::MAX)),
            None => {
                self.plans().for_each(|(_, own, plan)| bounds.add_plan(plan, self.placement(own), (f64::MIN, f64::MAX)))
            }
        }
        self.framing(self.state.camera, &bounds)
    }

    pub fn fit_strips(&self, camera: Camera) -> Camera {
        let (from, to) = self.whole_range();
        Camera { lift: 0.0, ..camera.with_range(from - 0.015 * (to - from), to + 0.015 * (to - from)) }
    }

    /// Every view on a stretch of the selected alignment, with some of what lies around it.
    pub fn frame_stretch(&self, from: f64, to: f64) -> Camera {
        let Some(selected) = self.selected() else { return self.state.camera };
        let (first, last) = self.whole_range();
        let margin = (0.35 * (to - from)).min(0.05 * (last - first) + 20.0).max(if to - from < 1.0 {
            100f64.min((last - first) / 4.0)
        } else {
            0.0
        });
        let mut bounds = Bounds::EMPTY;
        if let Some(plan) = &self.curves(selected).plan {
            bounds.add_plan(plan, self.placement(selected), (from - margin, to + margin));
        }
        Camera { lift: 0.0, ..self.framing(self.state.camera, &bounds).with_range(from - margin, to + margin) }
    }

    /// Every view on a finding of the selected alignment. A gap is magnified until it can be seen.
    pub fn frame_finding(&self, finding: &Finding, spot: Option<(f64, f64)>) -> Camera {
        let (Some(layer), Some((from, to))) = (finding.layer, spot) else {
            return self.fit_strips(self.fit_plan(false));
        };
        let camera = self.frame_stretch(from, to);
        if finding.rule.ends_with("-kink") {
            let half = camera.span().min(60.0) / 2.0;
            return self.frame_stretch(from - 0.6 * half, from + 0.6 * half);
        }
        let is_gap = matches!(finding.rule, "plan-gap" | "profile-gap" | "ALS016" | "ALS017");
        let Some(size) = finding.measured.filter(|_| is_gap && from == to || finding.rule.ends_with("-gap")) else {
            return camera;
        };
        if layer == Layer::Profile {
            let half = (150.0 * size).clamp(0.05, camera.span() / 2.0 + 0.05).max(if to - from < 2.0 * size {
                4.0 * (to - from)
            } else {
                0.0
            });
            return camera.with_range(from - half, from + half);
        }
        let gap = self.selected().and_then(|own| {
            let curves = if finding.rule == "ALS016" { &own.geometry } else { self.curves(own) };
            let plan = curves.plan.as_ref()?;
            let [before, after] = plan.joint(plan.index_at(from, true)?)?;
            Some(
                [before.piece.end.point, after.piece.start.point]
                    .map(|point| self.placement(own).transform_point2(point)),
            )
        });
        let gap = gap.filter(|[end, start]| (1e-6..50.0).contains(&end.distance(*start)));
        gap.map_or(camera, |[end, start]| camera.with_plan(end.midpoint(start), 70.0 / end.distance(start)))
    }

    /// The least move that brings a distance into every view.
    pub fn reveal(&self, distance: f64) -> Camera {
        let mut camera = self.state.camera;
        if !(camera.range.0..=camera.range.1).contains(&distance) {
            camera = camera.with_range(distance - camera.span() / 2.0, distance + camera.span() / 2.0);
        }
        if let Some((selected, pose)) =
            self.selected().and_then(|own| Some((own, self.curves(own).plan.as_ref()?.pose(distance)?)))
        {
            let projection = self.projection(selected);
            if !holds(projection.area().inflate(-28.0, -28.0), projection.point(pose.point)) {
                camera = camera.with_plan(projection.placement.transform_point2(pose.point), camera.scale);
            }
        }
        camera
    }
}

impl State {
    /// Fits the plan to every alignment or the selected one, and profile and cant to their whole length.
    pub fn fit(&mut self, network: &Network, is_all: bool) {
        let view = View { network, report: &Report::default(), state: self };
        self.camera = view.fit_strips(view.fit_plan(is_all));
    }
}
