//! Where the camera should be to show a line, a stretch or a finding.
//!
//! The camera holds the centre, scale and turn of the plan, and the range of distances that the *strips* (the profile
//! and the cant diagram) show. An `Outline` is a set of points that the plan must hold.

use glam::DVec2;

use super::outline::Outline;
use crate::check::{Finding, Report, RuleId};
use crate::model::{Alignment, Id, Layer, Network, Plan, Span};
use crate::view::context::View;
use crate::view::scene::{Camera, holds};
use crate::view::state::{Overlay, Shape, State};
use crate::view::tables::FeaturePlace;

/// The plan keeps a preferred turn unless another enlarges it by this much.
const WORTH_TURNING: f64 = 1.2;
/// The cosine between a line and the direction to the right, below which its stations run to the left.
const RUNS_LEFT: f64 = -0.01;
const ALL_DISTANCES: Span = Span { from: f64::MIN, to: f64::MAX };
/// Pixels that are left free for labels around an outline, on both sides together.
const PLAN_MARGINS: DVec2 = DVec2::new(190.0, 84.0);
/// In a small view the margins shrink, so that the outline gets this share of it.
const LEAST_SHARE_FILLED: f64 = 0.6;
/// The share of the whole length that a strip leaves free at each end.
const STRIP_MARGIN: f64 = 0.015;
/// The length to which a gap or a difference in plan is magnified, if the view has room.
const GAP_PIXELS: f64 = 70.0;
/// Metres that the plan shows at least on each side of an error in the profile or the cant.
const PLAN_SURROUNDINGS: f64 = 30.0;
/// Pixels. A point nearer than this to the edge of the plan's drawn area counts as out of view.
const EDGE_INSET: f64 = 28.0;

/// The alignments that the plan is fitted to.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify), serde(rename_all = "lowercase"))]
pub enum Lines {
    All,
    Selected,
}

impl<'a> View<'a> {
    /// The camera moved and zoomed so that the plan shows a whole outline.
    fn framing(&self, camera: Camera, outline: &Outline) -> Camera {
        let size = self.state.sizes[Layer::Plan];
        let room = (size - PLAN_MARGINS).max(size * LEAST_SHARE_FILLED);
        let bounds = outline.bounds(camera.right);
        bounds.map_or(camera, |bounds| camera.with_plan(bounds.centre, (room / bounds.size).min_element()))
    }

    /// The direction that points to the right when north is up.
    pub fn east(&self) -> DVec2 {
        -self.north().perp()
    }

    /// The direction to point to the right, so that an outline is large and `chord` does not run to the left.
    fn best_turn(&self, outline: &Outline, chord: DVec2) -> DVec2 {
        if self.state.settings.north_up {
            return self.east();
        }
        // A few thousand of its points are enough to choose by.
        let sparse =
            Outline { points: outline.points.iter().step_by(outline.points.len() / 2000 + 1).copied().collect() };
        let facing = |right: DVec2| self.framing(Camera { right, ..self.state.camera }, &sparse);
        // Every second degree of a half turn, about the chord.
        let turns = (-44..=45).map(|step| chord.rotate(DVec2::from_angle(f64::from(2 * step).to_radians())));
        // Of turns that are about as good, the one nearest to the chord reads best.
        let merit = |camera: &Camera| camera.scale * (1.0 + 0.5 * camera.right.dot(chord));
        let best = turns.map(facing).max_by(|a, b| merit(a).total_cmp(&merit(b))).unwrap_or(self.state.camera);
        let is_good_enough =
            |right: &DVec2| right.dot(chord) > RUNS_LEFT && WORTH_TURNING * facing(*right).scale >= best.scale;
        let preferred = [self.state.camera.right, self.east(), chord];
        preferred.into_iter().find(is_good_enough).unwrap_or(best.right)
    }

