//! Measures plan and cant together. They are read along the line, since ramps need not lie on the transitions.

use super::quantity::Quantity;
use super::rulebook::{Equilibrium, Rulebook, Sharpness};
use super::speeds::SpeedUnit;
use super::stretch::{Beside, Corner, Reading, SHORTEST, Slack, Stretch};
use crate::model::{Cant, CantCurve, Curves, Form, Horizontal, INCH, Plan, Rails, Segment, Speed};

/// Standard gravity, in m/s².
const GRAVITY: f64 = 9.80665;
/// Metres: half of the 100 ft chord that defines the degree of curve.
const HALF_CHORD: f64 = 15.24;
/// A smaller curvature, in 1/m, is a straight.
const STRAIGHT: f64 = 1e-8;
/// Metres. A smaller step in the cant is a rounding.
const LEAST_STEP: f64 = 1.001e-3;
/// The samples on a transition that is not linear. A smooth peak between two of them is missed by less than 0.1 %.
const SAMPLES: u32 = 64;

#[derive(Clone, Copy)]
pub struct Track<'a> {
    pub plan: &'a Plan,
    cant: Option<&'a Cant>,
    equilibrium: Option<Equilibrium>,
}

/// A part of the track between two joints of plan, cant or speed.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    from: f64,
    to: f64,
    element: usize,
    plan: &'a Segment<Horizontal>,
    cant: Option<&'a Segment<CantCurve>>,
}

/// The track at one distance, positive in a left curve.
#[derive(Clone, Copy)]
pub struct Point {
    pub distance: f64,
    pub curvature: f64,
    /// The equilibrium cant, divided by the square of the speed.
    pub balance: f64,
    pub cant: f64,
    /// The changes of those two with distance.
    balance_slope: f64,
    cant_slope: f64,
}

impl Point {
    /// 1 in a left curve, -1 in a right one, and 0 on a straight.
    pub fn hand(&self) -> f64 {
        if self.curvature.abs() < STRAIGHT { 0.0 } else { self.curvature.signum() }
    }

    pub fn deficiency(&self, hand: f64) -> Reading {
        Reading { distance: self.distance, constant: -self.cant * hand, rising: self.balance * hand }
    }

    pub fn deficiency_slope(&self) -> Reading {
        Reading { distance: self.distance, constant: -self.cant_slope, rising: self.balance_slope }
    }
}

fn curvature(segment: &Segment<Horizontal>, distance: f64) -> f64 {
    segment
        .curve
        .as_ref()
        .map_or(0.0, |curve| curve.piece.curvature((distance - segment.start).clamp(0.0, segment.length)))
}

fn applied(segment: Option<&Segment<CantCurve>>, distance: f64) -> f64 {
    segment.and_then(|segment| segment.rails(distance)).map_or(0.0, Rails::applied)
}

/// The change of a value with distance, from within its own segment.
fn slope<C>(segment: &Segment<C>, distance: f64, value: &dyn Fn(f64) -> f64) -> f64 {
    const STEP: f64 = 1e-3;
    let inside = distance.clamp(segment.start, segment.end());
    let from = (inside - STEP).max(segment.start);
    let to = (inside + STEP).min(segment.end());
    (value(to) - value(from)) / (to - from)
}

impl<'a> Track<'a> {
    /// None without a plan. A track without cant has zero cant.
    pub fn new(curves: &'a Curves, rulebook: Option<&Rulebook>) -> Option<Self> {
        let equilibrium = rulebook.and_then(|rulebook| rulebook.equilibrium);
        Some(Self { plan: curves.plan.as_deref()?, cant: curves.cant.as_deref(), equilibrium })
    }

    /// The equilibrium cant at a curvature, divided by the square of the speed.
    fn balance(&self, curvature: f64) -> f64 {
        match self.equilibrium {
            Some(Equilibrium { factor, per: Sharpness::Radius }) => {
                1e-3 * factor * curvature / SpeedUnit::Kilometres.size().powi(2)
            }
            Some(Equilibrium { factor, per: Sharpness::Degree }) => {
                let degree = 2.0 * (HALF_CHORD * curvature).clamp(-1.0, 1.0).asin().to_degrees();
                INCH * factor * degree / SpeedUnit::Miles.size().powi(2)
            }
            None => curvature * self.cant.map_or(Cant::USUAL_RAIL_HEAD_DISTANCE, Cant::contact_width) / GRAVITY,
        }
    }

