//! Measures how far geometry lies from a layout.

use glam::DVec2;

use crate::curve::wrap;
use crate::model::{Chain, Form, Id, Plan, Profile, Segment, Span};

/// Metres. Segments whose starts and lengths agree this well stand for each other.
const PAIRED: f64 = 0.01;

/// Of one segment of the geometry.
#[derive(Default)]
pub struct Deviation {
    pub id: Id,
    /// It is part of a polyline or an offset curve.
    pub is_free: bool,
    /// In the layout's distances.
    pub from: f64,
    pub to: f64,
    /// At each place tried, the step from the layout to the geometry. In a profile, x is distance and y height.
    pub steps: Vec<DVec2>,
    /// How far its start is turned against the layout.
    pub turn: f64,
    /// How much further along the layout it reaches than to where the next one starts; negative if it stops short.
    pub surplus: f64,
}

/// The shares of its length at which a segment is compared. A polyline only claims its corners.
fn places<C>(segment: &Segment<C>, is_free: bool) -> &'static [f64] {
    if is_free && matches!(segment.form, Form::Line | Form::Gradient) {
        &[0.0, 1.0]
    } else {
        &[0.0, 0.25, 0.5, 0.75, 1.0]
    }
}

/// The shorter step from the layout on either side of a distance, unless its parameters are reported already.
fn step_from<C>(layout: &Chain<C>, distance: f64, step: &dyn Fn(&C, f64) -> DVec2) -> Option<DVec2> {
    let side = |nudge: f64| {
        let own = layout
            .segment_at(distance + nudge)
            .or_else(|| layout.segment_at(distance))
            .filter(|own| !own.is_doubtful)?;
        Some(step(own.curve.as_ref()?, distance - own.start))
    };
    let (before, after) = (side(-2e-3)?, side(2e-3)?);
    Some(if before.length_squared() <= after.length_squared() { before } else { after })
}

/// The distance on the layout that lies abreast of a point, from a guess near it.
fn abreast(layout: &Plan, point: DVec2, guess: f64) -> f64 {
    let mut distance = guess.clamp(0.0, layout.length());
    for _ in 0..12 {
        let ahead = layout.pose(distance).map_or(0.0, |pose| (point - pose.point).dot(pose.tangent()));
        distance = (distance + ahead).clamp(0.0, layout.length());
        if ahead.abs() < 1e-7 {
            break;
        }
    }
    distance
}

/// Segments that lie on the layout may still leave a part of it out, or cover one twice.
fn measure_surplus<C>(deviations: &mut [Deviation], layout: &Chain<C>) {
    let Some(Span { from: first, to: mut next }) = layout.extent() else { return };
    for own in deviations.iter_mut().rev() {
        let shares_end =
            layout.segment_at(own.to - 2.0 * PAIRED).is_some_and(|other| (other.end() - own.to).abs() < PAIRED);
        // A hole that the layout has too is its own fault.
        let is_layouts = shares_end && layout.segment_at((own.to + next) / 2.0).is_none_or(|_| next < own.to);
        own.surplus = Some(own.to - next).filter(|surplus| surplus.abs() > PAIRED && !is_layouts).unwrap_or(0.0);
        next = own.from;
    }
    if let Some(own) = deviations.first_mut().filter(|own| (own.from - first).abs() > PAIRED && own.surplus == 0.0) {
        own.surplus = first - own.from;
    }
}

pub fn of_plan(layout: &Plan, geometry: &Plan, is_free: bool) -> Vec<Deviation> {
    let (mut deviations, mut reached) = (Vec::new(), 0.0);
    for segment in geometry.segments.iter().filter(|segment| segment.length > 0.0) {
        let Some(piece) = segment.curve.as_ref().map(|curve| &curve.piece) else {
            reached += segment.length;
            continue;
        };
        let partner = |start: f64| {
            let own = layout.segment_at(start + segment.length / 2.0).filter(|_| !is_free)?;
            ((own.start - start).abs() < PAIRED && (own.length - segment.length).abs() < PAIRED).then_some(own)
        };
        // One wrong length shifts all later distances, though the segments there lie right.
        let start = partner(reached).map_or_else(|| abreast(layout, piece.start.point, reached), |own| own.start);
        let (partner, mut steps) = (partner(start), Vec::new());
        for t in places(segment, is_free) {
            let point = piece.pose(t * segment.length).point;
            reached = partner
                .map_or_else(|| abreast(layout, point, start + t * segment.length), |own| own.start + t * own.length);
            steps.extend(match partner {
                Some(own) => own
                    .curve
                    .as_ref()
                    .filter(|_| !own.is_doubtful)
                    .map(|curve| point - curve.piece.pose(t * own.length).point),
                None => step_from(layout, reached, &|curve, s| point - curve.piece.pose(s).point),
            });
        }
        let turn = layout.pose(start).map_or(0.0, |pose| wrap(piece.start.direction - pose.direction).abs());
        deviations.push(Deviation { id: segment.id, is_free, from: start, to: reached, steps, turn, surplus: 0.0 });
    }
    if geometry.is_whole() && layout.is_whole() {
        measure_surplus(&mut deviations, layout);
    }
    deviations
}

/// `plans` are a free curve's own plan and the layout's, since its distances are not the layout's.
pub fn of_profile(layout: &Profile, geometry: &Profile, plans: Option<(&Plan, &Plan)>) -> Vec<Deviation> {
    let (mut deviations, mut drift) = (Vec::new(), 0.0);
    for segment in geometry.segments.iter().filter(|segment| segment.length > 0.0) {
        let Some(curve) = &segment.curve else { continue };
        let mut own =
            Deviation { id: segment.id, is_free: plans.is_some(), from: segment.start + drift, ..Deviation::default() };
        for t in places(segment, plans.is_some()) {
            let (height, distance) = (curve.rise.at(t * segment.length).height, segment.start + t * segment.length);
            if let Some((pose, plan)) = plans.and_then(|(own, plan)| Some((own.pose(distance)?, plan))) {
                drift = abreast(plan, pose.point, distance + drift) - distance;
            }
            own.to = distance + drift;
            own.steps.extend(step_from(layout, own.to, &|curve, x| DVec2::Y * (height - curve.rise.at(x).height)));
        }
        deviations.push(own);
    }
    let Some((Span { from: start, to: end }, Span { from: first, to: last })) =
        geometry.extent().zip(layout.extent()).filter(|_| plans.is_none())
    else {
        return deviations;
    };
    if start >= last || end <= first {
        // Profiles that share no distance have no heights to compare.
        deviations.iter_mut().for_each(|own| own.steps = vec![DVec2::X * (start - first)]);
    } else if geometry.is_whole() && layout.is_whole() {
        measure_surplus(&mut deviations, layout);
    }
    deviations
}
