//! The elements of a CoordGeom. Headings come from the points, since no two exporters agree on what `dir` means.

use std::f64::consts::{FRAC_PI_2, TAU};

use glam::DVec2;

use super::document::{Node, number};
use super::resolver::{Outcome, Resolver};
use crate::curve::wrap;
use crate::model::{Bend, Consequence, Form, Horizontal, Layer, Plan, ProblemKind, Segment, Topic};

const MISSED_END: ProblemKind = Topic::End.kind(Consequence::WrongLine, "An element misses its own End");
pub const WRONG_LENGTH: ProblemKind = Topic::Length.kind(Consequence::WrongLine, "A length contradicts its radius");
/// Metres. Less is the noise of arithmetic.
const NOISE: f64 = 1e-7;

/// An element as it is built, and the End that it states.
pub struct Built {
    pub form: Form,
    pub curve: Horizontal,
    pub end: DVec2,
}

fn steady(start: DVec2, direction: f64, curvature: f64, length: f64, end: DVec2) -> Outcome<Built> {
    let form = if curvature == 0.0 { Form::Line } else { Form::Arc };
    let curve =
        Horizontal::designed(form, length, Bend { point: start, direction, curvatures: [curvature; 2], lean: 0.0 })?;
    Ok(Built { form, curve, end })
}

/// The points of a line of a few millimetres do not tell its heading, so it takes that of a neighbour.
fn straighten(segments: &mut [Segment<Horizontal>]) {
    const ROUNDING: f64 = 1e-5;
    for index in 0..segments.len() {
        let piece = |index: usize| Some(segments.get(index)?.curve.as_ref()?.piece.clone());
        let heading = piece(index.wrapping_sub(1))
            .map(|own| own.end.direction)
            .or(piece(index + 1).map(|own| own.start.direction));
        let Some((own, heading)) = piece(index).zip(heading).filter(|_| segments[index].form == Form::Line) else {
            continue;
        };
        if own.length < 0.1 && wrap(heading - own.start.direction).abs() * own.length < ROUNDING {
            segments[index].curve =
                steady(own.start.point, heading, 0.0, own.length, own.end.point).ok().map(|own| own.curve);
        }
    }
}

/// Positive to the left.
pub fn hand(node: &Node) -> Outcome<f64> {
    match node.get("rot").map(str::to_ascii_lowercase).as_deref() {
        Some("ccw") => Ok(1.0),
        Some("cw") => Ok(-1.0),
        _ => Err("its rot is neither cw nor ccw".to_owned()),
    }
}

