//! Builds a cant layout.

use super::{CantDesign, Draft};
use crate::ifc::resolver::Resolver;
use crate::model::{Cant, CantCurve, Chain, Form, Layer, Problem, ProblemKind, REACH, Segment};

impl Resolver<'_> {
    pub fn build_cant(&mut self, mut draft: Draft<CantDesign>) -> Cant {
        self.report_pending_problems(&mut draft, Layer::Cant);
        let rail_head_distance = draft.measure.filter(|distance| *distance > 1e-6);
        if rail_head_distance.is_none() && self.file.entity(draft.id).is_some() {
            let cant = self.format.words().cant;
            let found = format!("The {cant} layout #{} has no positive RailHeadDistance.", draft.id);
            let usual = self.format.length(Cant::USUAL_RAIL_HEAD_DISTANCE);
            let advice = format!("Enter the distance between the rail heads. {usual} is assumed.");
            let problem = Problem::new(ProblemKind::CONTRADICTION, draft.id, found).advising(advice);
            self.report(problem.titled("Rail head distance is missing"));
        }
        let mut segments = Vec::with_capacity(draft.segments.len());
        for source in &draft.segments {
            let blend = source.form.blend();
            let mut segment =
                source.with_curve(source.curve.map(|CantDesign { first, last }| CantCurve { blend, first, last }));
            if let Some(problem) = self.changing_constant_cant(source) {
                self.report_contradiction(problem, Layer::Cant, &mut segment);
            }
            segments.push(segment);
        }
        Cant { chain: Chain::new(draft.id, segments), rail_head_distance, is_assumed: false }
    }

    /// The problem of a segment that is of constant cant by its type, but has a rail that rises or falls.
    fn changing_constant_cant(&self, segment: &Segment<CantDesign>) -> Option<Problem> {
        let CantDesign { first, last } =
            segment.curve.filter(|_| segment.form == Form::ConstantCant && segment.length > 0.0)?;
        let rails = [("left", first.left, last.left), ("right", first.right, last.right)];
        let (side, start, end) = rails.into_iter().find(|(_, start, end)| (start - end).abs() > REACH)?;
        let from = self.format.fine(start);
        let to = self.format.fine(end);
        let what = format!("has its {side} rail at {from} at the start and at {to} at the end");
        let advice = format!("Make the two values equal, or change its type to a transition. It is drawn at {from}.");
        let title = format!("Segment of constant {} has different start and end values", self.format.words().cant);
        Some(self.contradiction(segment, &what).titled(title).advising(advice).values(end, start))
    }
}