    /// None where a segment cannot be evaluated.
    fn cell(&self, from: f64, to: f64) -> Option<Cell<'a>> {
        let middle = from.midpoint(to);
        let element = self.plan.index_at(middle)?;
        let plan = &self.plan.segments[element];
        let cant = self.cant.and_then(|cant| cant.chain.segment_at(middle));
        let can_be_evaluated = plan.curve.is_some() && cant.is_none_or(|segment| segment.curve.is_some());
        can_be_evaluated.then_some(Cell { from, to, element, plan, cant })
    }

    fn point_in(&self, cell: &Cell, distance: f64) -> Point {
        let balance = |distance: f64| self.balance(curvature(cell.plan, distance));
        Point {
            distance,
            curvature: curvature(cell.plan, distance),
            balance: balance(distance),
            cant: applied(cell.cant, distance),
            balance_slope: slope(cell.plan, distance, &balance),
            cant_slope: cell.cant.map_or(0.0, |segment| slope(segment, distance, &|at| applied(cell.cant, at))),
        }
    }

    /// None where a segment cannot be evaluated, or is too short to mean anything.
    pub fn point(&self, distance: f64) -> Option<Point> {
        let cell = self.cell(distance, distance)?;
        let is_rounding = cell.cant.map_or(cell.plan.length, |segment| segment.length.min(cell.plan.length)) < SHORTEST;
        (!is_rounding).then(|| self.point_in(&cell, distance))
    }

    fn points(&self, cell: &Cell) -> Vec<Point> {
        let is_linear = matches!(cell.plan.form, Form::Line | Form::Arc | Form::Clothoid)
            && cell.cant.is_none_or(|segment| matches!(segment.form, Form::ConstantCant | Form::Ramp));
        let count = if is_linear { 1 } else { SAMPLES };
        let mut distances: Vec<f64> =
            (0..=count).map(|index| cell.from + (cell.to - cell.from) * f64::from(index) / f64::from(count)).collect();
        if !is_linear {
            // A Helmert curve peaks in a corner at its middle.
            let middles = [
                Some(cell.plan.start + cell.plan.length / 2.0),
                cell.cant.map(|segment| segment.start + segment.length / 2.0),
            ];
            distances.extend(middles.into_iter().flatten().filter(|distance| (cell.from..cell.to).contains(distance)));
            distances.sort_by(f64::total_cmp);
        }
        distances.into_iter().map(|distance| self.point_in(cell, distance)).collect()
    }

    fn cells(&self, speeds: &[Speed]) -> Vec<Cell<'a>> {
        let mut cuts: Vec<f64> = self.plan.segments.iter().flat_map(|segment| [segment.start, segment.end()]).collect();
        cuts.extend(
            self.cant.iter().flat_map(|cant| &cant.chain.segments).flat_map(|segment| [segment.start, segment.end()]),
        );
        cuts.extend(speeds.iter().flat_map(|speed| [speed.from, speed.to]));
        // Where the line turns from one hand to the other, the deficiency is measured from the other rail.
        cuts.extend(self.plan.segments.iter().filter_map(inflection));
        cuts.sort_by(f64::total_cmp);
        cuts.windows(2)
            .filter(|ends| ends[1] - ends[0] >= SHORTEST)
            .filter_map(|ends| self.cell(ends[0], ends[1]))
            .collect()
    }

    /// Enough points to follow plan and cant, by rising distance.
    pub fn all_points(&self) -> Vec<Point> {
        self.cells(&[]).iter().flat_map(|cell| self.points(cell)).collect()
    }

    /// An angle point as the curve that it stands for. At radius zero no cant is enough, at any speed.
    pub fn corner_stretches(&self, corner: Corner) -> [Stretch; 3] {
        let segment = &self.plan.segments[corner.element];
        let distance = segment.start;
        let rising = if corner.radius > 0.0 { self.balance(corner.radius.recip()) } else { f64::INFINITY };
        let cant = applied(self.cant.and_then(|cant| cant.chain.segment_at(distance)), distance);
        let stretch = |quantity: Quantity, reading: Reading| Stretch {
            quantity,
            from: distance,
            to: distance,
            element: corner.element,
            record: segment.id,
            readings: vec![reading],
            beside: Beside::Corner(corner),
            slack: Slack::default(),
        };
        [
            stretch(Quantity::Radius, Reading::fixed(distance, corner.radius)),
            stretch(Quantity::Deficiency, Reading { distance, constant: -cant * corner.turn.signum(), rising }),
            stretch(Quantity::DeficiencyJump, Reading { distance, constant: 0.0, rising }),
        ]
    }

    /// Hands over each quantity's stretches by rising distance.
    pub fn survey(&self, speeds: &[Speed], take: &mut dyn FnMut(Stretch)) {
        let cells = self.cells(speeds);
        for (index, cell) in cells.iter().enumerate() {
            let points = self.points(cell);
            let hand = self.point_in(cell, cell.from.midpoint(cell.to)).hand();
            let mut add = |quantity: Quantity, reading: &dyn Fn(&Point) -> Reading| {
                let is_of_cant = matches!(quantity, Quantity::Cant | Quantity::CantGradient | Quantity::CantRate);
                let record = cell.cant.filter(|_| is_of_cant).map_or(cell.plan.id, |segment| segment.id);
                let is_handed = matches!(quantity, Quantity::Deficiency | Quantity::Excess);
                let beside = if is_handed { Beside::Curve { hand } } else { Beside::Nothing };
                let readings = points.iter().map(reading).collect();
                take(Stretch {
                    quantity,
                    from: cell.from,
                    to: cell.to,
                    element: cell.element,
                    record,
                    readings,
                    beside,
                    slack: Slack::default(),
                });
            };
            add(Quantity::Cant, &|point| Reading::fixed(point.distance, point.cant));
            add(Quantity::Deficiency, &|point| point.deficiency(hand));
            add(Quantity::Excess, &|point| point.deficiency(hand));
            add(Quantity::CantGradient, &|point| Reading::fixed(point.distance, point.cant_slope));
            add(Quantity::CantRate, &|point| Reading::fixed(point.distance, point.cant_slope));
            add(Quantity::DeficiencyRate, &Point::deficiency_slope);
            // Nothing jumps at the start, or after what cannot be evaluated.
            let before = cells[..index].last().filter(|before| cell.from - before.to < 10.0 * SHORTEST);
            let jump = self.jump(before.unwrap_or(cell), cell);
            let step = jump.readings[0].constant.abs();
            if let Some(cant) = cell.cant.filter(|_| step > LEAST_STEP) {
                // A step is a ramp without a length.
                for quantity in [Quantity::CantGradient, Quantity::CantRate] {
                    let readings = vec![Reading::fixed(cell.from, f64::INFINITY)];
                    take(Stretch {
                        quantity,
                        element: cell.element,
                        record: cant.id,
                        readings,
                        beside: Beside::CantStep(step),
                        ..jump
                    });
                }
            }
            take(jump);
        }
        Self { cant: None, ..*self }.survey_plan(speeds, take);
    }

    /// The jump of deficiency between two cells. It is taken between the ends of their segments, so that what a ramp
    /// gains over a tiny gap between the cells does not count.
    fn jump(&self, before: &Cell, after: &Cell) -> Stretch {
        let ends = [self.point_in(before, before.to), self.point_in(after, after.from)];
        let rising = if before.element == after.element {
            0.0
        } else {
            self.balance(curvature(after.plan, f64::MIN)) - self.balance(curvature(before.plan, f64::MAX))
        };
        let constant = match (before.cant, after.cant) {
            (Some(a), Some(b)) if !std::ptr::eq(a, b) => applied(before.cant, a.end()) - applied(after.cant, b.start),
            _ => 0.0,
        };
        let sharper = if ends[0].curvature.abs() > ends[1].curvature.abs() { before } else { after };
        Stretch {
            quantity: Quantity::DeficiencyJump,
            from: after.from,
            to: after.from,
            element: sharper.element,
            record: sharper.plan.id,
            readings: vec![Reading { distance: after.from, constant, rising }],
            beside: Beside::Deficiencies(ends.map(|point| point.deficiency(point.hand()))),
            slack: Slack::default(),
        }
    }

    /// The radii and the lengths of the elements.
    fn survey_plan(&self, speeds: &[Speed], take: &mut dyn FnMut(Stretch)) {
        let cells = self.cells(speeds);
        let stretch = |quantity: Quantity, cell: &Cell, to: f64, readings: Vec<Reading>| Stretch {
            quantity,
            from: cell.from,
            to,
            element: cell.element,
            record: cell.plan.id,
            readings,
            beside: Beside::Nothing,
            slack: Slack::default(),
        };
        for cell in cells.iter().filter(|cell| cell.plan.form != Form::Line) {
            let radii =
                self.points(cell).iter().map(|point| Reading::fixed(point.distance, 1.0 / point.curvature)).collect();
            take(stretch(Quantity::Radius, cell, cell.to, radii));
        }
        // Exporters cut one element into several, so equal neighbours are joined. The first and the last element
        // go on beyond the file, so their lengths are unknown.
        let steady = |cell: &Cell| matches!(cell.plan.form, Form::Line | Form::Arc).then(|| curvature(cell.plan, 0.0));
        let is_one = |a: &Cell, b: &Cell| steady(a).zip(steady(b)).is_some_and(|(a, b)| (a - b).abs() < STRAIGHT);
        let runs: Vec<&[Cell]> = cells.chunk_by(is_one).collect();
        for run in runs.windows(3).map(|three| three[1]).filter(|run| steady(&run[0]).is_some()) {
            let from = run[0].from;
            let to = run[run.len() - 1].to;
            take(stretch(Quantity::ElementLength, &run[0], to, vec![Reading::fixed(from, to - from)]));
        }
    }
}

/// The distance at which the curvature changes sign, if it does within the segment.
fn inflection(segment: &Segment<Horizontal>) -> Option<f64> {
    let [first, last] = segment.curve.as_ref()?.curvatures;
    let rising = |distance: f64| curvature(segment, distance) * last.signum();
    (first * last < 0.0).then(|| crate::curve::root(segment.start, segment.end(), &rising))
}
