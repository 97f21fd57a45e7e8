//! Panning, zooming, and moving the cursor.

use glam::DVec2;

use crate::model::{Layer, Stretch};
use crate::view::context::View;
use crate::view::draw::Strip;
use crate::view::scene::{Camera, round_step};

impl<'a> View<'a> {
    /// `metres_a_pixel` is the vertical scale of the profile as last drawn.
    pub fn panned(&self, layer: Layer, step: DVec2, metres_a_pixel: f64) -> Camera {
        let camera = self.state.camera;
        if layer == Layer::Plan {
            return camera.with_plan(camera.centre - camera.on_ground(step), camera.scale);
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
            let away = camera.on_ground(pixel - self.state.sizes[0] / 2.0);
            return camera.with_plan(camera.centre + away * (1.0 - camera.scale / scale), scale);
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
        let step = round_step(pixels.abs() / scale / unit) * unit;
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
        let is_skipped = |stretch: &&Stretch| {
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
}
