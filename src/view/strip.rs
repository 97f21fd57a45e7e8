//! What profile and cant share: the station axis, and the plotting of a value along it.

use glam::DVec2;
use kurbo::Rect;

use super::callout::draw_callout;
use super::context::View;
use super::marks::{Mark, Section};
use super::pins::draw_pins;
use super::scene::{Ink, Pen, Scene, Text, Tracer, corners, crisp};
use super::ticks::{decimals, multiples, round_step};
use crate::check::Severity;
use crate::format::fixed;
use crate::model::{Chain, Layer, Level, Segment};

const LEFT: f64 = 58.0;
const RIGHT: f64 = 8.0;
/// The width that a strip needs beside its stations, if it stands alone.
pub const MARGINS: f64 = LEFT + RIGHT;
/// The room on the right for the cross-section. Both strips leave it, so that their stations line up.
pub const SECTION: f64 = 116.0;
pub const TOP: f64 = 20.0;

/// The plotting area, and its mapping of distance to x.
#[derive(Clone, Copy)]
pub struct Strip {
    pub layer: Layer,
    pub area: Rect,
    pub from: f64,
    pub to: f64,
    /// Pixels a metre.
    pub scale: f64,
}

/// An area, and its mapping of a value to y.
#[derive(Clone, Copy)]
pub struct Scale {
    pub area: Rect,
    /// The value in the middle, and the pixels for each unit of it.
    pub middle: f64,
    pub scale: f64,
}

impl Scale {
    pub fn spanning(area: Rect, (low, high): (f64, f64)) -> Self {
        Self { area, middle: (low + high) / 2.0, scale: area.height() / (high - low) }
    }

    pub fn y(&self, value: f64) -> f64 {
        self.area.center().y - (value - self.middle) * self.scale
    }

    /// For [`Scene::ordinate`].
    pub fn ordinate(&self) -> (f64, f64) {
        (self.middle + self.area.center().y / self.scale, 1.0 / self.scale)
    }

    /// Grid lines with their values, in a unit of so many metres.
    pub fn draw_axis(&self, scene: &mut Scene, unit: f64) {
        let (step, half) = (
            round_step((self.area.height() / 7.0).clamp(14.0, 32.0) / self.scale / unit),
            self.area.height() / 2.0 / self.scale,
        );
        let mut lines = Vec::new();
        for value in multiples((self.middle - half) / unit, (self.middle + half) / unit, step) {
            let y = crisp(self.y(value * unit));
            lines.extend([DVec2::NAN, DVec2::new(self.area.x0, y), DVec2::new(self.area.x1, y)]);
            let mut text = Text::new(fixed(value, decimals(step)), Ink::MUTED);
            text.bounds.x1 = text.bounds.x1.min(LEFT - 7.0);
            let centre = DVec2::new(self.area.x0 - 6.0 - text.size().x / 2.0, y);
            // Any lower, it would meet the title of a band.
            if y < self.area.y1 - 3.0 {
                scene.label(text.centred(centre));
            }
        }
        scene.stroke(Ink::GRID.pen(1.0), lines);
    }
}

