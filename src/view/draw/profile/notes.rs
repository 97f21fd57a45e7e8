//! What is written on one profile: gradients, intersection points, radii, high and low points.
//!
//! `strip` maps distances to x and `vertical` heights to y, in pixels with y down. A PVI is where the two tangents of a
//! vertical curve meet, and a crest has a negative radius. Labels do not overlap, so the most important are written
//! first.

use glam::DVec2;

use crate::model::{Alignment, Form, Profile, Segment, Vertical};
use crate::view::context::{Pvi, TurningPoint, View};
use crate::view::draw::strip::{Scale, Strip};
use crate::view::scene::{Ink, Scene, Text, Tracer, holds, polygon, text_width};

/// Pixels between a point and its label.
const LABEL_GAP: f64 = 7.0;
/// The same, for a label that needs a leader line.
const LEADER_LENGTH: f64 = 21.0;
/// Pixels. A narrower segment gets no notes.
const NARROWEST_NOTED: f64 = 5.0;
/// Pixels. A narrower segment gets no dot at its end.
const NARROWEST_DOTTED: f64 = 10.0;
/// Pixels. A gradient with less in view is not labelled.
const NARROWEST_GRADIENT: f64 = 24.0;
/// Pixels. The ends of a narrower curve are not named.
const NARROWEST_WITH_ENDS: f64 = 110.0;
/// Pixels. A smaller step at a joint is not labelled.
const SMALLEST_STEP: f64 = 5.0;
/// No screen has room for the notes of more.
const MOST_SEGMENTS: usize = 800;

pub struct Notes<'a> {
    pub view: &'a View<'a>,
    pub alignment: &'a Alignment,
    pub strip: Strip,
    pub vertical: Scale,
    pub ink: Ink,
}

