//! A ProfAlign, whose PVIs become segments between tangent points, and a ProfSurf.

use glam::DVec2;

use super::counting::Baseline;
use super::document::{Node, number};
use super::plan::WRONG_LENGTH;
use super::resolver::{Outcome, Resolver};
use crate::curve::{Grade, Rise};
use crate::model::{
    Consequence, Form, Ground, Id, Layer, Measurement, ProblemKind, Profile, REACH, Segment, Site, Topic, Vertical,
};

const OVERLAP: ProblemKind = Topic::Overlap.kind(Consequence::WrongLine, "Vertical curves overlap");
const DOUBTFUL_LENGTH: ProblemKind = ProblemKind { consequence: Consequence::DoubtfulLine, ..WRONG_LENGTH };
/// Metres. Less is the noise of arithmetic.
const NOISE: f64 = 1e-6;
/// Metres. A CircCurve that rounding makes longer than it states by more than this is built from its length.
const STRETCHED: f64 = 0.1;

/// A PVI, with its distance and height.
#[derive(Clone, Copy)]
struct Corner<'a> {
    node: &'a Node,
    id: Id,
    point: DVec2,
}

impl Corner<'_> {
    fn gradient_to(&self, next: &Self) -> f64 {
        (next.point.y - self.point.y) / (next.point.x - self.point.x)
    }

    fn has_curve(&self) -> bool {
        self.node.name != "PVI"
    }

    fn states_same_curve(&self, other: &Self) -> bool {
        let sizes = |node: &Node| ["length", "lengthIn", "lengthOut", "radius"].map(|name| node.number(name));
        self.node.name == other.node.name && sizes(self.node) == sizes(other.node)
    }
}

/// How far rounding to `step` can move the ends of the curve at a corner. Those of a circle follow from its grades.
fn end_uncertainty(corners: [Option<&Corner>; 3], curves: &[Segment<Vertical>], step: f64) -> f64 {
    let radius = curves.first().and_then(|segment| segment.curve.as_ref()?.stated_radius);
    let ([Some(before), Some(corner), Some(after)], Some(radius)) = (corners, radius) else { return step };
    let gradient_error = |a: &Corner, b: &Corner| step * (1.0 + a.gradient_to(b).abs()) / (b.point.x - a.point.x);
    step + radius.abs() * (gradient_error(before, corner) + gradient_error(corner, after)) / 2.0
}

fn vertical(id: Id, form: Form, start: DVec2, length: f64, [first, last]: [f64; 2]) -> Segment<Vertical> {
    let build = if form == Form::Arc { Rise::circle } else { Rise::parabola };
    let rise = build(Grade { height: start.y, gradient: first }, last, length);
    Segment::new(id, form, start.x, length, Some(Vertical::new(rise, length)))
}

