//! Turns the problems that a reader met in a file, such as an invalid record, into findings.

use rustc_hash::FxHashMap;

use super::message::{Message, Terms, Text};
use super::{Aspect, Check, Observation, Severity};
use crate::model::{Consequence, Curves, Id, Layer, Measurement, Network, Problem, ProblemKind, Rounding, Site, Topic};

/// A problem whose size is known, so that its title can state it.
struct Measured {
    text: Text,
    kind: ProblemKind,
    layer: Option<Layer>,
    size: f64,
}

impl Message for Measured {
    fn write(&self, terms: &Terms) -> Text {
        let title = self.kind.title;
        let size = terms.format.fine(self.size);
        self.text.clone().titled(match (self.kind.topic, self.layer) {
            (Topic::Overlap, _) => format!("{title} by {size}"),
            (_, Some(Layer::Profile)) => format!("{title} ({} difference of {size})", terms.words.height),
            _ => format!("{title} (difference of {size})"),
        })
    }
}

fn text_of(problem: &Problem) -> Text {
    Text { headline: problem.headline.clone(), ..Text::new(&problem.found, &problem.advice) }
}

impl<'a> Check<'a> {
    /// Reports every problem on a topic.
    pub fn report_problems(&mut self, topic: Topic) {
        for problem in self.problems_on(topic) {
            self.report_problem(problem, text_of(problem));
        }
    }

    /// Reports the problems on a topic that only LandXML has. A problem that has a size is reported only if the size
    /// exceeds both `limit` and what the file's rounding can cause there.
    pub fn report_landxml_problems(&mut self, topic: Topic, limit: f64) {
        let network = self.network;
        if network.is_landxml() && !network.alignments.is_empty() {
            self.applies();
        }
        let mut roundings = FxHashMap::default();
        for problem in self.problems_on(topic) {
            let Some(Measurement { found: size, .. }) = problem.values else {
                self.report_problem(problem, text_of(problem));
                continue;
            };
            if size > limit && gap_by_rounding(network, problem, &mut roundings).is_none_or(|most| size > most) {
                let layer = problem.place.map(|site| site.layer);
                let message = Measured { text: text_of(problem), kind: problem.kind, layer, size };
                self.report_problem(problem, message).measured(size, limit).is_systematic = false;
            }
        }
    }

    fn problems_on(&self, topic: Topic) -> impl Iterator<Item = &'a Problem> + use<'a> {
        self.network.problems.iter().filter(move |problem| problem.kind.topic == topic)
    }

    fn report_problem(&mut self, problem: &Problem, message: impl Message) -> &mut Observation {
        let concerns_only_file = problem.kind.consequence == Consequence::IrregularFile
            || problem.kind.topic == Topic::Encoding
            || is_in_redundant_geometry(self.network, problem);
        let finding = self.report(problem.entity, message).systematic(problem.kind.title);
        finding.severity = match problem.kind.consequence {
            Consequence::WrongLine => Severity::Error,
            Consequence::DoubtfulLine | Consequence::IrregularFile => Severity::Warning,
            Consequence::Remark => Severity::Note,
        };
        if concerns_only_file {
            finding.aspect = Aspect::File;
        }
        finding.line = problem.line;
        finding.alignment = finding.alignment.or(problem.alignment);
        if let Some(Site { layer, span }) = problem.place {
            finding.at_each(layer, [span].into_iter().chain(problem.recurrences.iter().copied()));
        }
        if let Some(Measurement { found, expected }) = problem.values {
            finding.measured(found, expected);
        }
        finding
    }
}

/// Whether the problem is in a segment of the geometry, while a complete layout describes the same layer.
fn is_in_redundant_geometry(network: &Network, problem: &Problem) -> bool {
    let alignment = problem.alignment.and_then(|id| network.alignment(id));
    let Some((alignment, Site { layer, .. })) = alignment.zip(problem.place) else { return false };
    let holds_entity = |curves: &Curves| problem.entity.is_some_and(|id| curves.has_segment(layer, id));
    alignment.layout.is_whole(layer) && alignment.shapes.iter().chain([&alignment.geometry]).any(holds_entity)
}

/// By how much rounding can make an element miss its End, at the end of the problem's place in plan.
/// `roundings` keeps each plan's rounding.
fn gap_by_rounding(network: &Network, problem: &Problem, roundings: &mut FxHashMap<Id, Rounding>) -> Option<f64> {
    let end = problem.place.filter(|site| site.layer == Layer::Plan)?.span.to;
    let plan = network.alignment(problem.alignment?)?.preferred.plan.as_ref()?;
    let rounding = roundings.entry(plan.id).or_insert_with(|| network.plan_rounding(plan));
    Some(rounding.after(plan.index_before(end)?).end_miss)
}