    /// If the selected alignment has no plan, all plans that are shown take its place.
    fn plans_to_fit(&self, lines: Lines) -> Vec<(&'a Alignment, &'a Plan)> {
        let selected = self.selected().and_then(|selected| Some((selected, self.curves(selected).plan.as_deref()?)));
        match selected.filter(|(_, plan)| lines == Lines::Selected && plan.length() > 0.0) {
            Some(selected) => vec![selected],
            None => self.shown_plans().map(|(_, alignment, plan)| (alignment, plan)).collect(),
        }
    }

    fn outline_of(&self, plans: &[(&Alignment, &Plan)]) -> Outline {
        let mut outline = Outline::default();
        for (alignment, plan) in plans {
            outline.add_plan(plan, self.placement(alignment), ALL_DISTANCES);
        }
        outline
    }

    /// Turns the plan to fill its pane, with the stations of the longest line increasing to the right.
    pub fn fit_plan(&self, lines: Lines) -> Camera {
        let plans = self.plans_to_fit(lines);
        let outline = self.outline_of(&plans);
        let longest = plans.iter().copied().min_by(|(_, a), (_, b)| b.length().total_cmp(&a.length()));
        let chord = self.outline_of(longest.as_slice()).chord();
        self.framing(Camera { right: self.best_turn(&outline, chord), ..self.state.camera }, &outline)
    }

    /// Only centres and scales the plan, with the direction `right` pointing to the right.
    pub fn fit_plan_at_turn(&self, lines: Lines, right: DVec2) -> Camera {
        self.framing(Camera { right, ..self.state.camera }, &self.outline_of(&self.plans_to_fit(lines)))
    }

    /// The plan of an alignment of the second file.
    pub fn frame_other(&self, id: Id) -> Camera {
        let mut outline = Outline::default();
        for line in self.second_file_lines().filter(|line| line.alignment.id == id) {
            if let Some(plan) = line.plan() {
                outline.add_plan(plan, self.second_file_placement(line), ALL_DISTANCES);
            }
        }
        self.framing(self.state.camera, &outline)
    }

    /// The camera with profile and cant on their whole length.
    pub fn fit_strips(&self, camera: Camera) -> Camera {
        let Span { from, to } = self.whole_range();
        Camera { lift: 0.0, ..camera.with_range(from - STRIP_MARGIN * (to - from), to + STRIP_MARGIN * (to - from)) }
    }

    /// Every view on a stretch of the selected alignment, with some of what lies around it.
    pub fn frame_stretch(&self, from: f64, to: f64) -> Camera {
        let Some(selected) = self.selected() else { return self.state.camera };
        let Span { from: first, to: last } = self.whole_range();
        // In metres. A point gets up to 100 m on each side, and a stretch up to about a third of its length.
        let least_margin = if to - from < 1.0 { 100f64.min((last - first) / 4.0) } else { 0.0 };
        let margin = (0.35 * (to - from)).min(0.05 * (last - first) + 20.0).max(least_margin);
        let mut outline = Outline::default();
        if let Some(plan) = &self.curves(selected).plan {
            outline.add_plan(plan, self.placement(selected), Span::new(from - margin, to + margin));
        }
        Camera { lift: 0.0, ..self.framing(self.state.camera, &outline).with_range(from - margin, to + margin) }
    }

    /// Every view on some points beside the selected alignment.
    pub fn frame_points(&self, places: &[FeaturePlace]) -> Camera {
        const MARGIN: f64 = 12.0;
        let whole = self.whole_range();
        let distances = places.iter().map(|place| place.distance).filter(|distance| distance.is_finite());
        let on_line = distances.map(|distance| distance.clamp(whole.from, whole.to));
        let around = on_line.map(|distance| Span::new(distance - MARGIN, distance + MARGIN)).reduce(Span::joined);
        let mut outline = Outline::default();
        let mut camera = self.state.camera;
        if let Some(span) = around {
            camera = self.frame_stretch(span.from, span.to);
            if let Some(selected) = self.selected()
                && let Some(plan) = &self.curves(selected).plan
            {
                outline.add_plan(plan, self.placement(selected), span);
            }
        }
        let shown = places.iter().map(|place| self.map().map_or(place.point, |map| map.point(place.point)));
        for point in shown.filter(|point| point.is_finite()) {
            outline.points.extend([DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y].map(|side| point + side * 2.0));
        }
        self.framing(camera, &outline)
    }

