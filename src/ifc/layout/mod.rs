//! Reads the horizontal, vertical and cant layouts, in two steps.
//!
//! First the parameters of each segment, its design, are read into a `Draft` that is the same for every schema. Then
//! curves are built from the draft. In between, the angle unit and the origin of the distances may be corrected.

mod angles;
mod cant;
mod current;
mod horizontal;
mod legacy;
mod vertical;

use glam::DVec2;

use super::resolver::Resolver;
use super::wording::{CORRECT_OR_EXPORT, segment_name};
use super::{Entity, Kind, Result};
use crate::model::{Consequence, Form, Id, Layer, Problem, ProblemKind, REACH, Rails, Segment, Topic};

pub use horizontal::NamedCant;

const SLIGHTLY_NEGATIVE: ProblemKind =
    Topic::Segment.kind(Consequence::IrregularFile, "Segment has a slightly negative length");

/// Lengths are in metres.
#[derive(Clone, Copy)]
pub struct HorizontalDesign {
    point: DVec2,
    /// As the file has it, since the unit may turn out to be another than the declared one.
    direction: f64,
    /// At the start and at the end.
    curvatures: [f64; 2],
    gravity_height: Option<f64>,
}

#[derive(Clone, Copy)]
pub struct VerticalDesign {
    height: f64,
    /// At the start and at the end.
    gradients: [f64; 2],
    radius: Option<f64>,
}

/// The heights of the rails at the start and at the end.
#[derive(Clone, Copy)]
pub struct CantDesign {
    first: Rails,
    last: Rails,
}

/// A layout as the file states it, whatever the schema.
pub struct Draft<D> {
    pub id: Id,
    pub segments: Vec<Segment<D>>,
    pending_problems: Vec<PendingProblem>,
    /// A horizontal's start station before the final schema, or a cant's rail head distance.
    measure: Option<f64>,
}

impl Draft<HorizontalDesign> {
    /// The start station, which a horizontal could state before the final schema.
    pub fn start_station(&self) -> Option<f64> {
        self.measure
    }
}

/// A problem with a segment of a draft. It is reported later, when the segment's distances are final.
struct PendingProblem {
    segment_index: usize,
    problem: Problem,
}

/// Reads one record into a segment that already has its ids. If it fails, the fields that it has set by then are kept.
type ReadDesign<'a, D> = fn(&Resolver<'a>, &Entity<'a>, &mut Segment<D>) -> Result<()>;

impl<'a> Resolver<'a> {
    pub fn horizontal_draft(&mut self, layout: &Entity<'a>) -> Draft<HorizontalDesign> {
        self.draft(layout, Layer::Plan, current::horizontal, legacy::horizontal)
    }

    pub fn vertical_draft(&mut self, layout: &Entity<'a>) -> Draft<VerticalDesign> {
        self.draft(layout, Layer::Profile, current::vertical, legacy::vertical)
    }

    pub fn cant_draft(&mut self, layout: &Entity<'a>) -> Draft<CantDesign> {
        self.draft(layout, Layer::Cant, current::cant, legacy::cant)
    }

    fn draft<D>(
        &mut self,
        layout: &Entity<'a>,
        layer: Layer,
        current: ReadDesign<'a, D>,
        legacy: ReadDesign<'a, D>,
    ) -> Draft<D> {
        // Its index differs between schemas, but it is the only number among a layout's attributes.
        let measure = layout.values.iter().find_map(|value| value.number()).map(|number| number * self.scale());
        let measure = measure.filter(|measure| measure.abs() < 1e9);
        let mut draft = Draft { id: layout.id, segments: Vec::new(), pending_problems: Vec::new(), measure };
        let read = if layout.kind.layer().is_some() { current } else { legacy };
        for (owner, design) in self.designs(layout, layer) {
            let start = draft.segments.last().map_or(0.0, Segment::end);
            let mut segment = Segment::new(owner, Form::Unknown, start, 0.0, None);
            let outcome = design.and_then(|design| {
                segment.id = design.id;
                read(self, &design, &mut segment)
            });
            if let Err(problem) = outcome {
                // Its type is read after its length, so without one the length is in doubt too.
                segment.is_doubtful = segment.form == Form::Unknown;
                draft.pending_problems.push(PendingProblem { segment_index: draft.segments.len(), problem: *problem });
            }
            if segment.length < 0.0 {
                let what = format!("has a length of {}, which is read as 0", self.format.fine(segment.length));
                let problem = self.problem_with(SLIGHTLY_NEGATIVE, segment.id, &what).advising("Set the length to 0.");
                draft.pending_problems.push(PendingProblem { segment_index: draft.segments.len(), problem });
                segment.length = 0.0;
            }
            draft.segments.push(segment);
        }
        draft
    }

