//! A ProfAlign, whose PVIs become segments between tangent points, and a ProfSurf.

use glam::DVec2;

use super::document::{Node, number};
use super::plan::WRONG_LENGTH;
use super::resolver::{Outcome, Resolver};
use crate::curve::{Grade, Rise};
use crate::model::{Consequence, Form, Ground, Id, Layer, ProblemKind, Profile, REACH, Segment, Topic, Vertical};

const OVERLAP: ProblemKind = Topic::Overlap.kind(Consequence::WrongLine, "Vertical curves overlap");
const DOUBTFUL_LENGTH: ProblemKind = ProblemKind { consequence: Consequence::DoubtfulLine, ..WRONG_LENGTH };
/// Metres. Less is the noise of arithmetic.
const NOISE: f64 = 1e-6;

/// A PVI, with its distance and height.
#[derive(Clone, Copy)]
struct Corner<'a> {
    node: &'a Node,
    id: Id,
    point: DVec2,
}

fn vertical(id: Id, form: Form, start: DVec2, length: f64, [first, last]: [f64; 2]) -> Segment<Vertical> {
    let build = if form == Form::Arc { Rise::circle } else { Rise::parabola };
    let rise = build(Grade { height: start.y, gradient: first }, last, length);
    Segment::new(id, form, start.x, length, Some(Vertical::new(rise, length)))
}

impl Resolver<'_> {
    /// `origin` is the station at distance 0.
    pub fn profile(&mut self, node: &Node, origin: f64) -> Profile {
        let (id, corners) = (self.id(node), self.read_corners(node, origin));
        let mut segments: Vec<Segment<Vertical>> = Vec::new();
        let grade = |a: &Corner, b: &Corner| (b.point.y - a.point.y) / (b.point.x - a.point.x);
        for (index, pair) in corners.windows(2).enumerate() {
            let (Some(before), Some(corner)) = (&pair[0], &pair[1]) else { continue };
            let after = corners.get(index + 2).and_then(Option::as_ref);
            let gradient = grade(before, corner);
            let curves = self.curves(corner, [Some(gradient), after.map(|own| grade(corner, own))]);
            let from = segments.last().map_or(before.point.x, Segment::end).max(before.point.x);
            let to = curves.first().map_or(corner.point.x, |own| own.start);
            if to > from + NOISE {
                let start = DVec2::new(from, before.point.y + gradient * (from - before.point.x));
                segments.push(vertical(self.id(before.node), Form::Gradient, start, to - from, [gradient; 2]));
            } else if to < from - NOISE {
                let radii = segments
                    .last()
                    .into_iter()
                    .chain(curves.first())
                    .filter_map(|own| own.curve.as_ref()?.radius(own.length));
                let apart = radii.map(|own| (from - to).powi(2) / (2.0 * own.abs())).fold(0.0, f64::max);
                self.report_overlap([before, corner], (to, from), apart);
                // Either may answer there, so the later does, and no gap is reported.
                if let Some(last) = segments.last_mut().filter(|own| apart <= REACH && own.start < to) {
                    last.length = to - last.start;
                    last.curve.iter_mut().for_each(|own| own.last = own.rise.at(last.length));
                }
            }
            segments.extend(curves);
        }
        Profile::new(id, segments)
    }

    /// None in the place of one that cannot be read, since the grades beside it are not known either.
    fn read_corners<'a>(&mut self, profile: &'a Node, origin: f64) -> Vec<Option<Corner<'a>>> {
        let (mut corners, mut last) = (Vec::new(), None::<DVec2>);
        for node in &profile.children {
            let (id, point) = (self.id(node), self.pair(&node.text).map(|own| own - DVec2::X * origin));
            let why = match (point, last) {
                (Some(own), Some(last)) if own.abs_diff_eq(last, NOISE) && node.name == "PVI" => continue,
                (Some(own), Some(last)) if own.x <= last.x + NOISE => {
                    "its station is not beyond that of the one before"
                }
                (Some(point), _) => {
                    last = Some(point);
                    corners.push(Some(Corner { node, id, point }));
                    continue;
                }
                (None, _) => "its text is no station and height",
            };
            let at = last.map_or(0.0, |own| own.x);
            self.refuse(node, id, why, Some((Layer::Profile, at, at)));
            corners.push(None);
        }
        corners
    }

    /// What rounds a corner: nothing, one segment, or two.
    fn curves(&mut self, corner: &Corner, gradients: [Option<f64>; 2]) -> Vec<Segment<Vertical>> {
        let [Some(first), Some(last)] = gradients else { return Vec::new() };
        let curves = self.rounded(corner, [first, last]).unwrap_or_else(|why| {
            let place = Some((Layer::Profile, corner.point.x, corner.point.x));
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
    fn circular(&mut self, corner: &Corner, gradients: [f64; 2]) -> Outcome<Segment<Vertical>> {
        let (Corner { node, id, point }, [first, last]) = (*corner, gradients.map(f64::atan));
        let (turn, stated) = ((last - first).abs(), self.stated_length(node)?);
        let radius = self.length(node, "radius")?.map(f64::abs).filter(|own| *own > 0.0);
        let radius =
            radius.or(stated.map(|own| own / turn.max(1e-12))).ok_or("it has neither a radius nor a length")?;
        let tangent = radius * (turn / 2.0).tan();
        let length = tangent * (first.cos() + last.cos());
        let mut segment = vertical(id, Form::Arc, point - DVec2::from_angle(first) * tangent, length, gradients);
        segment.curve.iter_mut().for_each(|own| own.stated_radius = Some(radius.copysign(last - first)));
        if let Some(stated) = stated {
            let excess = (stated - length).abs().min((stated - radius * turn).abs());
            let (format, heights) = (self.format, excess * turn / 8.0);
            let message = format!(
                "The CircCurve on line {} is {} long, but its radius and its grades give {}. It is drawn by the radius; a program that follows the length is up to {} higher or lower.",
                node.line,
                format.length(stated),
                format.length(length),
                format.fine(heights)
            );
            let problem = self.report(DOUBTFUL_LENGTH, id, message);
            (problem.place, problem.values) =
                (Some((Layer::Profile, segment.start, segment.end())), Some((heights, 0.0)));
        }
        Ok(segment)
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
        (problem.place, problem.values) = (Some((Layer::Profile, from, to)), Some((to - from, 0.0)));
    }

    /// A point that is no pair of numbers leaves a hole.
    pub fn ground(&mut self, node: &Node, origin: f64) -> Ground {
        let (id, mut points, mut holes) = (self.id(node), Vec::new(), 0);
        for list in node.all("PntList2D") {
            let numbers: Vec<f64> = list
                .text
                .split_ascii_whitespace()
                .map(|own| number(own).and_then(|own| self.metres(own)).unwrap_or(f64::NAN))
                .collect();
            for pair in numbers.chunks(2) {
                let point = DVec2::new(pair[0] - origin, pair.get(1).copied().unwrap_or(f64::NAN));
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
        Ground::through(&points)
    }
}