impl Resolver<'_> {
    pub fn plan(&mut self, geometry: &Node) -> Plan {
        let (id, mut segments) = (self.id(geometry), Vec::<Segment<Horizontal>>::new());
        for node in &geometry.children {
            let start = segments.last().map_or(0.0, Segment::end);
            let heading = segments.last().and_then(|own| Some(own.curve.as_ref()?.piece.end.direction));
            match self.elements(node, heading.unwrap_or(0.0)) {
                Ok(all) => {
                    for built in all {
                        let (id, start) = (self.id(node), segments.last().map_or(0.0, Segment::end));
                        let mut segment = Segment::new(id, built.form, start, built.curve.piece.length, None);
                        self.compare_end(node, &segment, &built);
                        segment.curve = Some(built.curve);
                        segments.push(segment);
                    }
                }
                Err(why) => {
                    let (id, length) = (self.id(node), self.stated_length(node).ok().flatten().unwrap_or(0.0));
                    let shifts = if length == 0.0 {
                        ". Its length is not known, so the stations after it may be short"
                    } else {
                        ""
                    };
                    self.refuse(node, id, &(why + shifts), Some((Layer::Plan, start, start + length)));
                    segments
                        .push(Segment { is_doubtful: true, ..Segment::new(id, Form::Unknown, start, length, None) });
                }
            }
        }
        // A point has no heading of its own, and so makes no kink.
        segments.retain(|own| own.length > NOISE || own.curve.is_none());
        straighten(&mut segments);
        Plan::new(id, segments)
    }

    pub fn stated_length(&self, node: &Node) -> Outcome<Option<f64>> {
        self.length(node, "length")?
            .map(|own| if own < -NOISE { Err("its length is negative".to_owned()) } else { Ok(own.max(0.0)) })
            .transpose()
    }

    fn elements(&self, node: &Node, heading: f64) -> Outcome<Vec<Built>> {
        let line = |start: DVec2, end: DVec2, length: Option<f64>| {
            let direction = if start == end { heading } else { (end - start).to_angle() };
            steady(start, direction, 0.0, length.unwrap_or(start.distance(end)), end)
        };
        let corners = match node.name.as_str() {
            "Line" => {
                return Ok(vec![line(
                    self.required(node, "Start")?,
                    self.required(node, "End")?,
                    self.stated_length(node)?,
                )?]);
            }
            "Curve" => return Ok(vec![self.arc(node)?]),
            "Spiral" => return Ok(vec![self.spiral(node)?]),
            "IrregularLine" => self.corners(node)?,
            "Chain" => node.text.split_ascii_whitespace().map(|own| self.named_point(own)).collect::<Outcome<_>>()?,
            _ => return Err("LandXML has no such element in a CoordGeom".to_owned()),
        };
        if corners.len() < 2 {
            return Err("it has fewer than two points".to_owned());
        }
        corners.windows(2).map(|own| line(own[0], own[1], None)).collect()
    }

    fn corners(&self, node: &Node) -> Outcome<Vec<DVec2>> {
        let mut corners = Vec::from_iter(self.point(node, "Start")?);
        for (list, size) in
            [("PntList2D", 2), ("PntList3D", 3)].into_iter().filter_map(|own| Some((node.child(own.0)?, own.1))).take(1)
        {
            let numbers: Option<Vec<f64>> =
                list.text.split_ascii_whitespace().map(|own| self.metres(number(own)?)).collect();
            let numbers = numbers.filter(|own| own.len() % size == 0).ok_or("its list of points is broken")?;
            corners.extend(numbers.chunks(size).map(|own| DVec2::new(own[1], own[0])));
        }
        corners.extend(self.point(node, "End")?);
        corners.dedup();
        Ok(corners)
    }

    /// Its centre, its radius, and the angle from its Start to its End.
    fn circle(&self, node: &Node) -> Outcome<(DVec2, f64, f64)> {
        if node.child("Start").is_none() && node.child("PI").is_some() {
            return Err("it is given only by its PI, and LandXML needs its Start and End".to_owned());
        }
        let (start, end, hand) = (self.required(node, "Start")?, self.required(node, "End")?, hand(node)?);
        let radius = self.length(node, "radius")?.map(f64::abs).filter(|own| *own > 0.0);
        let centre = match (self.point(node, "Center")?, radius) {
            (Some(centre), _) => centre,
            (None, Some(radius)) => {
                let is_major = self.stated_length(node)?.is_some_and(|own| own > radius * TAU / 2.0);
                let rise = (radius * radius - start.distance_squared(end) / 4.0).max(0.0).sqrt();
                start.midpoint(end)
                    + (end - start).normalize_or_zero().perp() * hand * if is_major { -rise } else { rise }
            }
            (None, None) => return Err("it has neither a Center nor a radius".to_owned()),
        };
        if centre == start {
            return Err("its Center is its Start".to_owned());
        }
        let sweep = (hand * (start - centre).perp_dot(end - centre)).atan2((start - centre).dot(end - centre));
        Ok((centre, radius.unwrap_or(start.distance(centre)), sweep.rem_euclid(TAU)))
    }

    fn arc(&self, node: &Node) -> Outcome<Built> {
        let ((centre, radius, sweep), hand) = (self.circle(node)?, hand(node)?);
        let (start, length) = (self.required(node, "Start")?, self.stated_length(node)?.unwrap_or(radius * sweep));
        steady(
            start,
            (start - centre).to_angle() + hand * FRAC_PI_2,
            hand / radius,
            length,
            self.required(node, "End")?,
        )
    }

    /// The rules hold the miss against their tolerance.
    fn compare_end(&mut self, node: &Node, segment: &Segment<Horizontal>, built: &Built) {
        let (format, away) = (self.format, built.end - built.curve.piece.end.point);
        let (miss, along) = (away.length(), away.dot(built.curve.piece.end.tangent()));
        if miss < NOISE {
            return;
        }
        let (subject, length) = (format!("The {} on line {}", node.name, node.line), format.length(segment.length));
        let circle = self.circle(node).ok().filter(|_| node.name == "Curve");
        let on_circle = circle.filter(|(centre, radius, _)| (built.end.distance(*centre) - radius).abs() < 0.1 * miss);
        let (kind, message) = match on_circle {
            Some((_, radius, sweep)) => {
                let (due, radius) = (format.length(radius * sweep), format.length(radius));
                let what = format!("is {length} long, but from its Start to its End a radius of {radius} gives {due}");
                (
                    WRONG_LENGTH,
                    format!("{subject} {what}. Correct its length or its rot; the stations after it depend on that."),
                )
            }
            None => {
                let [first, last] = built.curve.curvatures;
                let advice = match () {
                    () if node.name == "Spiral" && first == last => "Its two radii are equal, so one of them is wrong.",
                    () if along.abs() > 0.99 * miss => "Its length does not fit its points.",
                    () => "Its points do not fit its length and radius, or its type is another than it says.",
                };
                (MISSED_END, format!("{subject} misses its own End by {}. {advice}", format.fine(miss)))
            }
        };

        let problem = self.report(kind, segment.id, message);
        (problem.place, problem.values) = (Some((Layer::Plan, segment.end(), segment.end())), Some((miss, 0.0)));
    }
}