    /// For each segment of a layout: the object, and the record that holds its parameters.
    fn designs(&self, layout: &Entity<'a>, layer: Layer) -> Vec<(Id, Result<Entity<'a>>)> {
        // IFC 4.3 nests the segments. Earlier schemas have them in the only list among a layout's attributes.
        let listed = (0..layout.values.len()).find(|&index| layout.get(index).list().is_some());
        let listed = listed.map(|index| layout.ids(index)).unwrap_or_default();
        let nested = self.file.graph.nested.of(layout.id);
        let members: Vec<(Id, Id)> = match nested {
            [] => listed.into_iter().map(|id| (layout.id, id)).collect(),
            _ => nested.iter().map(|link| (link.relation, link.target)).collect(),
        };
        // The record that lists a missing segment is parsed only once, since all its segments may be missing.
        let mut lister: Option<Entity> = None;
        let mut designs = Vec::with_capacity(members.len());
        for (relation, id) in members {
            let member = match self.file.kind(id) {
                Some(Kind::Referent) => continue,
                Some(_) => self.entity(id),
                None => {
                    lister = lister.filter(|known| known.id == relation).or_else(|| self.file.entity(relation));
                    lister.as_ref().unwrap_or(layout).follow(id, "list of segments", &[])
                }
            };
            let design = member.and_then(|member| match member.kind {
                Kind::AlignmentSegment => member.link(7, "DesignParameters", &[Kind::design(layer)]),
                kind if kind == Kind::design(layer) || layout.kind.layer().is_none() => Ok(member),
                _ => Err(member
                    .broken("not a segment", &format!("is nested in {}, but is not a segment", layout.describe()))),
            });
            designs.push((id, design));
        }
        designs
    }

    /// Reports why segments have no design, once their distances are final.
    fn report_pending_problems<D>(&mut self, draft: &mut Draft<D>, layer: Layer) {
        for PendingProblem { segment_index, mut problem } in std::mem::take(&mut draft.pending_problems) {
            let segment = &draft.segments[segment_index];
            let is_length_unknown = segment.length == 0.0 && segment.is_doubtful;
            let has_more = draft.segments.last().is_some_and(|last| last.end() > segment.start);
            if layer == Layer::Plan && is_length_unknown && has_more {
                const CONSEQUENCE: &str = "Its length is missing from all distances and stations after it.";
                problem.advice = match problem.advice.as_str() {
                    "" => CONSEQUENCE.to_owned(),
                    advice => format!("{advice} {CONSEQUENCE}"),
                };
            }
            self.report_at(problem, layer, segment);
        }
    }

    /// The problem of a segment whose parameters contradict each other. `what` continues a sentence that starts with
    /// the segment's name, and has no full stop.
    fn contradiction<C>(&self, segment: &Segment<C>, what: &str) -> Problem {
        let found = format!("The {} #{} {what}.", segment_name(segment.form, self.format.words()), segment.id);
        Problem::new(ProblemKind::CONTRADICTION, segment.id, found)
    }

    /// Reports a problem from `contradiction`, and marks the segment as doubtful.
    fn report_contradiction<C>(&mut self, problem: Problem, layer: Layer, segment: &mut Segment<C>) {
        segment.is_doubtful = true;
        self.report_at(problem, layer, segment);
    }

    fn report_unevaluable<C>(&mut self, layer: Layer, segment: &Segment<C>, why: &str) {
        let name = segment_name(segment.form, self.format.words());
        let found = format!("The {name} #{} cannot be evaluated: {why}.", segment.id);
        let problem = Problem::new(ProblemKind::UNEVALUABLE, segment.id, found).advising(CORRECT_OR_EXPORT);
        self.report_at(problem, layer, segment);
    }

    /// A segment's length in metres. It may be a little below zero.
    fn segment_length(&self, design: &Entity, index: usize, name: &str) -> Result<f64> {
        match design.number(index, name)? * self.scale() {
            // What is left when a program subtracts two equal distances.
            length if (-1e-9..=0.0).contains(&length) => Ok(0.0),
            length if length < -REACH => {
                Err(design.unevaluable(&format!("its length, {}, is negative", self.format.fine(length))))
            }
            length if length > 1e8 => Err(design.unevaluable("its length is more than 100,000 km")),
            length => Ok(length),
        }
    }

    /// Zero for a radius that is unset, zero or too large to mean anything but a straight.
    fn curvature(&self, design: &Entity, index: usize, name: &str) -> Result<f64> {
        let radius = design.constant(index, name)?.unwrap_or(0.0) * self.scale();
        Ok(if radius == 0.0 || radius.abs() > 1e14 { 0.0 } else { 1.0 / radius })
    }
}