/// The least and the greatest value among points of (distance, value).
pub fn extremes<'a>(points: impl Iterator<Item = &'a DVec2>) -> Option<(f64, f64)> {
    points
        .filter(|point| point.y.is_finite())
        .map(|point| (point.y, point.y))
        .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

impl Strip {
    pub fn new(view: &View, layer: Layer) -> Self {
        let size = view.state.sizes[layer as usize];
        let right = if view.has_section() { SECTION } else { RIGHT };
        let foot = size.y - 1.0 - view.bands(layer).iter().map(|own| own.height()).sum::<f64>();
        let area = Rect::new(LEFT, TOP, (size.x - right).max(LEFT + 1.0), foot.max(TOP + 1.0));
        let (from, to) = view.state.camera.range;
        Self { layer, area, from, to, scale: area.width() / (to - from) }
    }

    pub fn x(&self, distance: f64) -> f64 {
        self.area.x0 + (distance - self.from) * self.scale
    }

    pub fn distance(&self, x: f64) -> f64 {
        self.from + (x - self.area.x0) / self.scale
    }

    /// The distances in view, so many pixels apart.
    pub fn every(&self, pixels: f64) -> impl Iterator<Item = f64> {
        (0..=(self.area.width() / pixels) as u32).map(move |step| self.from + f64::from(step) * pixels / self.scale)
    }

    /// The part of the strip between two distances, if any of it is in view.
    pub fn between(&self, from: f64, to: f64) -> Option<Rect> {
        let (left, right) = (self.x(from).max(self.area.x0), self.x(to).min(self.area.x1));
        (left <= right).then(|| Rect::new(left, self.area.y0, right.max(left + 1.0), self.area.y1))
    }

    pub fn vertical(&self, distance: f64) -> [DVec2; 3] {
        let x = crisp(self.x(distance));
        [DVec2::NAN, DVec2::new(x, self.area.y0), DVec2::new(x, self.area.y1)]
    }

    /// The segments in view. Of those that share a pixel, only the lowest, the highest and the last are given. Each
    /// comes with whether others have been left out before it.
    fn telling<'a, C: Level>(&self, chain: &'a Chain<C>) -> Vec<(&'a Segment<C>, bool)> {
        let (mut all, pixel) = (Vec::new(), 1.0 / self.scale);
        let mut segments = chain.within(self.from, self.to).peekable();
        while let Some(first) = segments.next() {
            all.push((first, false));
            let Some(level) = first.curve.as_ref().map(C::level) else { continue };
            let ([mut low, mut high], mut last) = ([(level, first); 2], first);
            while let Some(own) = segments.next_if(|own| own.end() < first.start + pixel && own.curve.is_some()) {
                let level = own.curve.as_ref().map_or(level, C::level);
                (low, high, last) = (
                    if level < low.0 { (level, own) } else { low },
                    if level > high.0 { (level, own) } else { high },
                    own,
                );
            }
            for own in if low.1.start < high.1.start { [low.1, high.1, last] } else { [high.1, low.1, last] } {
                if all.last().is_some_and(|before| before.0.start < own.start) {
                    all.push((own, true));
                }
            }
        }
        all
    }

    /// Points of (distance, value) for the part of a chain that is in view, a few pixels apart. A point that is
    /// not a number breaks the line: at a hole, and if `breaks_at_joints`, wherever it might step.
    pub fn sample<C: Level>(
        &self,
        chain: &Chain<C>,
        breaks_at_joints: bool,
        value: &dyn Fn(&Segment<C>, f64) -> Option<f64>,
    ) -> Vec<DVec2> {
        let mut samples = Envelope { points: Vec::new(), column: 0, first: 0 };
        let mut reached = f64::NAN;
        for (segment, follows) in self.telling(chain) {
            let (from, to) = (segment.start.max(self.from), segment.end().min(self.to));
            let pixels = (to - from) * self.scale;
            if !follows && (from - reached).abs() * self.scale > 0.5 || breaks_at_joints && pixels > 2.0 {
                samples.lift();
            }
            reached = to;
            let steps = (pixels / 3.0).ceil().max(1.0);
            // A segment within one pixel is told by its start and the next one's.
            for step in 0..=if pixels < 0.5 { 0 } else { steps as u32 } {
                let distance = from + (to - from) * f64::from(step) / steps;
                match value(segment, distance).filter(|value| value.is_finite()) {
                    Some(value) => samples.add(DVec2::new(distance, value), self.x(distance) as i64),
                    None => samples.lift(),
                }
            }
        }
        samples.points
    }

    /// Samples as pixels, clipped to the scale's area.
    pub fn project(&self, scale: &Scale, samples: &[DVec2]) -> Vec<DVec2> {
        let pixels: Vec<DVec2> = samples.iter().map(|point| DVec2::new(self.x(point.x), scale.y(point.y))).collect();
        Tracer::polyline(scale.area.inflate(0.01, 0.01), &pixels)
    }

    pub fn plot(&self, scene: &mut Scene, scale: &Scale, pen: Pen, samples: &[DVec2]) {
        let points = self.project(scale, samples);
        scene.reserve_line(&points);
        scene.stroke(pen, points);
    }

    /// What the view shows, above its left end. Returns where the text ends.
    pub fn caption(&self, scene: &mut Scene, caption: String) -> f64 {
        let text = Text::new(caption, Ink::TEXT);
        let width = text.size().x;
        scene.label(text.centred(DVec2::new(6.0 + width / 2.0, TOP / 2.0)));
        width + 22.0
    }

    /// Shades the selected segment and the ranges of findings, and pins the findings at the y that `level` gives.
    pub fn draw_findings(&self, view: &View, scene: &mut Scene, level: &dyn Fn(&Mark, f64) -> Option<f64>) {
        if let Some(rect) = view.highlighted().and_then(|(from, to)| self.between(from, to)) {
            scene.fill(Ink::ACCENT, 0.12, corners(rect));
        }
        let (concerned, layer) = (view.concerned(), self.layer);
        let belongs = |mark: &Mark| mark.layer == layer || mark.layer == Layer::Plan && mark.severity != Severity::Note;
        let marks = || {
            view.marks().filter(|(_, mark)| {
                concerned[mark.alignment] && belongs(mark) && mark.to >= self.from && mark.from <= self.to
            })
        };
        let ranges = marks()
            .map(|(_, mark)| mark)
            .filter(|mark| (mark.to - mark.from) * self.scale > 2.0 && mark.severity != Severity::Note);
        for (mark, rect) in ranges.filter_map(|mark| Some((mark, self.between(mark.from, mark.to)?))).take(500) {
            let ink = if mark.section == Section::File { Ink::MUTED } else { Ink::severity(mark.severity) };
            scene.fill(ink, 0.7, corners(Rect { y1: rect.y0 + 3.0, ..rect }));
            if view.is_focused(mark) {
                scene.fill(ink, 0.1, corners(rect));
            }
        }
        let mut feet = marks().map(|(rank, mark)| {
            let distance = mark.pin.clamp(self.from, self.to);
            let y = level(mark, distance).filter(|y| y.is_finite()).unwrap_or(self.area.y1);
            (rank, DVec2::new(self.x(distance), y.clamp(self.area.y0, self.area.y1)))
        });
        draw_pins(view, &concerned, scene, self.area.inflate(0.5, 0.5), &mut feet);
        let focused = marks().map(|(_, mark)| mark).find(|mark| view.is_focused(mark) && mark.layer == layer);
        if let Some(((at, text), mark)) = view.callout(layer).zip(focused) {
            // A pixel before the joint, and one after it.
            let pixel = |pixels: f64| Some(DVec2::new(self.x(at) + pixels, level(mark, at + pixels / self.scale)?));
            let ends = match layer {
                Layer::Cant => pixel(-0.1).zip(pixel(0.1)),
                _ => pixel(0.0)
                    .zip(pixel(-1.0))
                    .map(|(joint, before)| (joint, joint + (joint - before).normalize_or_zero() * 110.0)),
            };
            ends.into_iter().for_each(|ends| draw_callout(scene, self.area, text.clone(), ends.into()));
        }
    }
}

/// Keeps at most four points of each pixel column: its first, its extremes and its last.
struct Envelope {
    points: Vec<DVec2>,
    column: i64,
    /// Where the column's points start.
    first: usize,
}

impl Envelope {
    fn lift(&mut self) {
        if self.points.last().is_some_and(|last| last.is_finite()) {
            self.points.push(DVec2::NAN);
        }
        self.first = self.points.len();
    }

    fn add(&mut self, point: DVec2, column: i64) {
        if column != self.column {
            (self.column, self.first) = (column, self.points.len());
        }
        if let [_, low, high, last] = &mut self.points[self.first..] {
            let [a, b, c] = [low.y, high.y, last.y];
            (low.y, high.y, *last) = (a.min(b).min(c), a.max(b).max(c), point);
        } else {
            self.points.push(point);
        }
    }
}
