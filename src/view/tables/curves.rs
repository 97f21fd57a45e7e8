//! The horizontal curves of the selected alignment, for choosing one to stake out. A *curve* is a run of arcs and
//! transitions that all turn the same way, between two straights or points of reversal.

use serde::Serialize;

use crate::model::Span;
use crate::view::context::View;

/// A longer list could not be chosen from. Typed stations reach the rest.
const MOST_CURVES: usize = 2000;
/// In 1/m. A smaller curvature is rounding, and counts as straight.
const LEAST_CURVATURE: f64 = 1e-7;
/// Metres. Segments that are further apart have an unreadable one between them.
const LARGEST_GAP: f64 = 1e-6;

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct HorizontalCurve {
    /// Such as "R 500 left, 0+420.000 to 0+900.000".
    pub name: String,
    pub from: f64,
    pub to: f64,
}

struct Run {
    span: Span,
    /// The largest in size, positive to the left.
    curvature: f64,
}

/// A segment, or the part of one, that turns only one way.
struct Part {
    span: Span,
    /// At its start and at its end.
    curvatures: [f64; 2],
}

impl Part {
    /// A transition from one hand to the other is split at its point of reversal, which is placed as on a clothoid.
    fn split(span: Span, curvatures: [f64; 2]) -> Vec<Self> {
        let [start, end] = curvatures.map(|curvature| if curvature.abs() < LEAST_CURVATURE { 0.0 } else { curvature });
        if start * end >= 0.0 {
            return vec![Self { span, curvatures: [start, end] }];
        }
        let reversal = span.from + span.length() * start / (start - end);
        vec![
            Self { span: Span::new(span.from, reversal), curvatures: [start, 0.0] },
            Self { span: Span::new(reversal, span.to), curvatures: [0.0, end] },
        ]
    }
}

impl View<'_> {
    pub fn horizontal_curves(&self) -> Vec<HorizontalCurve> {
        let Some(alignment) = self.selected() else { return Vec::new() };
        let Some(plan) = &self.curves(alignment).plan else { return Vec::new() };
        let mut runs: Vec<Run> = Vec::new();
        let parts = plan.segments.iter().filter(|segment| segment.length > 0.0).filter_map(|segment| {
            Some(Part::split(Span::new(segment.start, segment.end()), segment.curve.as_ref()?.curvatures))
        });
        for Part { span, curvatures: [start, end] } in parts.flatten() {
            let curvature = if start.abs() > end.abs() { start } else { end };
            match runs.last_mut() {
                _ if curvature == 0.0 => {}
                Some(run) if span.from - run.span.to < LARGEST_GAP && run.curvature * start > 0.0 => {
                    run.span.to = span.to;
                    if curvature.abs() > run.curvature.abs() {
                        run.curvature = curvature;
                    }
                }
                _ => runs.push(Run { span, curvature }),
            }
        }
        let named = |Run { span, curvature }: Run| {
            let radius = self.format().short(curvature.abs().recip());
            let hand = if curvature > 0.0 { "left" } else { "right" };
            let name = format!("R {radius} {hand}, {}", self.stations(alignment, span));
            HorizontalCurve { name, from: span.from, to: span.to }
        };
        runs.into_iter().take(MOST_CURVES).map(named).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::drafting::{self, Dialect, Form, Line, Row};
    use crate::view::State;
    use crate::{Model, Report};

    /// The curves of a plan whose segments are 100 m long and have these curvatures. Their positions do not matter.
    fn curves(curvatures: &[(f64, f64)]) -> Vec<String> {
        let row = |(index, &(start, end)): (usize, &(f64, f64))| {
            let form = match start {
                _ if start != end => Form::Clothoid,
                0.0 => Form::Line,
                _ => Form::Arc,
            };
            let distance = 100.0 * index as f64;
            Row(form, distance, 100.0, ((distance, 0.0), 0.0, (start, end)))
        };
        let plan = curvatures.iter().enumerate().map(row).collect();
        let line = Line { name: "Siding".to_owned(), plan, ..Line::default() };
        let file = drafting::write("Test", ("EPSG:25832", (500_000.0, 5_000_000.0)), &[line], Dialect::PLAIN);
        let model = Model::from_bytes(file.as_bytes()).unwrap();
        let view = View { network: &model.network, report: &Report::default(), state: &State::default() };
        let text = |HorizontalCurve { name, from, to }| format!("{name}; {from:.0} to {to:.0}");
        view.horizontal_curves().into_iter().map(text).collect()
    }

    const STRAIGHT: (f64, f64) = (0.0, 0.0);

    #[test]
    fn a_curve_includes_its_transitions() {
        assert_eq!(
            curves(&[STRAIGHT, (0.0, 0.002), (0.002, 0.002), (0.002, 0.0), STRAIGHT, (0.001, 0.001)]),
            ["R 500 left, 0+100.000 to 0+400.000; 100 to 400", "R 1000 left, 0+500.000 to 0+600.000; 500 to 600"]
        );
    }

    #[test]
    fn a_compound_curve_is_one_curve_with_its_smallest_radius() {
        assert_eq!(
            curves(&[(-0.001, -0.001), (-0.001, -0.004), (-0.004, -0.004), (-0.002, -0.002), STRAIGHT]),
            ["R 250 right, 0+000.000 to 0+400.000; 0 to 400"]
        );
    }

    #[test]
    fn a_reverse_curve_is_two_curves_that_meet_at_the_point_of_reversal() {
        let (left, right) = ((0.004, 0.004), (-0.001, -0.001));
        assert_eq!(
            curves(&[left, right]),
            ["R 250 left, 0+000.000 to 0+100.000; 0 to 100", "R 1000 right, 0+100.000 to 0+200.000; 100 to 200"]
        );
        assert_eq!(
            curves(&[left, (0.004, 0.0), (0.0, -0.001), right]),
            ["R 250 left, 0+000.000 to 0+200.000; 0 to 200", "R 1000 right, 0+200.000 to 0+400.000; 200 to 400"]
        );
        assert_eq!(
            curves(&[left, (0.004, -0.001), right]),
            ["R 250 left, 0+000.000 to 0+180.000; 0 to 180", "R 1000 right, 0+180.000 to 0+300.000; 180 to 300"]
        );
    }

    #[test]
    fn a_huge_radius_is_a_straight() {
        assert!(curves(&[STRAIGHT, (1e-9, 1e-9)]).is_empty());
    }
}