impl Notes<'_> {
    fn pixel(&self, distance: f64, height: f64) -> DVec2 {
        DVec2::new(self.strip.x(distance), self.vertical.y(self.view.height(self.alignment, height)))
    }

    fn write(&self, scene: &mut Scene, caption: String, ink: Ink, point: DVec2, sides: &[DVec2]) -> bool {
        let text = Text::new(caption, ink);
        let area = self.strip.area;
        if !holds(area, point) {
            return false;
        }
        if scene.label_beside(text.clone(), point, sides, LABEL_GAP, area) {
            return true;
        }
        // Further out, a leader says which point is meant.
        let side = sides.iter().find(|&&side| scene.label_beside(text.clone(), point, &[side], LEADER_LENGTH, area));
        let Some(&side) = side else { return false };
        scene.line(Ink::OTHER.pen(1.0), point + side * 4.0, point + side * LEADER_LENGTH);
        true
    }

    pub fn draw(&self, profile: &Profile, scene: &mut Scene) {
        let Strip { from, to, scale, .. } = self.strip;
        let wide =
            profile.within(from, to).filter(|segment| segment.length * scale > NARROWEST_NOTED).take(MOST_SEGMENTS);
        let segments: Vec<_> = wide.filter_map(|segment| Some((segment, segment.curve.as_ref()?))).collect();
        // By importance: steps, gradients, high and low points, then the curves.
        segments.iter().for_each(|(segment, curve)| self.joint(scene, profile, segment, curve));
        for (segment, curve) in segments.iter().filter(|(segment, _)| segment.form == Form::Gradient) {
            let start = segment.start.max(from);
            let end = segment.end().min(to);
            let [left, right] =
                [start, end].map(|distance| self.pixel(distance, curve.rise.at(distance - segment.start).height));
            if right.x - left.x > NARROWEST_GRADIENT {
                let up = -(right - left).normalize_or(DVec2::X).perp();
                self.write(scene, self.view.gradient(curve.first.gradient), self.ink, left.midpoint(right), &[up, -up]);
            }
        }
        segments.iter().for_each(|(segment, curve)| self.turning_point(scene, segment, curve));
        segments.iter().for_each(|(segment, curve)| self.intersection(scene, segment, curve));
        segments.iter().for_each(|(segment, curve)| self.ends(scene, segment, curve));
    }

    /// A dot where a segment ends, and the size of a step there that is large enough to see.
    fn joint(&self, scene: &mut Scene, profile: &Profile, segment: &Segment<Vertical>, curve: &Vertical) {
        let end = self.pixel(segment.end(), curve.last.height);
        if !holds(self.strip.area, end) {
            return;
        }
        if segment.length * self.strip.scale > NARROWEST_DOTTED {
            scene.fill(self.ink, 1.0, polygon(end, 2.8, 12));
        }
        let next =
            profile.index_at(segment.start + segment.length / 2.0).and_then(|index| profile.segments.get(index + 1));
        let Some((next, first)) = next.and_then(|next| Some((next, next.curve.as_ref()?.first))) else { return };
        let start = self.pixel(next.start, first.height);
        if self.view.labels_every_gap() && start.distance(end) > SMALLEST_STEP && holds(self.strip.area, start) {
            scene.line(Ink::ERROR.pen(1.5).dashed(&[3.0, 3.0]), end, start);
            let in_height = (first.height - curve.last.height).abs();
            let in_distance = (next.start - segment.end()).abs();
            let name = if in_height >= in_distance { "Step" } else { "Gap" };
            self.write(
                scene,
                format!("{name} {}", self.view.format().fine(in_height.max(in_distance))),
                Ink::ERROR,
                end.midpoint(start),
                &[DVec2::X, DVec2::NEG_X, DVec2::Y],
            );
        }
    }

    fn station(&self, distance: f64) -> String {
        self.view.format().station(self.alignment.stationing.station(distance))
    }

    fn height(&self, height: f64) -> String {
        self.view.format().number(self.view.height(self.alignment, height))
    }

    fn named_height(&self, height: f64) -> String {
        format!("{} {}", if self.view.format().is_imperial() { "Elev." } else { "H" }, self.height(height))
    }

    /// The first of the captions that has room. All but the last need a segment that is long on the screen.
    fn write_fullest(&self, scene: &mut Scene, captions: &[String], length: f64, point: DVec2, sides: &[DVec2]) {
        let fits = |caption: &&String| {
            text_width(caption) < 2.5 * length * self.strip.scale || Some(*caption) == captions.last()
        };
        let _ = captions.iter().filter(fits).any(|caption| self.write(scene, caption.clone(), Ink::TEXT, point, sides));
    }

    fn turning_point(&self, scene: &mut Scene, segment: &Segment<Vertical>, curve: &Vertical) {
        let Some(TurningPoint { distance, is_high }) = segment.turning_point() else { return };
        let height = curve.rise.at(distance - segment.start).height;
        let point = self.pixel(distance, height);
        if holds(self.strip.area, point) {
            scene.line(Ink::TEXT.pen(1.2), point - DVec2::Y * 4.0, point + DVec2::Y * 4.0);
            let (name, inside) = if is_high { ("High", DVec2::Y) } else { ("Low", DVec2::NEG_Y) };
            let short = format!("{name} {}", self.height(height));
            let captions = [format!("{short} at {}", self.station(distance)), short];
            self.write_fullest(scene, &captions, segment.length, point, &[inside, -inside]);
        }
    }

    /// The tangents of a vertical curve, where they meet, its radius and its length.
    fn intersection(&self, scene: &mut Scene, segment: &Segment<Vertical>, curve: &Vertical) {
        let Some((radius, Pvi { distance, height })) = curve.shown_radius(segment.length).zip(segment.pvi()) else {
            return;
        };
        let corner = self.pixel(distance, height);
        let tangents =
            [self.pixel(segment.start, curve.first.height), corner, self.pixel(segment.end(), curve.last.height)];
        scene.stroke(Ink::MUTED.pen(1.0).dashed(&[3.0, 3.0]), Tracer::polyline(self.strip.area, &tangents));
        let outside = if radius < 0.0 { DVec2::NEG_Y } else { DVec2::Y };
        let short = if segment.form == Form::Clothoid { "Clothoid".to_owned() } else { self.view.radius_or_k(radius) };
        let long = format!("{short}, L {}", self.view.format().short(segment.length));
        let captions = [format!("PVI {}, {}, {long}", self.station(distance), self.named_height(height)), long, short];
        let mut point = corner;
        if holds(self.strip.area, corner) {
            scene.fill(Ink::TEXT, 1.0, polygon(corner, 3.8, 3));
        }
        // Zoomed into the curve, its figures stand on the part that is in view.
        if !holds(self.strip.area.inflate(-20.0, -4.0), corner) {
            let middle = segment.start.max(self.strip.from).midpoint(segment.end().min(self.strip.to));
            point = self.pixel(middle, curve.rise.at(middle - segment.start).height);
        }
        self.write_fullest(scene, &captions, segment.length, point, &[outside, -outside]);
    }

    /// Names the beginning (BVC) and the end (EVC) of a vertical curve.
    fn ends(&self, scene: &mut Scene, segment: &Segment<Vertical>, curve: &Vertical) {
        let Some(radius) =
            curve.radius(segment.length).filter(|_| segment.length * self.strip.scale > NARROWEST_WITH_ENDS)
        else {
            return;
        };
        let inside = if radius < 0.0 { DVec2::Y } else { DVec2::NEG_Y };
        for (code, distance, grade) in [("BVC", segment.start, curve.first), ("EVC", segment.end(), curve.last)] {
            let short = format!("{} {}", self.view.point_name(code), self.station(distance));
            let captions = [format!("{short}, {}", self.named_height(grade.height)), short];
            self.write_fullest(
                scene,
                &captions,
                segment.length / 2.0,
                self.pixel(distance, grade.height),
                &[inside, -inside],
            );
        }
    }
}
