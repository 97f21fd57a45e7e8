//! Finds cant that does not lie on its curves: shifted along the line, or on a straight beside a curve without cant.

use super::displacement::Displacement;
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::format::{Vocabulary, capitalised};
use crate::model::{Alignment, Cant, Form, Id, Layer, Plan, Span};

pub static RULE: Rule = Rule {
    name: "cant-out-of-step",
    severity: Severity::Error,
    title: "Cant is shifted from its curves",
    checks: "Cant whose segments have the same lengths as a curve is located on that curve. No straight has full cant \
        while the nearest circular curve has none. A resulting cant error of less than 3 mm is a warning.",
    why: "The straight would be built with cant and the curve without it. Trains would then enter the curve at a speed \
        that is safe only with cant.",
    mend: "Move the cant onto its curves. In IFC, StartDistAlong is the distance from the start of the alignment, not \
        a station.",
    run: Run::Line(run),
};

/// Metres. Less cant, or a shorter stretch, may be a ramp's run-off.
const FULL_CANT: f64 = 0.02;
const SHORTEST: f64 = 10.0;

fn run(check: &mut Check) {
    for (alignment, cant) in check.cants() {
        let Some(plan) = alignment.preferred.plan.as_deref().filter(|plan| plan.is_measurable()) else {
            check.cannot_check();
            continue;
        };
        check.applies_to(plan);
        check.applies_to(&cant.chain);
        match Displacement::find(plan, cant) {
            Some(displacement) => report_displacement(check, alignment, displacement),
            None => report_canted_straights(check, alignment, plan, cant),
        }
    }
}

fn report_displacement(check: &mut Check, alignment: &Alignment, displacement: Displacement) {
    let tolerance = check.tolerance;
    let error = displacement.error;
    let locations = displacement.wrong_stretches.clone();
    let Some((first, last)) = locations.first().zip(locations.last()).filter(|_| error > tolerance) else { return };
    let segment = displacement.first_moved;
    let message = DisplacedCant { alignment: alignment.id, span: Span::new(first.from, last.to), displacement };
    check.report(segment, message).at_each(Layer::Cant, locations).measured(error, tolerance);
}

fn report_canted_straights(check: &mut Check, alignment: &Alignment, plan: &Plan, cant: &Cant) {
    let tolerance = check.tolerance;
    let on_arcs = constant_cants_on(Form::Arc, plan, cant);
    let on_straights = constant_cants_on(Form::Line, plan, cant);
    for straight in on_straights.into_iter().filter(|straight| straight.size >= FULL_CANT) {
        let Some(curve) = uncanted_part_of_nearest_arc(plan, &on_arcs, straight.span, tolerance) else { continue };
        let message = CantedStraight { alignment: alignment.id, straight: straight.span, curve, size: straight.size };
        let finding = check.report(straight.segment, message);
        finding.at_each(Layer::Cant, [straight.span, curve]).measured(straight.size, tolerance);
        finding.is_systematic = true;
    }
}

/// Where a segment of constant cant lies on one segment of the plan.
struct ConstantCant {
    span: Span,
    size: f64,
    segment: Id,
}

fn constant_cants_on(form: Form, plan: &Plan, cant: &Cant) -> Vec<ConstantCant> {
    let mut stretches = Vec::new();
    for segment in &cant.chain.segments {
        let is_constant = segment.form == Form::ConstantCant && !segment.is_doubtful;
        let Some(curve) = segment.curve.filter(|_| is_constant) else { continue };
        for element in plan.within(segment.start, segment.end()).filter(|element| element.form == form) {
            let span = Span::new(element.start.max(segment.start), element.end().min(segment.end()));
            if span.length() > SHORTEST {
                stretches.push(ConstantCant { span, size: curve.first.applied().abs(), segment: segment.id });
            }
        }
    }
    stretches
}

/// The arc that a straight's cant belongs to lies on one side or the other, and may have a part of the cant. So two
/// stretches are looked at on each side.
fn uncanted_part_of_nearest_arc(plan: &Plan, on_arcs: &[ConstantCant], straight: Span, tolerance: f64) -> Option<Span> {
    let next = on_arcs.partition_point(|stretch| stretch.span.from < straight.from);
    let beside = &on_arcs[next.saturating_sub(2)..on_arcs.len().min(next + 2)];
    let separation = |span: Span| (span.from - straight.to).max(straight.from - span.to);
    let arc_index = |stretch: &ConstantCant| plan.index_at(stretch.span.middle());
    let nearest = beside.iter().min_by(|a, b| separation(a.span).total_cmp(&separation(b.span)))?;
    let uncanted =
        beside.iter().find(|stretch| stretch.size <= tolerance && arc_index(stretch) == arc_index(nearest))?;
    Some(uncanted.span)
}

struct DisplacedCant {
    alignment: Id,
    span: Span,
    displacement: Displacement,
}

impl Message for DisplacedCant {
    fn write(&self, terms: &Terms) -> Text {
        let error = terms.format.cant(self.displacement.error);
        let stretch = terms.stretch(self.alignment, self.span);
        let start_station = terms.network.alignment(self.alignment).map_or(0.0, |line| line.stationing.station(0.0));
        let cant = terms.words.cant;
        Text::new(
            format!("The {cant} is wrong by up to {error} {stretch}, because it does not line up with the curves."),
            self.displacement.advice(terms, start_station),
        )
        .titled(self.displacement.title(terms))
    }
}

struct CantedStraight {
    alignment: Id,
    straight: Span,
    curve: Span,
    size: f64,
}

impl Message for CantedStraight {
    fn write(&self, terms: &Terms) -> Text {
        let amount = terms.format.cant(self.size);
        let straight = terms.stretch(self.alignment, self.straight);
        let curve = terms.stretch(self.alignment, self.curve);
        let Vocabulary { cant, straight: straight_noun, .. } = terms.words;
        let found = format!("The {straight_noun} {straight} has a {cant} of {amount}, but the curve {curve} has none.");
        Text::new(found, format!("Move the {cant} onto the curve."))
            .titled(format!("{} of {amount} on a {straight_noun} instead of the curve", capitalised(cant)))
    }
}