    /// Every view on the selected finding, close enough to see its error.
    pub fn frame_focus(&self) -> Camera {
        let Some(figure) = &self.state.figure else { return self.fit_strips(self.fit_plan(Lines::Selected)) };
        let Overlay { range, shape, .. } = figure.overlay;
        match (shape, figure.layer) {
            (Shape::Dimension(ends), Layer::Plan) => {
                let placement = self.placement(&self.network.alignments[figure.alignment]);
                let [first, second] = ends.map(|end| placement.transform_point2(end));
                let pixels = GAP_PIXELS.min(self.state.sizes[Layer::Plan].min_element() / 2.0);
                self.frame_stretch(range.from, range.to)
                    .with_plan(first.midpoint(second), pixels / first.distance(second))
            }
            (Shape::Label(_), _) | (_, Layer::Plan) => self.frame_stretch(range.from, range.to),
            _ => {
                let around =
                    range.joined(Span::new(range.middle() - PLAN_SURROUNDINGS, range.middle() + PLAN_SURROUNDINGS));
                self.frame_stretch(around.from, around.to).with_range(range.from, range.to)
            }
        }
    }

    /// Every view on a location of a finding of the selected alignment, without magnifying its error.
    pub fn frame_location(&self, finding: &Finding, location: Option<Span>) -> Camera {
        let Some(Span { from, to }) = location.filter(|_| finding.layer.is_some()) else {
            return self.fit_strips(self.fit_plan(Lines::Selected));
        };
        let camera = self.frame_stretch(from, to);
        if matches!(finding.rule_id, RuleId::PlanKink | RuleId::ProfileKink) {
            let half_span = camera.span().min(60.0) / 2.0;
            return self.frame_stretch(from - 0.6 * half_span, from + 0.6 * half_span);
        }
        camera
    }

    /// The distance at which to put the cursor for the selected finding. It is in view after [`Self::frame_focus`].
    pub fn distance_of_focus(&self) -> Option<f64> {
        let focus = self.state.focus?;
        let pin = self.report.findings.get(focus.finding)?.pin(focus.location?);
        let range = self.state.figure.as_ref().map(|figure| figure.overlay.range);
        Some(range.filter(|range| !range.touches(Span::at(pin))).map_or(pin, Span::middle))
    }

    /// The least move that brings a distance into every view.
    pub fn reveal(&self, distance: f64) -> Camera {
        let mut camera = self.state.camera;
        if !(camera.distances().from..=camera.distances().to).contains(&distance) {
            camera = camera.with_range(distance - camera.span() / 2.0, distance + camera.span() / 2.0);
        }
        if let Some(selected) = self.selected()
            && let Some(pose) = self.curves(selected).plan.as_ref().and_then(|plan| plan.pose(distance))
        {
            let projection = self.projection(selected);
            if !holds(projection.area().inflate(-EDGE_INSET, -EDGE_INSET), projection.point(pose.point)) {
                camera = camera.with_plan(projection.placement.transform_point2(pose.point), camera.scale);
            }
        }
        camera
    }
}

impl State {
    /// Fits the plan to every alignment or the selected one, and profile and cant to their whole length.
    pub fn fit(&mut self, network: &Network, lines: Lines) {
        let report = &Report::default();
        // A drawing must not depend on the one that was made before it.
        self.camera.right = View { network, report, state: self }.east();
        let view = View { network, report, state: self };
        self.camera = view.fit_strips(view.fit_plan(lines));
    }
}