impl Resolver<'_> {
    pub fn profile(&mut self, node: &Node, baseline: &Baseline) -> Profile {
        let id = self.id(node);
        let step = self.step_of_profile(node);
        let corners = self.read_corners(node, id, baseline, step);
        let mut segments: Vec<Segment<Vertical>> = Vec::new();
        let mut uncertainty_before = step;
        for (index, pair) in corners.windows(2).enumerate() {
            let (Some(before), Some(corner)) = (&pair[0], &pair[1]) else { continue };
            let after = corners.get(index + 2).and_then(Option::as_ref);
            let gradient = before.gradient_to(corner);
            let mut curves = self.curves(corner, [Some(gradient), after.map(|after| corner.gradient_to(after))]);
            let uncertainty = end_uncertainty([Some(before), Some(corner), after], &curves, step);
            if let [circle] = &mut curves[..] {
                self.reconcile_length(corner, circle, 2.0 * uncertainty);
            }
            let from = segments.last().map_or(before.point.x, Segment::end).max(before.point.x);
            let to = curves.first().map_or(corner.point.x, |curve| curve.start);
            if to > from + NOISE {
                let start = DVec2::new(from, before.point.y + gradient * (from - before.point.x));
                segments.push(vertical(self.id(before.node), Form::Gradient, start, to - from, [gradient; 2]));
            } else if to < from - NOISE {
                let overlapping = segments.last().into_iter().chain(curves.first());
                let radii = overlapping.filter_map(|segment| segment.curve.as_ref()?.radius(segment.length));
                let apart = radii.map(|radius| (from - to).powi(2) / (2.0 * radius.abs())).fold(0.0, f64::max);
                if from - to > uncertainty_before + uncertainty || apart > REACH {
                    self.report_overlap([before, corner], (to, from), apart);
                }
                // Either may answer there, so the later does, and no gap is reported.
                if let Some(last) = segments.last_mut().filter(|last| apart <= REACH && last.start < to) {
                    last.length = to - last.start;
                    last.curve.iter_mut().for_each(|curve| curve.last = curve.rise.at(last.length));
                }
            }
            segments.extend(curves);
            uncertainty_before = uncertainty;
        }
        Profile::new(id, segments)
    }

    /// None stands where the grade between two corners is not known.
    fn read_corners<'a>(
        &mut self,
        profile: &'a Node,
        id: Id,
        baseline: &Baseline,
        step: f64,
    ) -> Vec<Option<Corner<'a>>> {
        let stations: Vec<f64> = profile.children.iter().filter_map(|node| Some(self.pair(&node.text)?.x)).collect();
        let counting = baseline.counting_by_extent(&stations);
        self.report_counting_or_doubt(counting, baseline, &stations, id, "profile");
        let mut counter = baseline.counter(counting);
        let same = step.max(REACH) + NOISE;
        let mut corners: Vec<Option<Corner>> = Vec::new();
        let mut last_distance = None;
        for node in &profile.children {
            let id = self.id(node);
            let at = last_distance.unwrap_or(0.0);
            let place = Some(Site::new(Layer::Profile, at, at));
            let Some(pair) = self.pair(&node.text) else {
                self.refuse(node, id, "its text is no station and height", place);
                corners.push(None);
                continue;
            };
            let corner = Corner { node, id, point: DVec2::new(counter.distance(pair.x), pair.y) };
            let repeated = corners.last_mut().and_then(Option::as_mut);
            if let Some(repeated) = repeated.filter(|last| last.point.abs_diff_eq(corner.point, same)) {
                // Some programs write a PVI and its curve as two entries, in either order.
                if corner.has_curve() && !repeated.has_curve() {
                    *repeated = corner;
                } else if corner.has_curve() && !corner.states_same_curve(repeated) {
                    self.refuse(node, id, "its PVI already has another vertical curve", place);
                }
                continue;
            }
            let advance = last_distance.map_or(f64::INFINITY, |last| corner.point.x - last);
            if advance <= NOISE {
                self.refuse(node, id, "its station is not beyond that of the one before", place);
                corners.push(None);
            }
            // After a step in height, the profile goes on from the second height.
            if advance >= -NOISE {
                last_distance = Some(corner.point.x);
                corners.push(Some(corner));
            }
        }
        corners
    }

    /// What rounds a corner: nothing, one segment, or two.
    fn curves(&mut self, corner: &Corner, gradients: [Option<f64>; 2]) -> Vec<Segment<Vertical>> {
        let [Some(first), Some(last)] = gradients else { return Vec::new() };
        let curves = self.rounded(corner, [first, last]).unwrap_or_else(|why| {
            let place = Some(Site::new(Layer::Profile, corner.point.x, corner.point.x));
            self.refuse(corner.node, corner.id, &(why + ". It is drawn as a break of grade"), place);
            Vec::new()
        });
        curves.into_iter().filter(|own| own.length > NOISE).collect()
    }

    fn rounded(&mut self, corner: &Corner, [first, last]: [f64; 2]) -> Outcome<Vec<Segment<Vertical>>> {
        let Corner { node, id, point } = *corner;
        let length = |name: &str| {
            self.length(node, name)?.filter(|own| *own >= 0.0).ok_or(format!("it has no {name}, or a negative one"))
        };
        let before = |reach: f64| point - DVec2::new(1.0, first) * reach;
        let parabola = if first == last { Form::Gradient } else { Form::Parabola };
        Ok(match node.name.as_str() {
            "PVI" => Vec::new(),
            "ParaCurve" => {
                vec![vertical(id, parabola, before(length("length")? / 2.0), length("length")?, [first, last])]
            }
            "UnsymParaCurve" => {
                let (inward, outward) = (length("lengthIn")?, length("lengthOut")?);
                let middle = (first * inward + last * outward) / (inward + outward).max(NOISE);
                let joint = before(inward) + DVec2::new(1.0, first.midpoint(middle)) * inward;
                let second = vertical(self.id(node), parabola, joint, outward, [middle, last]);
                vec![vertical(id, parabola, before(inward), inward, [first, middle]), second]
            }
            "CircCurve" => vec![self.circular(corner, [first, last])?],
            _ => return Err("LandXML has no such element in a ProfAlign".to_owned()),
        })
    }

    /// From the radius and the grades, since neither its sign nor the length means the same to all exporters.
    fn circular(&self, corner: &Corner, gradients: [f64; 2]) -> Outcome<Segment<Vertical>> {
        let (Corner { node, id, point }, [first, last]) = (*corner, gradients.map(f64::atan));
        let (turn, stated) = ((last - first).abs(), self.stated_length(node)?);
        let radius = self.length(node, "radius")?.map(f64::abs).filter(|own| *own > 0.0);
        let radius =
            radius.or(stated.map(|own| own / turn.max(1e-12))).ok_or("it has neither a radius nor a length")?;
        let tangent = radius * (turn / 2.0).tan();
        let length = tangent * (first.cos() + last.cos());
        let mut segment = vertical(id, Form::Arc, point - DVec2::from_angle(first) * tangent, length, gradients);
        segment.curve.iter_mut().for_each(|own| own.stated_radius = Some(radius.copysign(last - first)));
        Ok(segment)
    }

    /// Holds a CircCurve's stated length against its radius. Rounding can cause a difference of `allowed`.
    fn reconcile_length(&mut self, corner: &Corner, segment: &mut Segment<Vertical>, allowed: f64) {
        let Some(curve) = &segment.curve else { return };
        let (Some(radius), Ok(Some(stated))) = (curve.stated_radius, self.stated_length(corner.node)) else { return };
        let turn = (curve.last.gradient.atan() - curve.first.gradient.atan()).abs();
        let excess = (stated - segment.length).abs().min((stated - radius.abs() * turn).abs());
        if excess <= allowed {
            // A large radius magnifies the rounding of the grades, and may stretch the curve over its neighbours.
            if excess > STRETCHED && stated < segment.length && stated > NOISE {
                let gradients = [curve.first.gradient, curve.last.gradient];
                let start = corner.point.lerp(DVec2::new(segment.start, curve.first.height), stated / segment.length);
                *segment = vertical(segment.id, Form::Arc, start, stated, gradients);
                if let Some(curve) = &mut segment.curve {
                    curve.stated_radius = Some(radius);
                    curve.has_rounded_gradients = true;
                }
            }
            return;
        }
        let heights = excess * turn / 8.0;
        let message = format!(
            "The CircCurve on line {} is {} long, but its radius and its grades give {}. It is drawn by the radius; a program that follows the length is up to {} higher or lower.",
            corner.node.line,
            self.format.length(stated),
            self.format.length(segment.length),
            self.format.fine(heights)
        );
        let problem = self.report(DOUBTFUL_LENGTH, corner.id, message);
        problem.place = Some(Site::new(Layer::Profile, segment.start, segment.end()));
        problem.values = Some(Measurement { found: heights, expected: 0.0 });
    }

    /// `apart` is about the most by which the two heights differ.
    fn report_overlap(&mut self, corners: [&Corner; 2], (from, to): (f64, f64), apart: f64) {
        let [first, second] = corners.map(|own| format!("{} on line {}", own.node.name, own.node.line));
        let (kind, advice) = match apart > REACH {
            true => (OVERLAP, "There are two heights there: shorten a curve, or part their PVIs."),
            false => {
                (ProblemKind { consequence: Consequence::Remark, ..OVERLAP }, "Their heights agree there all the same.")
            }
        };
        let message = format!("The {first} and the {second} overlap by {}. {advice}", self.format.fine(to - from));
        let problem = self.report(kind, corners[1].id, message);
        (problem.place, problem.values) =
            (Some(Site::new(Layer::Profile, from, to)), Some(Measurement { found: to - from, expected: 0.0 }));
    }

    /// A point that is no pair of numbers leaves a hole.
    pub fn ground(&mut self, node: &Node, baseline: &Baseline) -> Ground {
        let (id, mut points, mut holes) = (self.id(node), Vec::new(), 0);
        for list in node.all("PntList2D") {
            let numbers: Vec<f64> = list
                .text
                .split_ascii_whitespace()
                .map(|own| number(own).and_then(|own| self.metres(own)).unwrap_or(f64::NAN))
                .collect();
            for pair in numbers.chunks(2) {
                let point = DVec2::new(pair[0], pair.get(1).copied().unwrap_or(f64::NAN));
                holes += usize::from(!point.is_finite());
                points.push(point);
            }
            points.push(DVec2::NAN);
        }
        if holes > 0 {
            let message = format!(
                "The ground line on line {} lacks a number in {holes} of its points, which are left out.",
                node.line
            );
            self.report(ProblemKind::PASSED_OVER, id, message);
        }
        let stations: Vec<f64> = points.iter().map(|point| point.x).filter(|station| station.is_finite()).collect();
        let counting = baseline.counting_by_extent(&stations);
        self.report_counting(counting, id, "ground line");
        let mut counter = baseline.counter(counting);
        for point in &mut points {
            point.x = counter.distance(point.x);
        }
        Ground::through(&points)
    }
}
