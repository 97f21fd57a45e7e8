//! Turns curves into short lists of points: clipped to the view, and no finer than it can show.

use glam::{DAffine2, DVec2};
use kurbo::Rect;

use super::camera::Camera;
use super::shapes::holds;
use crate::curve::Piece;
use crate::model::{Horizontal, Plan, Segment};

/// Pixels by which a chord may miss its curve.
const FLATNESS: f64 = 0.1;
/// Pixels. A point nearer than this to the one before adds nothing.
const GRAIN: f64 = 0.7;

/// The part of a line that lies in a rectangle, as shares of its length (Liang and Barsky).
fn clip(rect: Rect, from: DVec2, to: DVec2) -> Option<(f64, f64)> {
    if holds(rect, from) && holds(rect, to) {
        return Some((0.0, 1.0));
    }
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for (start, step, low, high) in
        [(from.x, to.x - from.x, rect.x0, rect.x1), (from.y, to.y - from.y, rect.y0, rect.y1)]
    {
        if step == 0.0 && (low..=high).contains(&start) {
            continue;
        }
        let (a, b) = ((low - start) / step, (high - start) / step);
        (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
    }
    (enter <= leave && (to - from).is_finite()).then_some((enter, leave))
}

/// Collects lines, and lifts the pen only where they do not meet.
pub struct Tracer {
    area: Rect,
    pub points: Vec<DVec2>,
    /// The last point only marks where the pen is, and the next may replace it.
    is_loose: bool,
}

impl Tracer {
    pub fn new(area: Rect) -> Self {
        Self { area, points: Vec::new(), is_loose: false }
    }

    /// Returns the shares of the line that are in view.
    pub fn line(&mut self, from: DVec2, to: DVec2) -> Option<(f64, f64)> {
        let (enter, leave) = clip(self.area, from, to)?;
        let (start, end) = (from + (to - from) * enter, from + (to - from) * leave);
        if self.points.last().is_none_or(|last| last.distance_squared(start) > 0.04) {
            self.points.extend([DVec2::NAN, start]);
        } else if self.is_loose {
            self.points.pop();
        }
        self.is_loose = self.points.last().is_some_and(|last| last.distance_squared(end) < GRAIN * GRAIN);
        self.points.push(end);
        Some((enter, leave))
    }

    pub fn polyline(area: Rect, points: &[DVec2]) -> Vec<DVec2> {
        let mut tracer = Self::new(area);
        for pair in points.windows(2) {
            tracer.line(pair[0], pair[1]);
        }
        tracer.points
    }
}

pub enum Part<'a> {
    /// Segments that together are too small to have a shape: the distances and the pixels of their ends.
    Speck([(f64, DVec2); 2]),
    Segment(&'a Segment<Horizontal>),
}

/// From an alignment's own plan to the screen. The view's centre is subtracted first, in full precision.
#[derive(Clone, Copy)]
pub struct Projection {
    pub placement: DAffine2,
    pub camera: Camera,
    pub size: DVec2,
}

impl Projection {
    pub fn point(&self, point: DVec2) -> DVec2 {
        self.camera.on_screen(self.placement.transform_point2(point) - self.camera.centre) + self.size / 2.0
    }

    /// Of unit length.
    pub fn direction(&self, direction: DVec2) -> DVec2 {
        self.camera.on_screen(self.placement.transform_vector2(direction)).normalize_or(DVec2::X)
    }

    pub fn inverse(&self, pixel: DVec2) -> DVec2 {
        let shown = self.camera.on_ground(pixel - self.size / 2.0) + self.camera.centre;
        self.placement.matrix2.inverse() * (shown - self.placement.translation)
    }

    pub fn area(&self) -> Rect {
        Rect::new(0.0, 0.0, self.size.x, self.size.y).inflate(8.0, 8.0)
    }

    /// Traces `from..=to` of a piece, and calls `seen` with each range of it that is in view.
    pub fn piece(&self, piece: &Piece, (from, to): (f64, f64), tracer: &mut Tracer, seen: &mut dyn FnMut(f64, f64)) {
        let start = if from <= 0.0 { piece.start.point } else { piece.pose(from).point };
        let end = if to >= piece.length { piece.end.point } else { piece.pose(to).point };
        self.halve(piece, [(from, self.point(start)), (to, self.point(end))], tracer, seen, &mut 2048);
    }

    /// `budget` bounds the work on a piece that winds or has a cusp.
    fn halve(
        &self,
        piece: &Piece,
        ends: [(f64, DVec2); 2],
        tracer: &mut Tracer,
        seen: &mut dyn FnMut(f64, f64),
        budget: &mut u32,
    ) {
        let [(from, start), (to, end)] = ends;
        let arc = (to - from) * piece.stretch;
        let sagitta = (piece.bend * arc * arc / 8.0).min(arc / 2.0) * self.camera.scale;
        if sagitta < FLATNESS || *budget == 0 {
            if let Some((enter, leave)) = tracer.line(start, end) {
                seen(from + (to - from) * enter, from + (to - from) * leave);
            }
        } else if clip(tracer.area.inflate(2.0 * sagitta, 2.0 * sagitta), start, end).is_some() {
            *budget -= 1;
            let half = (from + to) / 2.0;
            let middle = (half, self.point(piece.pose(half).point));
            self.halve(piece, [ends[0], middle], tracer, seen, budget);
            self.halve(piece, [middle, ends[1]], tracer, seen, budget);
        }
    }

    /// Calls `each` with what may be in view of a plan, by rising distance.
    pub fn parts<'a>(&self, plan: &'a Plan, (from, to): (f64, f64), mut each: impl FnMut(Part<'a>)) {
        let (area, scale) = (self.area(), self.camera.scale * self.placement.matrix2.x_axis.length());
        for (block, indices) in plan.blocks(from, to) {
            let radius = block.radius * scale;
            match block.whole {
                _ if !holds(area.inflate(1.01 * radius, 1.01 * radius), self.point(block.centre)) => {}
                Some(ends) if radius < 2.0 * GRAIN => each(Part::Speck(ends.map(|own| (own.0, self.point(own.1))))),
                _ => indices.iter().for_each(|&own| each(Part::Segment(&plan.segments[own as usize]))),
            }
        }
    }

    /// Adds the part of a plan between two distances.
    pub fn plan(&self, plan: &Plan, from: f64, to: f64, tracer: &mut Tracer) {
        self.parts(plan, (from, to), |part| {
            let segment = match part {
                Part::Speck([start, end]) => {
                    tracer.line(start.1, end.1);
                    return;
                }
                Part::Segment(own) => own,
            };
            let range = ((from - segment.start).max(0.0), (to - segment.start).min(segment.length));
            if let Some(curve) = segment.curve.as_ref().filter(|_| range.1 > range.0) {
                self.piece(&curve.piece, range, tracer, &mut |_, _| {});
            }
        });
    }

    pub fn traced(&self, plan: &Plan, from: f64, to: f64) -> Vec<DVec2> {
        let mut tracer = Tracer::new(self.area());
        self.plan(plan, from, to, &mut tracer);
        tracer.points
    }
}
