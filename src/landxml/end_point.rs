//! Compares the End that an element of the plan states with the point that its other parameters lead to.

use super::document::Node;
use super::plan::{Built, Circle, NOISE};
use super::resolver::Resolver;
use super::slivers::sliver_length;
use crate::model::{Consequence, Horizontal, Layer, Measurement, ProblemKind, Segment, Site, Topic};

const MISSED_END: ProblemKind =
    Topic::End.kind(Consequence::WrongLine, "End point does not match the element's parameters");
pub const WRONG_LENGTH: ProblemKind =
    Topic::Length.kind(Consequence::WrongLine, "Curve length does not match its radius");

fn advice_on_missed_end(node: &Node, built: &Built) -> &'static str {
    let [first, last] = built.curve.curvatures;
    let reached = built.curve.piece.end;
    let miss = built.end - reached.point;
    if node.name == "Spiral" && first == last {
        "Check its start and end radii, which are equal."
    } else if miss.dot(reached.tangent()).abs() > 0.99 * miss.length() {
        "Check its length, which does not match its points."
    } else {
        "Check its length, radius and type against its points."
    }
}

impl Resolver<'_> {
    /// Records even a tiny miss, since the rules apply the user's tolerance later.
    pub fn compare_end(&mut self, node: &Node, segment: &Segment<Horizontal>, built: &Built) {
        let miss = built.end.distance(built.curve.piece.end.point);
        let chord = built.curve.piece.start.point.distance(built.end);
        if miss < NOISE || segment.length.max(chord) <= sliver_length(self.plan_step) {
            return;
        }
        let format = self.format;
        let subject = format!("The {} on line {}", node.name, node.line);
        let problem = if let Some(Circle { radius, sweep, .. }) = self.circle_through_end(node, built, miss) {
            let found = format!(
                "{subject} has a length of {}, but its end points and its radius of {} give a length of {}.",
                format.length(segment.length),
                format.length(radius),
                format.length(radius * sweep)
            );
            let advice = "Correct its length or its direction of rotation (rot). All later stations depend on the \
                length.";
            self.advise(WRONG_LENGTH, segment.id, found, advice)
        } else {
            let found = format!(
                "{subject} ends {} away from its stated end point when it is calculated from its parameters.",
                format.fine(miss)
            );
            self.advise(MISSED_END, segment.id, found, advice_on_missed_end(node, built))
        };
        problem.place = Some(Site::new(Layer::Plan, segment.end(), segment.end()));
        problem.values = Some(Measurement { found: miss, expected: 0.0 });
    }

    /// The circle of a Curve whose End lies on it, so that only its length can be wrong.
    fn circle_through_end(&self, node: &Node, built: &Built, miss: f64) -> Option<Circle> {
        // A miss that rounding can cause says nothing about the length.
        let circle = self.circle(node).ok().filter(|_| node.name == "Curve" && miss > 5.0 * self.plan_step)?;
        let allowed = (0.1 * miss).max(2.0 * self.plan_step);
        ((built.end.distance(circle.centre) - circle.radius).abs() < allowed).then_some(circle)
    }
}
