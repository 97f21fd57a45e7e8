//! The elements of a CoordGeom. Headings come from the points, since no two exporters agree on what `dir` means.

use std::f64::consts::{FRAC_PI_2, TAU};

use glam::DVec2;

use super::document::{Node, number};
use super::resolver::{GUESSED, Outcome, Resolver};
use super::slivers::{sliver_length, straighten};
use crate::model::{
    Bend, Consequence, Form, Horizontal, Layer, Measurement, Plan, ProblemKind, Segment, Site, StatedEnd, Topic,
};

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

/// What a Curve is that ends at its Start and states no length.
#[derive(Clone, Copy, PartialEq)]
pub enum ClosedArc {
    Circle,
    Point,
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
    /// `stated_total` is the length that the Alignment states.
    pub fn plan(&mut self, geometry: &Node, stated_total: Option<f64>) -> Plan {
        let id = self.id(geometry);
        self.plan_step = self.step_of_plan(geometry);
        let closed = self.closed_arcs(geometry, stated_total);
        let mut segments: Vec<Segment<Horizontal>> = Vec::new();
        for node in &geometry.children {
            match self.elements(node, closed) {
                Ok(parts) => {
                    for built in parts {
                        let start = segments.last().map_or(0.0, Segment::end);
                        let mut segment =
                            Segment::new(self.id(node), built.form, start, built.curve.piece.length, None);
                        self.compare_end(node, &segment, &built);
                        let stated_end = Some(StatedEnd { point: built.end, step: self.plan_step });
                        segment.curve = Some(Horizontal { stated_end, ..built.curve });
                        segments.push(segment);
                    }
                }
                Err(why) => segments.push(self.unreadable(node, segments.last().map_or(0.0, Segment::end), why)),
            }
        }
        // A point has no heading of its own, and so makes no kink.
        segments.retain(|segment| segment.length > NOISE || segment.curve.is_none());
        straighten(&mut segments, self.plan_step);
        Plan::new(id, segments)
    }

    fn unreadable(&mut self, node: &Node, start: f64, mut why: String) -> Segment<Horizontal> {
        let id = self.id(node);
        let length = self.stated_length(node).ok().flatten().unwrap_or(0.0);
        if length == 0.0 {
            why += ". Its length is not known, so the stations after it may be short";
        }
        self.refuse(node, id, &why, Some(Site::new(Layer::Plan, start, start + length)));
        Segment { is_doubtful: true, ..Segment::new(id, Form::Unknown, start, length, None) }
    }

    /// The distance from Start to End of a Curve that states no length, if that is too little to tell from none.
    fn opening(&self, node: &Node) -> Option<f64> {
        if node.name != "Curve" || self.stated_length(node) != Ok(None) {
            return None;
        }
        let chord = self.required(node, "Start").ok()?.distance(self.required(node, "End").ok()?);
        (chord <= sliver_length(self.plan_step)).then_some(chord)
    }

    /// The alignment's stated length tells full circles from arcs of no length. Without one, a note says the guess.
    fn closed_arcs(&mut self, geometry: &Node, stated_total: Option<f64>) -> ClosedArc {
        let first_closed = geometry.children.iter().find_map(|node| Some((node, self.opening(node)?)));
        let Some((node, opening)) = first_closed else { return ClosedArc::Point };
        let total = |closed: ClosedArc| -> f64 {
            let parts = geometry.children.iter().flat_map(|element| self.elements(element, closed)).flatten();
            parts.map(|built| built.curve.piece.length).sum()
        };
        let without_circles = total(ClosedArc::Point);
        if without_circles <= sliver_length(self.plan_step) {
            return ClosedArc::Circle;
        }
        if let Some(stated) = stated_total.filter(|stated| *stated > 0.0) {
            let is_circle = stated > without_circles.midpoint(total(ClosedArc::Circle));
            return if is_circle { ClosedArc::Circle } else { ClosedArc::Point };
        }
        let closed = if opening < NOISE { ClosedArc::Circle } else { ClosedArc::Point };
        let reading = match closed {
            ClosedArc::Circle => "a full circle",
            ClosedArc::Point => "a point, and not as a full circle",
        };
        let message =
            format!("The Curve on line {} ends at its Start and has no length. It is read as {reading}.", node.line);
        let id = self.id(node);
        self.report(GUESSED, id, message);
        closed
    }

    pub fn stated_length(&self, node: &Node) -> Outcome<Option<f64>> {
        self.length(node, "length")?
            .map(|own| if own < -NOISE { Err("its length is negative".to_owned()) } else { Ok(own.max(0.0)) })
            .transpose()
    }

    pub fn elements(&self, node: &Node, closed: ClosedArc) -> Outcome<Vec<Built>> {
        let line = |start: DVec2, end: DVec2, length: Option<f64>| {
            steady(start, (end - start).to_angle(), 0.0, length.unwrap_or(start.distance(end)), end)
        };
        let corners = match node.name.as_str() {
            "Line" => {
                return Ok(vec![line(
                    self.required(node, "Start")?,
                    self.required(node, "End")?,
                    self.stated_length(node)?,
                )?]);
            }
            "Curve" => return Ok(vec![self.arc(node, closed)?]),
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
            corners.extend(numbers.chunks(size).map(|point| self.axes.point(DVec2::from_slice(point))));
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

    fn arc(&self, node: &Node, closed: ClosedArc) -> Outcome<Built> {
        let (centre, radius, sweep) = self.circle(node)?;
        let hand = hand(node)?;
        let start = self.required(node, "Start")?;
        let by_points = match (self.opening(node), closed) {
            (Some(_), ClosedArc::Circle) => radius * TAU,
            (Some(chord), ClosedArc::Point) => chord,
            (None, _) => radius * sweep,
        };
        let length = self.stated_length(node)?.unwrap_or(by_points);
        let direction = (start - centre).to_angle() + hand * FRAC_PI_2;
        steady(start, direction, hand / radius, length, self.required(node, "End")?)
    }

    /// The rules hold the miss against their tolerance.
    fn compare_end(&mut self, node: &Node, segment: &Segment<Horizontal>, built: &Built) {
        let (format, away) = (self.format, built.end - built.curve.piece.end.point);
        let (miss, along) = (away.length(), away.dot(built.curve.piece.end.tangent()));
        let chord = built.curve.piece.start.point.distance(built.end);
        if miss < NOISE || segment.length.max(chord) <= sliver_length(self.plan_step) {
            return;
        }
        let (subject, length) = (format!("The {} on line {}", node.name, node.line), format.length(segment.length));
        // A miss that rounding can cause says nothing about the length.
        let circle = self.circle(node).ok().filter(|_| node.name == "Curve" && miss > 5.0 * self.plan_step);
        let across = (0.1 * miss).max(2.0 * self.plan_step);
        let on_circle = circle.filter(|(centre, radius, _)| (built.end.distance(*centre) - radius).abs() < across);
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
        (problem.place, problem.values) = (
            Some(Site::new(Layer::Plan, segment.end(), segment.end())),
            Some(Measurement { found: miss, expected: 0.0 }),
        );
    }
}
