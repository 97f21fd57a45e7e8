//! Evaluates the plan and the cant of an alignment together, at any distance along it.
//!
//! The *equilibrium cant* is the cant at which a vehicle feels no sideways force. It grows with the curvature and with
//! the square of the speed. The *cant deficiency* is the equilibrium cant less the applied cant.
//!
//! A cant ramp need not start or end where its transition does. So the track is cut into *sections* at the joints of
//! both layouts, and each section lies on one segment of the plan and at most one segment of the cant.

use super::rulebook::{Equilibrium, Rulebook, Sharpness};
use super::speeds::SpeedUnit;
use super::stretch::{SHORTEST_ELEMENT, SpeedFunction};
use crate::model::{Cant, CantCurve, Curves, Form, Horizontal, INCH, Plan, Rails, Segment, Speed};

/// Standard gravity, in m/s².
const GRAVITY: f64 = 9.80665;
/// In metres.
const MILLIMETRE: f64 = 1e-3;
/// Metres: half of the 100 ft chord that defines the degree of curve.
const HALF_CHORD: f64 = 15.24;
/// In 1/m. A smaller curvature counts as zero, and a smaller difference of two curvatures as none.
pub const CURVATURE_TOLERANCE: f64 = 1e-8;
/// The intervals on a transition that is not linear. A smooth peak within one of them is missed by less than 0.1 %.
const INTERVALS: u32 = 64;

#[derive(Clone, Copy)]
pub struct Track<'a> {
    pub plan: &'a Plan,
    /// Without it, the cant is zero.
    cant: Option<&'a Cant>,
    /// The standard's formula for the equilibrium cant. Without it, the file's distance between the rails is used.
    equilibrium: Option<Equilibrium>,
}

/// A part of the track between two joints of the plan, the cant or the design speed.
#[derive(Clone, Copy)]
pub struct Section<'a> {
    pub from: f64,
    pub to: f64,
    /// The index of `plan` among the segments of the plan.
    pub element: usize,
    pub plan: &'a Segment<Horizontal>,
    pub cant: Option<&'a Segment<CantCurve>>,
}

/// The track at one distance. Curvature and cant are positive in a left curve.
#[derive(Clone, Copy)]
pub struct Point {
    pub distance: f64,
    pub curvature: f64,
    /// Times the square of a speed, it gives the equilibrium cant at that speed.
    pub balance: f64,
    /// The applied cant.
    pub cant: f64,
    /// The change of `balance` per metre.
    balance_slope: f64,
    /// The change of `cant` per metre.
    pub cant_slope: f64,
}

impl Point {
    /// 1 in a left curve, -1 in a right one, and 0 on a straight.
    pub fn hand(&self) -> f64 {
        if self.curvature.abs() < CURVATURE_TOLERANCE { 0.0 } else { self.curvature.signum() }
    }

    /// Positive where a curve of that [hand](Self::hand) has too little cant. It is zero on a straight.
    pub fn deficiency(&self, hand: f64) -> SpeedFunction {
        SpeedFunction { distance: self.distance, constant: -self.cant * hand, speed_coefficient: self.balance * hand }
    }

    /// The change of the deficiency per metre.
    pub fn deficiency_slope(&self) -> SpeedFunction {
        SpeedFunction { distance: self.distance, constant: -self.cant_slope, speed_coefficient: self.balance_slope }
    }
}

impl<'a> Track<'a> {
    /// None without a plan.
    pub fn new(curves: &'a Curves, rulebook: Option<&Rulebook>) -> Option<Self> {
        let equilibrium = rulebook.and_then(|rulebook| rulebook.equilibrium);
        Some(Self { plan: curves.plan.as_deref()?, cant: curves.cant.as_deref(), equilibrium })
    }

    /// The same plan, whose sections are then not cut at the joints of the cant.
    pub fn without_cant(&self) -> Self {
        Self { cant: None, ..*self }
    }

    /// The equilibrium cant at a curvature, divided by the square of the speed. It is in metres and seconds, whereas
    /// a standard's formula gives millimetres from km/h, or inches from mph.
    pub fn equilibrium_coefficient(&self, curvature: f64) -> f64 {
        match self.equilibrium {
            Some(Equilibrium { factor, per: Sharpness::Radius }) => {
                MILLIMETRE * factor * curvature / SpeedUnit::Kilometres.size().powi(2)
            }
            Some(Equilibrium { factor, per: Sharpness::Degree }) => {
                let degree_of_curve = 2.0 * (HALF_CHORD * curvature).clamp(-1.0, 1.0).asin().to_degrees();
                INCH * factor * degree_of_curve / SpeedUnit::Miles.size().powi(2)
            }
            None => curvature * self.cant.map_or(Cant::USUAL_RAIL_HEAD_DISTANCE, Cant::contact_width) / GRAVITY,
        }
    }

