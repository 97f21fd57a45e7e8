//! What is written on one profile: gradients, intersection points, radii, high and low points.

use glam::DVec2;

use crate::curve::root;
use crate::model::{Alignment, Form, Profile, Segment, Vertical, trimmed};
use crate::view::context::View;
use crate::view::scene::{Ink, Scene, Text, Tracer, holds, polygon};
use crate::view::strip::{Band, Strip};

pub struct Notes<'a> {
    pub view: &'a View<'a>,
    pub alignment: &'a Alignment,
    pub strip: Strip,
    pub band: Band,
    pub ink: Ink,
}

impl Notes<'_> {
    fn pixel(&self, distance: f64, height: f64) -> DVec2 {
        DVec2::new(self.strip.x(distance), self.band.y(self.view.height(self.alignment, height)))
    }

    fn write(&self, scene: &mut Scene, caption: String, ink: Ink, point: DVec2, sides: &[DVec2]) -> bool {
        let text = Text::new(caption, ink);
        let area = self.strip.area;
        if !holds(area, point) {
            return false;
        }
        if scene.label_beside(text.clone(), point, sides, 7.0, area) {
            return true;
        }
        // Further out, a leader says which point is meant.
        let side = sides.iter().find(|&&side| scene.label_beside(text.clone(), point, &[side], 21.0, area));
        side.inspect(|&&side| scene.line(Ink::OTHER.pen(1.0), point + side * 4.0, point + side * 21.0)).is_some()
    }

    pub fn draw(&self, profile: &Profile, scene: &mut Scene) {
        let Strip { from, to, scale, .. } = self.strip;
        let wide = profile.within(from, to).filter(|own| own.length * scale > 5.0).take(800);
        let segments: Vec<_> = wide.filter_map(|own| Some((own, own.curve.as_ref()?))).collect();
        // By importance: steps, gradients, high and low points, then the curves.
        segments.iter().for_each(|(segment, curve)| self.joint(scene, profile, segment, curve));
        for (segment, curve) in segments.iter().filter(|(own, _)| own.form == Form::Gradient) {
            let (start, end) = (segment.start.max(from), segment.end().min(to));
            let [a, b] =
                [start, end].map(|distance| self.pixel(distance, curve.rise.at(distance - segment.start).height));
            if b.x - a.x > 24.0 {
                let up = -(b - a).normalize_or(DVec2::X).perp();
                self.write(scene, self.view.gradient(curve.first.gradient), self.ink, a.midpoint(b), &[up, -up]);
            }
        }
        segments.iter().for_each(|(segment, curve)| self.turning_point(scene, segment, curve));
        segments.iter().for_each(|(segment, curve)| self.intersection(scene, segment, curve));
    }

    /// A dot where a segment ends, and the size of a step there that is large enough to see.
    fn joint(&self, scene: &mut Scene, profile: &Profile, segment: &Segment<Vertical>, curve: &Vertical) {
        let end = self.pixel(segment.end(), curve.last.height);
        if !holds(self.strip.area, end) {
            return;
        }
        if segment.length * self.strip.scale > 10.0 {
            scene.fill(self.ink, 1.0, polygon(end, 2.8, 12));
        }
        let next = profile
            .index_at(segment.start + segment.length / 2.0, false)
            .and_then(|index| profile.segments.get(index + 1));
        let Some((next, first)) = next.and_then(|next| Some((next, next.curve.as_ref()?.first))) else { return };
        let start = self.pixel(next.start, first.height);
        if start.distance(end) > 5.0 && holds(self.strip.area, start) {
            scene.line(Ink::ERROR.pen(1.5).dashed(&[3.0, 3.0]), end, start);
            let size = (first.height - curve.last.height).abs().max((next.start - segment.end()).abs());
            self.write(
                scene,
                format!("gap {}", self.view.format().fine(size)),
                Ink::ERROR,
                end.midpoint(start),
                &[DVec2::X, DVec2::NEG_X, DVec2::Y],
            );
        }
    }

    fn turning_point(&self, scene: &mut Scene, segment: &Segment<Vertical>, curve: &Vertical) {
        let (first, last) = (curve.first.gradient, curve.last.gradient);
        if first * last >= 0.0 || first.abs().min(last.abs()) < 1e-7 {
            return;
        }
        let x = root(0.0, segment.length, &|x| curve.rise.at(x).gradient * last.signum());
        let height = curve.rise.at(x).height;
        let (point, is_high) = (self.pixel(segment.start + x, height), first > 0.0);
        let caption = format!(
            "{} {}",
            if is_high { "High" } else { "Low" },
            self.view.format().number(self.view.height(self.alignment, height))
        );
        if holds(self.strip.area, point) {
            scene.line(Ink::TEXT.pen(1.2), point - DVec2::Y * 4.0, point + DVec2::Y * 4.0);
            let inside = if is_high { DVec2::Y } else { DVec2::NEG_Y };
            self.write(scene, caption, Ink::TEXT, point, &[inside, -inside]);
        }
    }

    /// The tangents of a vertical curve, where they meet, and its radius.
    fn intersection(&self, scene: &mut Scene, segment: &Segment<Vertical>, curve: &Vertical) {
        let Some(radius) = curve.shown_radius(segment.length) else { return };
        let (first, last) = (curve.first, curve.last);
        let x = (last.height - first.height - last.gradient * segment.length) / (first.gradient - last.gradient);
        let height = first.height + first.gradient * x;
        let corner = self.pixel(segment.start + x, height);
        let tangents = [self.pixel(segment.start, first.height), corner, self.pixel(segment.end(), last.height)];
        scene.stroke(Ink::MUTED.pen(1.0).dashed(&[3.0, 3.0]), Tracer::polyline(self.strip.area, &tangents));
        if !holds(self.strip.area, corner) {
            return;
        }
        scene.fill(Ink::TEXT, 1.0, polygon(corner, 3.8, 3));
        let (format, outside) = (self.view.format(), if radius < 0.0 { DVec2::NEG_Y } else { DVec2::Y });
        let caption = match segment.form {
            Form::Clothoid => "Clothoid".to_owned(),
            _ => format!("R {}", trimmed(radius.abs() / format.metres, usize::from(radius.abs() < 100.0))),
        };
        let station = format.station(self.alignment.stationing.station(segment.start + x));
        let full = format!("PVI {station}  {}  {caption}", format.number(self.view.height(self.alignment, height)));
        if segment.length * self.strip.scale < 70.0 || !self.write(scene, full, Ink::TEXT, corner, &[outside]) {
            self.write(scene, caption, Ink::TEXT, corner, &[outside, DVec2::X, DVec2::NEG_X]);
        }
    }
}
