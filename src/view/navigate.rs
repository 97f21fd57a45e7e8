//! Pan, zoom, fit and pick: where the camera should be, and what lies under the pointer.

use glam::DVec2;
use rustc_hash::FxHashSet;

use super::state::Camera;
use super::strip::Strip;
use super::trace::Projection;
use super::{Scene, View};
use crate::model::{Alignment, Layer, Plan};

/// Pixels within which a click picks a line.
const REACH: f64 = 10.0;

/// What a click has picked.
#[derive(Debug, PartialEq)]
pub enum Hit {
    /// Indices of findings, the worst first.
    Findings(Vec<usize>),
    /// The index of an alignment, and of its segment in the view's layer.
    Segment(usize, usize),
    Nothing,
}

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
    pub fn projection(&self, alignment: &Alignment) -> Projection {
        let Camera { centre, scale, .. } = self.state.camera;
        Projection { placement: self.placement(alignment), centre, scale, size: self.state.sizes[Layer::Plan as usize] }
    }

    /// Each plan once, with the index of the first alignment on it.
    pub fn plans(&self) -> impl Iterator<Item = (usize, &'a Alignment, &'a Plan)> {
        let mut seen = FxHashSet::default();
        let all = self.network.alignments.iter().enumerate();
        let with_plan = all.filter_map(|(index, own)| Some((index, own, self.curves(own).plan.as_deref()?)));
        with_plan.filter(move |(_, own, plan)| seen.insert(plan_key(own, plan)))
    }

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

    /// The distances that the selected plan, or a profile or cant on it, covers.
    pub fn whole_range(&self) -> (f64, f64) {
        let mut extents = vec![self.selected().and_then(|own| self.curves(own).plan.as_ref()?.extent())];
        for curves in self.family().iter().map(|member| self.curves(member.alignment)) {
            extents.extend([
                curves.profile.as_ref().and_then(|own| own.extent()),
                curves.cant.as_ref().and_then(|own| own.chain.extent()),
            ]);
        }
        extents.into_iter().flatten().reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 100.0))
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
    pub fn frame_finding(&self, finding: &crate::Finding) -> Camera {
        let (Some(layer), Some(&(from, to))) = (finding.layer, finding.spots.first()) else {
            return self.fit_strips(self.fit_plan(false));
        };
        let camera = self.frame_stretch(from, to);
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
            if !super::scene::holds(projection.area().inflate(-28.0, -28.0), projection.point(pose.point)) {
                camera = camera.with_plan(projection.placement.transform_point2(pose.point), camera.scale);
            }
        }
        camera
    }

    /// `metres_a_pixel` is the vertical scale of the profile as last drawn.
    pub fn panned(&self, layer: Layer, step: DVec2, metres_a_pixel: f64) -> Camera {
        let camera = self.state.camera;
        if layer == Layer::Plan {
            return camera.with_plan(camera.centre + DVec2::new(-step.x, step.y) / camera.scale, camera.scale);
        }
        // Heights that fit themselves to the view are not dragged.
        let is_free = layer == Layer::Profile && self.state.settings.exaggeration.is_some();
        let lift = camera.lift + if is_free { step.y * metres_a_pixel } else { 0.0 };
        let shift = -step.x / Strip::new(self, layer).scale;
        Camera { lift, ..camera.with_range(camera.range.0 + shift, camera.range.1 + shift) }
    }

    /// Zooms in by `factor`, and keeps what is at `pixel` there.
    pub fn zoomed(&self, layer: Layer, pixel: DVec2, factor: f64) -> Camera {
        let camera = self.state.camera;
        if layer == Layer::Plan {
            let scale = camera.with_plan(camera.centre, camera.scale * factor).scale;
            let away = (pixel - self.state.sizes[0] / 2.0) * DVec2::new(1.0, -1.0);
            return camera.with_plan(camera.centre + away / camera.scale - away / scale, scale);
        }
        let (fixed, span) =
            (Strip::new(self, layer).distance(pixel.x), camera.with_range(0.0, camera.span() / factor).span());
        let from = fixed - (fixed - camera.range.0) * span / camera.span();
        camera.with_range(from, from + span)
    }

    /// The distance along the selected alignment that a pixel points at.
    pub fn distance_at(&self, layer: Layer, pixel: DVec2) -> Option<f64> {
        if layer != Layer::Plan {
            let (from, to) = self.whole_range();
            return Some(Strip::new(self, layer).distance(pixel.x).max(from).min(to));
        }
        let selected = self.selected()?;
        let point = self.projection(selected).inverse(pixel);
        Some(self.curves(selected).plan.as_ref()?.nearest(point, f64::INFINITY)?.0)
    }

    /// The cursor's pixel if that is in view, else the middle.
    pub fn focus(&self, layer: Layer) -> DVec2 {
        let size = self.state.sizes[layer as usize];
        let pixel = self.state.cursor.zip(self.selected()).and_then(|(cursor, own)| match layer {
            Layer::Plan => Some(self.projection(own).point(self.curves(own).plan.as_ref()?.pose(cursor)?.point)),
            _ => Some(DVec2::new(Strip::new(self, layer).x(cursor), size.y / 2.0)),
        });
        pixel.filter(|pixel| pixel.clamp(DVec2::ZERO, size) == *pixel).unwrap_or(size / 2.0)
    }

    /// The distance so many pixels on from the cursor; or with `to_joint`, that of the next joint that way.
    pub fn stepped(&self, layer: Layer, pixels: f64, to_joint: bool) -> f64 {
        let (first, last) = self.whole_range();
        let Some(cursor) = self.state.cursor else { return self.state.camera.range.0.max(first).min(last) };
        if to_joint {
            let joints = (0..).map_while(|index| self.segment_range(layer, index)).flat_map(|(from, to)| [from, to]);
            let ahead = joints.filter(|joint| (joint - cursor) * pixels.signum() > 1e-6);
            return ahead.min_by(|a, b| (a - cursor).abs().total_cmp(&(b - cursor).abs())).unwrap_or(cursor);
        }
        // Steps land on round stations, as a person would choose them.
        let scale = if layer == Layer::Plan { self.state.camera.scale } else { Strip::new(self, layer).scale };
        let unit = self.format().metres;
        let step = super::round_step(pixels.abs() / scale / unit) * unit;
        let next = cursor + step.copysign(pixels);
        let stretch = self.selected().and_then(|own| own.stationing.spans(next, next).next());
        let rounded =
            stretch.map_or(next, |(stretch, ..)| stretch.distance_at((stretch.station_at(next) / step).round() * step));
        rounded.max(first).min(last)
    }

    /// The distances on the selected alignment that bear a typed station, or why there is none.
    pub fn find_station(&self, text: &str) -> Result<Vec<f64>, String> {
        let (format, (first, last)) = (self.format(), self.whole_range());
        let stationing = &self.selected().ok_or("There is no alignment.")?.stationing;
        let [start, end] = [stationing.station(first), stationing.station_before(last)].map(|own| format.station(own));
        let station = format.parse_station(text).ok_or_else(|| format!("Type a station such as {start}."))?;
        // The last digit that is shown may round a station past the end.
        let slack = if format.is_imperial() { 0.002 } else { 0.0 };
        let distances = stationing.distances(station, first - slack, last + slack);
        let is_skipped = |stretch: &&crate::model::Stretch| {
            (stationing.station_before(stretch.distance) - station) * (stretch.station - station) < 0.0
        };
        match stationing.stretches[1..].iter().find(is_skipped) {
            _ if !distances.is_empty() => {
                Ok(distances.into_iter().map(|distance| distance.max(first).min(last)).collect())
            }
            Some(equation) => {
                let [behind, ahead] =
                    [stationing.station_before(equation.distance), equation.station].map(|own| format.station(own));
                Err(format!("{} does not exist: the stations jump from {behind} to {ahead}.", format.station(station)))
            }
            None => {
                Err(format!("{} is not on this alignment, which runs from {start} to {end}.", format.station(station)))
            }
        }
    }

    /// `scene` is the view as last drawn.
    pub fn hit(&self, layer: Layer, pixel: DVec2, scene: &Scene) -> Hit {
        if let Some(marker) = scene.marker_at(pixel) {
            return Hit::Findings(marker.findings.clone());
        }
        let found = if layer == Layer::Plan { self.hit_plan(pixel) } else { self.hit_strip(layer, pixel, scene) };
        found.map_or(Hit::Nothing, |(alignment, segment)| Hit::Segment(alignment, segment))
    }

    fn hit_plan(&self, pixel: DVec2) -> Option<(usize, usize)> {
        let own = self.selected().and_then(|own| Some((self.state.selected, own, self.curves(own).plan.as_deref()?)));
        let near = own.into_iter().chain(self.plans()).filter_map(|(index, alignment, plan)| {
            let projection = self.projection(alignment);
            let (distance, pose) = plan.nearest(projection.inverse(pixel), REACH / projection.scale)?;
            // The selected line is drawn wider, and wins a close call.
            let away =
                projection.point(pose.point).distance(pixel) - if index == self.state.selected { 2.0 } else { 0.0 };
            Some((away, index, plan.index_at(distance, false)?))
        });
        near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, index, segment)| (index, segment))
    }

    fn hit_strip(&self, layer: Layer, pixel: DVec2, scene: &Scene) -> Option<(usize, usize)> {
        let distance = Strip::new(self, layer).distance(pixel.x);
        let (top, step) = scene.ordinate;
        let members = self.visible();
        let near = members.iter().filter_map(|member| {
            let (alignment, curves) = (member.alignment, self.curves(member.alignment));
            let (value, segment) = if layer == Layer::Profile {
                let profile = curves.profile.as_ref()?;
                (self.height(alignment, profile.grade(distance)?.height), profile.index_at(distance, false)?)
            } else {
                let cant = curves.cant.as_ref()?;
                (cant.rails(distance).map(|[left, right]| right - left)?, cant.chain.index_at(distance, false)?)
            };
            let index = self.network.index[&alignment.id];
            let away = ((top - value) / step - pixel.y).abs();
            // The cant view shows a selected alignment alone, so anywhere above or below picks its segment.
            let is_alone = layer == Layer::Cant && index == self.state.selected;
            let is_drawn = layer == Layer::Profile
                || members.iter().all(|own| self.selected().is_some_and(|selected| selected.id != own.alignment.id));
            (is_alone || is_drawn && away < REACH).then_some((
                away - if index == self.state.selected { 2.0 } else { 0.0 },
                index,
                segment,
            ))
        });
        near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, index, segment)| (index, segment))
    }

    /// The distances that a segment of the selected alignment, or of its only child, spans.
    pub fn segment_range(&self, layer: Layer, index: usize) -> Option<(f64, f64)> {
        let curves = self.curves(self.tabled(layer)?);
        match layer {
            Layer::Plan => curves.plan.as_ref()?.segments.get(index).map(|own| (own.start, own.end())),
            Layer::Profile => curves.profile.as_ref()?.segments.get(index).map(|own| (own.start, own.end())),
            Layer::Cant => curves.cant.as_ref()?.chain.segments.get(index).map(|own| (own.start, own.end())),
        }
    }

    /// The alignment whose segments a layer's table lists.
    pub fn tabled(&self, layer: Layer) -> Option<&'a Alignment> {
        let only_child = self.stressed(&self.family()).filter(|_| layer != Layer::Plan);
        only_child.map(|member| member.alignment).or(self.selected())
    }
}

impl super::State {
    /// Fits the plan to every alignment or the selected one, and profile and cant to their whole length.
    pub fn fit(&mut self, network: &crate::model::Network, is_all: bool) {
        let view = View { network, findings: &[], state: self };
        self.camera = view.fit_strips(view.fit_plan(is_all));
    }
}

/// Tells apart the lines that plans make: a child may put its parent's plan elsewhere.
pub fn plan_key(alignment: &Alignment, plan: &Plan) -> (u64, [u64; 3]) {
    let (origin, axis) = (alignment.placement.translation, alignment.placement.matrix3.x_axis);
    (plan.id, [origin.x, origin.y, axis.y].map(|number| (number + 0.0).to_bits()))
}
