//! Maps an alignment's plan to the screen, and traces its curves there as straight lines.
//!
//! A `Piece` is the curve of one segment, and a `Tracer` collects the lines that are in view. A plan groups its
//! segments into *blocks*, each with a circle around it, so that those out of view or too small to see are passed over
//! at once.

use glam::{DAffine2, DVec2};
use kurbo::Rect;

use super::camera::Camera;
use super::shapes::holds;
use super::trace::{GRAIN, Tracer, clip};
use crate::curve::Piece;
use crate::model::{Horizontal, Plan, Segment, Span};

/// Pixels by which a chord may miss its curve.
const FLATNESS: f64 = 0.1;
/// Pixels by which lines run on beyond the view, so that their ends are not seen.
const OVERSCAN: f64 = 8.0;
/// The most times that one piece is divided.
const MOST_HALVINGS: u32 = 2048;

/// A distance along a curve, and its place on the screen.
#[derive(Clone, Copy)]
pub struct Vertex {
    pub distance: f64,
    pub pixel: DVec2,
}

pub enum Part<'a> {
    /// Segments that together are too small to have a shape, so that a straight line can stand for them.
    Speck {
        start: Vertex,
        end: Vertex,
    },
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
        Rect::new(0.0, 0.0, self.size.x, self.size.y).inflate(OVERSCAN, OVERSCAN)
    }

    /// Traces a span of a piece, and calls `seen` with the two ends of each range of it that is in view.
    pub fn piece(&self, piece: &Piece, Span { from, to }: Span, tracer: &mut Tracer, seen: &mut dyn FnMut(f64, f64)) {
        let start = if from <= 0.0 { piece.start.point } else { piece.pose(from).point };
        let end = if to >= piece.length { piece.end.point } else { piece.pose(to).point };
        let mut budget = MOST_HALVINGS;
        self.halve(piece, [self.vertex(from, start), self.vertex(to, end)], tracer, seen, &mut budget);
    }

    fn vertex(&self, distance: f64, point: DVec2) -> Vertex {
        Vertex { distance, pixel: self.point(point) }
    }

    /// Halves a curve until its chords are near enough to it. `budget` bounds the work on one that winds or has a cusp.
    fn halve(
        &self,
        piece: &Piece,
        [start, end]: [Vertex; 2],
        tracer: &mut Tracer,
        seen: &mut dyn FnMut(f64, f64),
        budget: &mut u32,
    ) {
        let length = end.distance - start.distance;
        // An offset curve can be longer than the distance along its basis, by up to this factor.
        let arc = length * piece.stretch;
        // The most pixels by which the curve can leave its chord. `bend` is about its largest curvature.
        let sagitta = (piece.bend * arc * arc / 8.0).min(arc / 2.0) * self.camera.scale;
        if sagitta < FLATNESS || *budget == 0 {
            if let Some(shares) = tracer.line(start.pixel, end.pixel) {
                seen(start.distance + length * shares.enter, start.distance + length * shares.leave);
            }
        } else if clip(tracer.area.inflate(2.0 * sagitta, 2.0 * sagitta), start.pixel, end.pixel).is_some() {
            *budget -= 1;
            let half = (start.distance + end.distance) / 2.0;
            let middle = self.vertex(half, piece.pose(half).point);
            self.halve(piece, [start, middle], tracer, seen, budget);
            self.halve(piece, [middle, end], tracer, seen, budget);
        }
    }

    /// Calls `each` with what may be in view of a plan, by rising distance.
    pub fn parts<'a>(&self, plan: &'a Plan, from: f64, to: f64, mut each: impl FnMut(Part<'a>)) {
        let area = self.area();
        let scale = self.camera.scale * self.placement.matrix2.x_axis.length();
        for (block, indices) in plan.blocks(from, to) {
            let radius = block.radius * scale;
            let may_be_in_view = holds(area.inflate(1.01 * radius, 1.01 * radius), self.point(block.centre));
            if !may_be_in_view {
                continue;
            }
            match block.ends {
                Some(ends) if radius < 2.0 * GRAIN => {
                    let [start, end] = ends.map(|end| self.vertex(end.distance, end.point));
                    each(Part::Speck { start, end });
                }
                _ => indices.iter().for_each(|&index| each(Part::Segment(&plan.segments[index as usize]))),
            }
        }
    }

    /// Adds the part of a plan between two distances.
    pub fn plan(&self, plan: &Plan, from: f64, to: f64, tracer: &mut Tracer) {
        self.parts(plan, from, to, |part| match part {
            Part::Speck { start, end } => {
                tracer.line(start.pixel, end.pixel);
            }
            Part::Segment(segment) => {
                let within = Span::new((from - segment.start).max(0.0), (to - segment.start).min(segment.length));
                if let Some(curve) = segment.curve.as_ref().filter(|_| within.to > within.from) {
                    self.piece(&curve.piece, within, tracer, &mut |_, _| {});
                }
            }
        });
    }

    pub fn traced(&self, plan: &Plan, from: f64, to: f64) -> Vec<DVec2> {
        let mut tracer = Tracer::new(self.area());
        self.plan(plan, from, to, &mut tracer);
        tracer.points
    }
}
