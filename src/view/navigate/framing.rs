//! Where the camera should be to show a line, a stretch or a finding.

use glam::DVec2;

use crate::check::{Finding, Report, RuleId};
use crate::model::{Id, Layer, Network, Plan};
use crate::view::context::View;
use crate::view::scene::{Camera, holds};
use crate::view::state::State;

/// The plan stays north-up unless turning enlarges it by this much.
const WORTH_TURNING: f64 = 1.2;

/// Points along lines, which a view is to hold.
#[derive(Default)]
pub struct Outline(Vec<DVec2>);

impl Outline {
    /// Its middle, and its width and height, with `right` pointing to the right.
    pub fn extent(&self, right: DVec2) -> Option<(DVec2, DVec2)> {
        let origin = *self.0.first()?;
        let turned = self.0.iter().map(|own| DVec2::new(right.dot(*own - origin), right.perp_dot(*own - origin)));
        let (low, high) = turned.fold((DVec2::ZERO, DVec2::ZERO), |(low, high), own| (low.min(own), high.max(own)));
        Some((origin + right.rotate(low.midpoint(high)), (high - low).max(DVec2::splat(1e-3))))
    }

    /// From its first point to its last.
    pub fn chord(&self) -> DVec2 {
        self.0.first().zip(self.0.last()).map_or(DVec2::X, |(first, last)| (*last - *first).normalize_or(DVec2::X))
    }

    pub fn add_plan(&mut self, plan: &Plan, placement: glam::DAffine2, (from, to): (f64, f64)) {
        for segment in plan.within(from, to) {
            let Some(piece) = segment.curve.as_ref().map(|curve| &curve.piece) else { continue };
            let (start, end) = ((from - segment.start).max(0.0), (to - segment.start).min(segment.length));
            let steps = (piece.bend * (end - start) * 3.0).ceil().clamp(1.0, 32.0);
            for s in (0..=steps as u32).map(|step| start + (end - start) * f64::from(step) / steps) {
                let point =
                    placement.transform_point2(if s >= piece.length { piece.end.point } else { piece.pose(s).point });
                self.0.push(point);
            }
        }
    }
}

impl<'a> View<'a> {
    fn framing(&self, camera: Camera, outline: &Outline) -> Camera {
        let size = self.state.sizes[Layer::Plan as usize];
        let room = (size - DVec2::new(190.0, 84.0)).max(size * 0.6);
        let extent = outline.extent(camera.right);
        extent.map_or(camera, |(centre, extent)| camera.with_plan(centre, (room / extent).min_element()))
    }

    /// Turned so that the outline is largest, and runs from left to right.
    fn turned_to_fill(&self, outline: &Outline) -> Camera {
        // A few thousand of its points are enough to choose by.
        let sparse = Outline(outline.0.iter().step_by(outline.0.len() / 2000 + 1).copied().collect());
        let facing = |right: DVec2| self.framing(Camera { right, ..self.state.camera }, &sparse);
        let (upright, chord) = (facing(-self.north().perp()), outline.chord());
        let turns = (-44..=45).map(|step| chord.rotate(DVec2::from_angle(f64::from(2 * step).to_radians())));
        // Of turns that are about as good, the one nearest to the chord reads best.
        let merit = |own: &Camera| own.scale * (1.0 + 0.5 * own.right.dot(chord));
        let best =
            turns.filter(|_| !self.state.settings.north_up).map(facing).max_by(|a, b| merit(a).total_cmp(&merit(b)));
        self.framing(best.filter(|own| own.scale > WORTH_TURNING * upright.scale).unwrap_or(upright), outline)
    }

    /// The plan of every alignment, or of the selected one.
    pub fn fit_plan(&self, is_all: bool) -> Camera {
        let mut outline = Outline::default();
        let own = self
            .selected()
            .and_then(|own| Some((own, self.curves(own).plan.as_deref().filter(|plan| plan.length() > 0.0)?)));
        match own.filter(|_| !is_all) {
            Some((own, plan)) => outline.add_plan(plan, self.placement(own), (f64::MIN, f64::MAX)),
            None => self
                .plans()
                .for_each(|(_, own, plan)| outline.add_plan(plan, self.placement(own), (f64::MIN, f64::MAX))),
        }
        self.turned_to_fill(&outline)
    }

    /// The plan of an alignment of the second file.
    pub fn frame_other(&self, id: Id) -> Camera {
        let mut outline = Outline::default();
        for line in self.compared().iter().flat_map(|own| &own.lines[1]).filter(|own| own.alignment.id == id) {
            line.plan()
                .into_iter()
                .for_each(|own| outline.add_plan(own, self.other_placement(line), (f64::MIN, f64::MAX)));
        }
        self.framing(self.state.camera, &outline)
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
        let mut outline = Outline::default();
        if let Some(plan) = &self.curves(selected).plan {
            outline.add_plan(plan, self.placement(selected), (from - margin, to + margin));
        }
        Camera { lift: 0.0, ..self.framing(self.state.camera, &outline).with_range(from - margin, to + margin) }
    }

    /// Every view on some points, each with its distance along the selected alignment and its project coordinates.
    pub fn frame_points(&self, points: &[(f64, DVec2)]) -> Camera {
        const MARGIN: f64 = 12.0;
        let (first, last) = self.whole_range();
        let distances = points.iter().map(|own| own.0).filter(|own| own.is_finite()).map(|own| own.clamp(first, last));
        let (mut outline, mut camera) = (Outline::default(), self.state.camera);
        if let Some((from, to)) =
            distances.map(|own| (own - MARGIN, own + MARGIN)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
        {
            camera = self.frame_stretch(from, to);
            if let Some((own, plan)) = self.selected().and_then(|own| Some((own, self.curves(own).plan.as_ref()?))) {
                outline.add_plan(plan, self.placement(own), (from, to));
            }
        }
        let shown =
            points.iter().map(|own| self.map().map_or(own.1, |map| map.point(own.1))).filter(|own| own.is_finite());
        outline.0.extend(
            shown.flat_map(|own| [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y].map(|side| own + side * 2.0)),
        );
        self.framing(camera, &outline)
    }

    /// Every view on a finding of the selected alignment. A gap is magnified until it can be seen.
    pub fn frame_finding(&self, finding: &Finding, spot: Option<(f64, f64)>) -> Camera {
        let (Some(layer), Some((from, to))) = (finding.layer, spot) else {
            return self.fit_strips(self.fit_plan(false));
        };
        let camera = self.frame_stretch(from, to);
        if matches!(finding.rule_id, RuleId::PlanKink | RuleId::ProfileKink) {
            let half = camera.span().min(60.0) / 2.0;
            return self.frame_stretch(from - 0.6 * half, from + 0.6 * half);
        }
        let is_gap = matches!(finding.rule_id, RuleId::PlanGap | RuleId::ProfileGap | RuleId::Als016 | RuleId::Als017);
        let Some(size) = finding
            .measured
            .filter(|_| is_gap && from == to || matches!(finding.rule_id, RuleId::PlanGap | RuleId::ProfileGap))
        else {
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
            let curves = if finding.rule_id == RuleId::Als016 { &own.geometry } else { self.curves(own) };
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
