//! Builds a cant layout.

use super::{CantDesign, Draft};
use crate::ifc::resolver::Resolver;
use crate::model::{Cant, CantCurve, Chain, Form, Layer, Problem, ProblemKind, REACH};

impl Resolver<'_> {
    pub fn build_cant(&mut self, mut draft: Draft<CantDesign>) -> Cant {
        self.report_faults(&mut draft, Layer::Cant);
        let rail_head_distance = draft.measure.filter(|distance| *distance > 1e-6);
        if rail_head_distance.is_none() && self.file.entity(draft.id).is_some() {
            let message = format!(
                "The cant layout #{} has no positive RailHeadDistance. {} is assumed for the tilt: state the real one.",
                draft.id,
                self.format.length(Cant::USUAL_RAIL_HEAD_DISTANCE)
            );
            self.report(Problem::new(ProblemKind::CONTRADICTION, draft.id, message));
        }
        let mut segments = Vec::with_capacity(draft.segments.len());
        for source in &draft.segments {
            let blend = source.form.blend();
            let mut segment =
                source.with_curve(source.curve.map(|CantDesign { first, last }| CantCurve { blend, first, last }));
            let constant = source.curve.filter(|_| source.form == Form::ConstantCant && source.length > 0.0);
            if let Some(CantDesign { first, last }) = constant
                && let Some(rail) = (0..2).find(|&rail| (first.to_array()[rail] - last.to_array()[rail]).abs() > REACH)
            {
                let (from, to) = (self.format.fine(first.to_array()[rail]), self.format.fine(last.to_array()[rail]));
                let what = format!(
                    "has its {} rail at {from} at the start and at {to} at the end. It is drawn at {from}: make the two \
                     equal, or make it a transition.",
                    ["left", "right"][rail]
                );
                self.contradiction(
                    Layer::Cant,
                    &mut segment,
                    &what,
                    Some((last.to_array()[rail], first.to_array()[rail])),
                );
            }
            segments.push(segment);
        }
        Cant { chain: Chain::new(draft.id, segments), rail_head_distance, is_assumed: false }
    }
}
