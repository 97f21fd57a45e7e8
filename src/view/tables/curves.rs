//! The horizontal curves of the selected alignment, for choosing one to stake out. A *curve* is a run of arcs and
//! transitions that all turn the same way, between two straights or points of reversal.

use serde::Serialize;

use crate::model::Span;
use crate::view::context::View;

/// A longer list could not be chosen from. Typed stations reach the rest.
const MOST_CURVES: usize = 2000;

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

impl View<'_> {
    pub fn horizontal_curves(&self) -> Vec<HorizontalCurve> {
        let Some(alignment) = self.selected() else { return Vec::new() };
        let Some(plan) = &self.curves(alignment).plan else { return Vec::new() };
        let mut runs: Vec<Run> = Vec::new();
        for segment in plan.segments.iter().filter(|segment| segment.length > 0.0) {
            let Some([start, end]) = segment.curve.as_ref().map(|curve| curve.curvatures) else { continue };
            let curvature = if start.abs() > end.abs() { start } else { end };
            match runs.last_mut() {
                _ if curvature == 0.0 => {}
                Some(run) if segment.start - run.span.to < 1e-6 && run.curvature * start > 0.0 => {
                    run.span.to = segment.end();
                    if curvature.abs() > run.curvature.abs() {
                        run.curvature = curvature;
                    }
                }
                _ => runs.push(Run { span: Span::new(segment.start, segment.end()), curvature }),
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
