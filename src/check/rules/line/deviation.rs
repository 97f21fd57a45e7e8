//! Measures how far the geometry of a plan or a profile lies from its layout (the design parameters), segment by
//! segment.
//!
//! A step is the vector from a point of the layout to the matching point of the geometry.

use glam::DVec2;

use crate::curve::wrap;
use crate::model::{Chain, Form, Horizontal, Id, Origin, Plan, Profile, Segment};

/// Metres. Segments whose starts and lengths agree this well stand for each other.
const PAIRED: f64 = 0.01;
/// Metres. The layout is read this far to each side of a distance, in case that distance is at a joint.
const BESIDE_JOINT: f64 = 2e-3;

/// What kind of curve the geometry is.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum CurveKind {
    /// It is made of curve segments, which should correspond to those of the layout.
    #[default]
    Segmented,
    /// It is a polyline or an offset curve, whose segments and distances are unrelated to those of the layout.
    Free,
}

/// How one segment of the geometry lies against the layout.
#[derive(Default)]
pub struct Deviation {
    pub id: Id,
    pub curve_kind: CurveKind,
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

/// The distances of a polyline or an offset curve are not the layout's. These two plans relate them.
#[derive(Clone, Copy)]
pub struct FreePlans<'a> {
    pub geometry: &'a Plan,
    pub layout: &'a Plan,
}

pub fn of_plan(layout: &Plan, geometry: &Plan) -> Vec<Deviation> {
    let curve_kind = if geometry.origin == Origin::Free { CurveKind::Free } else { CurveKind::Segmented };
    let mut deviations = Vec::new();
    // The distance on the layout up to which the geometry has been followed.
    let mut reached = 0.0;
    for segment in geometry.segments.iter().filter(|segment| segment.length > 0.0) {
        let Some(piece) = segment.curve.as_ref().map(|curve| &curve.piece) else {
            reached += segment.length;
            continue;
        };
        let partner_at = |start: f64| match curve_kind {
            CurveKind::Segmented => partner(layout, start, segment.length),
            CurveKind::Free => None,
        };
        // One wrong length shifts all later distances, though the segments there lie right.
        let start = partner_at(reached)
            .map_or_else(|| nearest_distance(layout, piece.start.point, reached), |partner| partner.start);
        let partner = partner_at(start);
        let mut steps = Vec::new();
        for share in shares_to_compare(segment, curve_kind) {
            let point = piece.pose(share * segment.length).point;
            if let Some(partner) = partner {
                reached = partner.start + share * partner.length;
                let curve = partner.curve.as_ref().filter(|_| !partner.is_doubtful);
                steps.extend(curve.map(|curve| point - curve.piece.pose(share * partner.length).point));
            } else {
                reached = nearest_distance(layout, point, start + share * segment.length);
                steps.extend(step_from(layout, reached, |curve, along| point - curve.piece.pose(along).point));
            }
        }
        let turn = layout.pose(start).map_or(0.0, |pose| wrap(piece.start.direction - pose.direction).abs());
        deviations.push(Deviation { id: segment.id, curve_kind, from: start, to: reached, steps, turn, surplus: 0.0 });
    }
    if geometry.is_whole() && layout.is_whole() {
        measure_surplus(&mut deviations, layout);
    }
    deviations
}

pub fn of_profile(layout: &Profile, geometry: &Profile, free_plans: Option<FreePlans>) -> Vec<Deviation> {
    let curve_kind = if free_plans.is_some() { CurveKind::Free } else { CurveKind::Segmented };
    let mut deviations = Vec::new();
    // What must be added to a distance of the geometry to give that of the layout.
    let mut drift = 0.0;
    for segment in geometry.segments.iter().filter(|segment| segment.length > 0.0) {
        let Some(curve) = &segment.curve else { continue };
        let mut deviation =
            Deviation { id: segment.id, curve_kind, from: segment.start + drift, ..Deviation::default() };
        for share in shares_to_compare(segment, curve_kind) {
            let height = curve.rise.at(share * segment.length).height;
            let distance = segment.start + share * segment.length;
            if let Some(plans) = free_plans
                && let Some(pose) = plans.geometry.pose(distance)
            {
                drift = nearest_distance(plans.layout, pose.point, distance + drift) - distance;
            }
            deviation.to = distance + drift;
            let step =
                step_from(layout, deviation.to, |curve, along| DVec2::Y * (height - curve.rise.at(along).height));
            deviation.steps.extend(step);
        }
        deviations.push(deviation);
    }
    let Some((found, expected)) = geometry.extent().zip(layout.extent()).filter(|_| curve_kind == CurveKind::Segmented)
    else {
        return deviations;
    };
    if found.from >= expected.to || found.to <= expected.from {
        // Profiles that share no distance have no heights to compare.
        for deviation in &mut deviations {
            deviation.steps = vec![DVec2::X * (found.from - expected.from)];
        }
    } else if geometry.is_whole() && layout.is_whole() {
        measure_surplus(&mut deviations, layout);
    }
    deviations
}

/// The segment of the layout that has this start and this length.
fn partner(layout: &Plan, start: f64, length: f64) -> Option<&Segment<Horizontal>> {
    let segment = layout.segment_at(start + length / 2.0)?;
    ((segment.start - start).abs() < PAIRED && (segment.length - length).abs() < PAIRED).then_some(segment)
}

/// The shares of its length at which a segment is compared. Of a polyline, only the corners need lie on the layout.
fn shares_to_compare<C>(segment: &Segment<C>, curve_kind: CurveKind) -> &'static [f64] {
    if curve_kind == CurveKind::Free && matches!(segment.form, Form::Line | Form::Gradient) {
        &[0.0, 1.0]
    } else {
        &[0.0, 0.25, 0.5, 0.75, 1.0]
    }
}

/// The step from the layout at a distance; at a joint, the shorter of the two. `step` measures it from a curve, at a
/// distance along that curve. None if the layout's parameters there have a finding already.
fn step_from<C>(layout: &Chain<C>, distance: f64, step: impl Fn(&C, f64) -> DVec2) -> Option<DVec2> {
    let on_side = |nudge: f64| {
        let segment = layout.segment_at(distance + nudge).or_else(|| layout.segment_at(distance))?;
        let curve = segment.curve.as_ref().filter(|_| !segment.is_doubtful)?;
        Some(step(curve, distance - segment.start))
    };
    let before = on_side(-BESIDE_JOINT)?;
    let after = on_side(BESIDE_JOINT)?;
    Some(if before.length_squared() <= after.length_squared() { before } else { after })
}

/// The distance at which the layout is nearest to a point, found by iterating from a guess.
fn nearest_distance(layout: &Plan, point: DVec2, guess: f64) -> f64 {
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
    let Some(extent) = layout.extent() else { return };
    let mut next_start = extent.to;
    for deviation in deviations.iter_mut().rev() {
        let end = deviation.to;
        let surplus = end - next_start;
        // A hole or an overlap that the layout has too is an error of the layout, not of the geometry.
        let layout_ends_there =
            layout.segment_at(end - 2.0 * PAIRED).is_some_and(|segment| (segment.end() - end).abs() < PAIRED);
        let is_in_layout_too =
            layout_ends_there && (next_start < end || layout.segment_at((end + next_start) / 2.0).is_none());
        if surplus.abs() > PAIRED && !is_in_layout_too {
            deviation.surplus = surplus;
        }
        next_start = deviation.from;
    }
    if let Some(first) = deviations.first_mut()
        && (first.from - extent.from).abs() > PAIRED
        && first.surplus == 0.0
    {
        first.surplus = extent.from - first.from;
    }
}
