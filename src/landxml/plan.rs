//! Reads the elements of a CoordGeom, which make up the plan.
//!
//! Headings come from the points, since no two exporters agree on what `dir` means.

use std::f64::consts::{FRAC_PI_2, TAU};

use glam::DVec2;

use super::document::{Node, number};
use super::resolver::{GUESSED, Resolver};
use super::slivers::{sliver_length, straighten};
use super::unreadable::{Outcome, Unreadable};
use crate::model::{Bend, Form, Horizontal, Layer, Plan, Segment, Site, StatedEnd};

/// Metres. Less is the noise of arithmetic.
pub const NOISE: f64 = 1e-7;

/// An element as it is built, and the End that it states.
pub struct Built {
    pub form: Form,
    pub curve: Horizontal,
    pub end: DVec2,
}

/// The circle that a Curve lies on.
pub struct Circle {
    pub centre: DVec2,
    pub radius: f64,
    /// The angle from the Curve's Start to its End.
    pub sweep: f64,
}

fn straight(start: DVec2, end: DVec2, stated_length: Option<f64>) -> Outcome<Built> {
    line_or_arc(start, (end - start).to_angle(), 0.0, stated_length.unwrap_or(start.distance(end)), end)
}

fn line_or_arc(start: DVec2, direction: f64, curvature: f64, length: f64, end: DVec2) -> Outcome<Built> {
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

/// 1 if the element turns to the left, and -1 if it turns to the right.
pub fn hand(node: &Node) -> Outcome<f64> {
    match node.get("rot").map(str::to_ascii_lowercase).as_deref() {
        Some("ccw") => Ok(1.0),
        Some("cw") => Ok(-1.0),
        _ => Err("its rot is neither cw nor ccw".into()),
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

    fn unreadable(&mut self, node: &Node, start: f64, mut why: Unreadable) -> Segment<Horizontal> {
        let id = self.id(node);
        let length = self.stated_length(node).ok().flatten().unwrap_or(0.0);
        if length == 0.0 {
            why = why.advising("Its length is unknown, so the stations after it may be too low.");
        }
        self.refuse(node, id, why, Some(Site::new(Layer::Plan, start, start + length)));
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
        let interpretation = match closed {
            ClosedArc::Circle => "a full circle",
            ClosedArc::Point => "a single point, not as a full circle",
        };
        let found = format!("The Curve on line {} ends at its start point and states no length.", node.line);
        let id = self.id(node);
        self.advise(GUESSED, id, found, format!("It is read as {interpretation}."));
        closed
    }

    pub fn stated_length(&self, node: &Node) -> Outcome<Option<f64>> {
        match self.length(node, "length")? {
            Some(length) if length < -NOISE => Err("its length is negative".into()),
            length => Ok(length.map(|length| length.max(0.0))),
        }
    }

    /// What one child of a CoordGeom gives: a line, an arc or a spiral, or the lines of a polyline.
    pub fn elements(&self, node: &Node, closed: ClosedArc) -> Outcome<Vec<Built>> {
        let corners = match node.name.as_str() {
            "Line" => return Ok(vec![self.line(node)?]),
            "Curve" => return Ok(vec![self.arc(node, closed)?]),
            "Spiral" => return Ok(vec![self.spiral(node)?]),
            "IrregularLine" => self.corners(node)?,
            "Chain" => node.text.split_ascii_whitespace().map(|name| self.named_point(name)).collect::<Outcome<_>>()?,
            _ => return Err("this element is not allowed in a CoordGeom".into()),
        };
        if corners.len() < 2 {
            return Err("it has fewer than two points".into());
        }
        corners.windows(2).map(|pair| straight(pair[0], pair[1], None)).collect()
    }

    fn line(&self, node: &Node) -> Outcome<Built> {
        straight(self.required(node, "Start")?, self.required(node, "End")?, self.stated_length(node)?)
    }

    /// The points of an IrregularLine.
    fn corners(&self, node: &Node) -> Outcome<Vec<DVec2>> {
        let mut corners = Vec::from_iter(self.point(node, "Start")?);
        if let Some(list) = node.child("PntList2D").or(node.child("PntList3D")) {
            let dimensions = if list.name == "PntList2D" { 2 } else { 3 };
            let numbers: Option<Vec<f64>> =
                list.text.split_ascii_whitespace().map(|word| self.metres(number(word)?)).collect();
            let numbers =
                numbers.filter(|numbers| numbers.len() % dimensions == 0).ok_or("its list of points is invalid")?;
            corners.extend(numbers.chunks(dimensions).map(|point| self.axes.point(DVec2::from_slice(point))));
        }
        corners.extend(self.point(node, "End")?);
        corners.dedup();
        Ok(corners)
    }

    pub fn circle(&self, node: &Node) -> Outcome<Circle> {
        if node.child("Start").is_none() && node.child("PI").is_some() {
            return Err("it has only a PI, but LandXML requires a Start and an End".into());
        }
        let start = self.required(node, "Start")?;
        let end = self.required(node, "End")?;
        let hand = hand(node)?;
        let radius = self.stated_radius(node)?;
        let centre = match (self.point(node, "Center")?, radius) {
            (Some(centre), _) => centre,
            (None, Some(radius)) => {
                // The centre of more than half a circle lies on the other side of the chord.
                let is_major = self.stated_length(node)?.is_some_and(|length| length > radius * TAU / 2.0);
                let from_chord = (radius * radius - start.distance_squared(end) / 4.0).max(0.0).sqrt();
                let inward = (end - start).normalize_or_zero().perp() * hand;
                start.midpoint(end) + inward * if is_major { -from_chord } else { from_chord }
            }
            (None, None) => return Err("it has neither a Center nor a radius".into()),
        };
        if centre == start {
            return Err("its Center and its Start are the same point".into());
        }
        let sweep = (hand * (start - centre).perp_dot(end - centre)).atan2((start - centre).dot(end - centre));
        Ok(Circle { centre, radius: radius.unwrap_or(start.distance(centre)), sweep: sweep.rem_euclid(TAU) })
    }

    /// Without its sign, on which exporters do not agree. None if it is absent or zero.
    pub fn stated_radius(&self, node: &Node) -> Outcome<Option<f64>> {
        Ok(self.length(node, "radius")?.map(f64::abs).filter(|radius| *radius > 0.0))
    }

    fn arc(&self, node: &Node, closed: ClosedArc) -> Outcome<Built> {
        let Circle { centre, radius, sweep } = self.circle(node)?;
        let hand = hand(node)?;
        let start = self.required(node, "Start")?;
        let by_points = match (self.opening(node), closed) {
            (Some(_), ClosedArc::Circle) => radius * TAU,
            (Some(chord), ClosedArc::Point) => chord,
            (None, _) => radius * sweep,
        };
        let length = self.stated_length(node)?.unwrap_or(by_points);
        let direction = (start - centre).to_angle() + hand * FRAC_PI_2;
        line_or_arc(start, direction, hand / radius, length, self.required(node, "End")?)
    }
}
