//! Panning, zooming, and moving the cursor.
//!
//! Each gesture returns the new camera or distance, and changes nothing itself. `layer` is the view that it was made
//! in. A `Strip` is the profile or the cant diagram, which maps distances along the alignment to x.

use glam::DVec2;

use crate::model::{Layer, Span, Stretch};
use crate::view::context::View;
use crate::view::draw::Strip;
use crate::view::scene::{Camera, round_step};

/// Metres. The cursor already stands on a joint that is this near.
const SAME_DISTANCE: f64 = 1e-6;

impl<'a> View<'a> {
    /// `metres_a_pixel` is the vertical scale of the profile as last drawn.
    pub fn panned(&self, layer: Layer, step: DVec2, metres_a_pixel: f64) -> Camera {
        let camera = self.state.camera;
        if layer == Layer::Plan {
            return camera.with_plan(camera.centre - camera.on_ground(step), camera.scale);
        }
        // Heights that fit themselves to the view are not dragged.
        let can_drag_heights = layer == Layer::Profile && self.state.settings.exaggeration.is_some();
        let lift = camera.lift + if can_drag_heights { step.y * metres_a_pixel } else { 0.0 };
        let shift = -step.x / Strip::new(self, layer).scale;
        Camera { lift, ..camera.with_range(camera.distances().from + shift, camera.distances().to + shift) }
    }

    /// Zooms in by `factor`, and keeps what is at `pixel` there.
    pub fn zoomed(&self, layer: Layer, pixel: DVec2, factor: f64) -> Camera {
        let camera = self.state.camera;
        if layer == Layer::Plan {
            let scale = camera.with_plan(camera.centre, camera.scale * factor).scale;
            let away = camera.on_ground(pixel - self.state.sizes[Layer::Plan] / 2.0);
            return camera.with_plan(camera.centre + away * (1.0 - camera.scale / scale), scale);
        }
        let fixed = Strip::new(self, layer).distance(pixel.x);
        let span = camera.with_range(0.0, camera.span() / factor).span();
        let from = fixed - (fixed - camera.distances().from) * span / camera.span();
        camera.with_range(from, from + span)
    }

    /// The distance along the selected alignment that a pixel points at.
    pub fn distance_at(&self, layer: Layer, pixel: DVec2) -> Option<f64> {
        if layer != Layer::Plan {
            let Span { from, to } = self.whole_range();
            return Some(Strip::new(self, layer).distance(pixel.x).max(from).min(to));
        }
        let selected = self.selected()?;
        let point = self.projection(selected).inverse(pixel);
        let (distance, _) = self.curves(selected).plan.as_ref()?.nearest(point, f64::INFINITY)?;
        Some(distance)
    }

    /// The cursor's pixel if that is in view, else the middle.
    pub fn focus(&self, layer: Layer) -> DVec2 {
        let size = self.state.sizes[layer];
        let pixel = self.state.cursor.zip(self.selected()).and_then(|(cursor, selected)| match layer {
            Layer::Plan => {
                Some(self.projection(selected).point(self.curves(selected).plan.as_ref()?.pose(cursor)?.point))
            }
            _ => Some(DVec2::new(Strip::new(self, layer).x(cursor), size.y / 2.0)),
        });
        pixel.filter(|pixel| pixel.clamp(DVec2::ZERO, size) == *pixel).unwrap_or(size / 2.0)
    }

    /// The distance of the next joint from the cursor: ahead if `direction` is positive, else back.
    pub fn next_joint(&self, layer: Layer, direction: f64) -> f64 {
        let Some(cursor) = self.state.cursor else { return self.first_distance_in_view() };
        let joints = (0..).map_while(|index| self.segment_range(layer, index)).flat_map(|span| [span.from, span.to]);
        let ahead = joints.filter(|joint| (joint - cursor) * direction.signum() > SAME_DISTANCE);
        ahead.min_by(|a, b| (a - cursor).abs().total_cmp(&(b - cursor).abs())).unwrap_or(cursor)
    }

    /// The distance about so many pixels on from the cursor. It lands on a round station.
    pub fn stepped(&self, layer: Layer, pixels: f64) -> f64 {
        let Some(cursor) = self.state.cursor else { return self.first_distance_in_view() };
        let scale = if layer == Layer::Plan { self.state.camera.scale } else { Strip::new(self, layer).scale };
        let unit = self.format().metres;
        let step = round_step(pixels.abs() / scale / unit) * unit;
        let next = cursor + step.copysign(pixels);
        let stretch = self.selected().and_then(|selected| selected.stationing.spans(next, next).next());
        let rounded =
            stretch.map_or(next, |(stretch, ..)| stretch.distance_at((stretch.station_at(next) / step).round() * step));
        let whole = self.whole_range();
        rounded.max(whole.from).min(whole.to)
    }

    fn first_distance_in_view(&self) -> f64 {
        let whole = self.whole_range();
        self.state.camera.distances().from.max(whole.from).min(whole.to)
    }

    /// The distances on the selected alignment that have the station which the user has typed, or why there is none.
    pub fn find_station(&self, text: &str) -> Result<Vec<f64>, String> {
        let format = self.format();
        let Span { from: first, to: last } = self.whole_range();
        let stationing = &self.selected().ok_or("The file contains no alignment.")?.stationing;
        let [start, end] =
            [stationing.station(first), stationing.station_before(last)].map(|station| format.station(station));
        let station = format.parse_station(text).ok_or_else(|| format!("Enter a station, for example {start}."))?;
        // The last digit that is shown may round a station past the end.
        let slack = if format.is_imperial() { 0.002 } else { 0.0 };
        let distances = stationing.distances(station, first - slack, last + slack);
        if !distances.is_empty() {
            return Ok(distances.into_iter().map(|distance| distance.max(first).min(last)).collect());
        }
        // Each stretch after the first starts at a station equation.
        let is_skipped = |stretch: &&Stretch| {
            (stationing.station_before(stretch.distance) - station) * (stretch.station - station) < 0.0
        };
        match stationing.stretches[1..].iter().find(is_skipped) {
            Some(equation) => {
                let [back, ahead] = [stationing.station_before(equation.distance), equation.station]
                    .map(|station| format.station(station));
                Err(format!(
                    "Station {} does not exist: at a station equation, the stations jump from {back} to {ahead}.",
                    format.station(station)
                ))
            }
            None => Err(format!(
                "Station {} is not on this alignment, which runs from {start} to {end}.",
                format.station(station)
            )),
        }
    }
}