    pub fn cant_segment_at(&self, distance: f64) -> Option<&'a Segment<CantCurve>> {
        self.cant?.chain.segment_at(distance)
    }

    /// By rising distance. Those that are too short to measure, or that cannot be evaluated, are left out.
    pub fn sections(&self, speeds: &[Speed]) -> Vec<Section<'a>> {
        let cant_segments = self.cant.iter().flat_map(|cant| &cant.chain.segments);
        let mut cuts: Vec<f64> = self.plan.segments.iter().flat_map(|segment| [segment.start, segment.end()]).collect();
        cuts.extend(cant_segments.flat_map(|segment| [segment.start, segment.end()]));
        cuts.extend(speeds.iter().flat_map(|speed| [speed.from, speed.to]));
        // Where a left curve becomes a right one, the deficiency is measured from the other rail.
        cuts.extend(self.plan.segments.iter().filter_map(inflection));
        cuts.sort_by(f64::total_cmp);
        cuts.windows(2)
            .filter(|ends| ends[1] - ends[0] >= SHORTEST_ELEMENT)
            .filter_map(|ends| self.section(ends[0], ends[1]))
            .collect()
    }

    /// None where a segment cannot be evaluated.
    fn section(&self, from: f64, to: f64) -> Option<Section<'a>> {
        let middle = from.midpoint(to);
        let element = self.plan.index_at(middle)?;
        let plan = &self.plan.segments[element];
        let cant = self.cant_segment_at(middle);
        let can_be_evaluated = plan.curve.is_some() && cant.is_none_or(|segment| segment.curve.is_some());
        can_be_evaluated.then_some(Section { from, to, element, plan, cant })
    }

    /// None where a segment cannot be evaluated, or is too short to measure.
    pub fn point(&self, distance: f64) -> Option<Point> {
        let section = self.section(distance, distance)?;
        let shortest = section.cant.map_or(section.plan.length, |cant| cant.length.min(section.plan.length));
        let is_too_short = shortest < SHORTEST_ELEMENT;
        (!is_too_short).then(|| self.point_in(&section, distance))
    }

    /// At a joint, the section says from which side the values are taken.
    pub fn point_in(&self, section: &Section, distance: f64) -> Point {
        let balance_at = |distance: f64| self.equilibrium_coefficient(curvature(section.plan, distance));
        let cant_at = |distance: f64| applied_cant(section.cant, distance);
        Point {
            distance,
            curvature: curvature(section.plan, distance),
            balance: balance_at(distance),
            cant: cant_at(distance),
            balance_slope: slope(section.plan, distance, &balance_at),
            cant_slope: section.cant.map_or(0.0, |segment| slope(segment, distance, &cant_at)),
        }
    }

    /// Enough points of a section to find the extremes on it, by rising distance. Where curvature and cant are both
    /// linear, the two ends are enough.
    pub fn points(&self, section: &Section) -> Vec<Point> {
        let Section { from, to, plan, cant, .. } = *section;
        let is_linear = matches!(plan.form, Form::Line | Form::Arc | Form::Clothoid)
            && cant.is_none_or(|segment| matches!(segment.form, Form::ConstantCant | Form::Ramp));
        let count = if is_linear { 1 } else { INTERVALS };
        let mut distances: Vec<f64> =
            (0..=count).map(|index| from + (to - from) * f64::from(index) / f64::from(count)).collect();
        if !is_linear {
            // The slope of a Helmert curve has a sharp peak at its middle, which evenly spaced points may miss.
            let middles = [Some(plan.start + plan.length / 2.0), cant.map(|cant| cant.start + cant.length / 2.0)];
            distances.extend(middles.into_iter().flatten().filter(|distance| (from..to).contains(distance)));
            distances.sort_by(f64::total_cmp);
        }
        distances.into_iter().map(|distance| self.point_in(section, distance)).collect()
    }

    /// The [points](Self::points) of all sections.
    pub fn all_points(&self) -> Vec<Point> {
        self.sections(&[]).iter().flat_map(|section| self.points(section)).collect()
    }
}

/// Beyond an end of the segment, it is the curvature at that end.
pub fn curvature(segment: &Segment<Horizontal>, distance: f64) -> f64 {
    let on_segment = (distance - segment.start).clamp(0.0, segment.length);
    segment.curve.as_ref().map_or(0.0, |curve| curve.piece.curvature(on_segment))
}

/// Zero without a segment.
pub fn applied_cant(segment: Option<&Segment<CantCurve>>, distance: f64) -> f64 {
    segment.and_then(|segment| segment.rails(distance)).map_or(0.0, Rails::applied)
}

/// The change of a value per metre, by a difference that does not reach into the next segment.
fn slope<C>(segment: &Segment<C>, distance: f64, value: &dyn Fn(f64) -> f64) -> f64 {
    let inside = distance.clamp(segment.start, segment.end());
    let from = (inside - MILLIMETRE).max(segment.start);
    let to = (inside + MILLIMETRE).min(segment.end());
    (value(to) - value(from)) / (to - from)
}

/// The distance at which the curvature changes sign, if it does within the segment.
fn inflection(segment: &Segment<Horizontal>) -> Option<f64> {
    let [first, last] = segment.curve.as_ref()?.curvatures;
    // The root finder needs a function that rises.
    let rising = |distance: f64| curvature(segment, distance) * last.signum();
    (first * last < 0.0).then(|| crate::curve::root(segment.start, segment.end(), &rising))
}
