//! The horizontal, vertical and cant layouts: read as designs first, then built into curves.

mod angles;
mod cant;
mod current;
mod horizontal;
mod legacy;
mod vertical;

use glam::DVec2;

use super::resolver::Resolver;
use super::{Entity, Kind, Result};
use crate::model::{Consequence, Form, Layer, Problem, ProblemKind, REACH, Segment, Topic};
use crate::model::{Id, Measurement, Rails};

const SLIVER: ProblemKind = Topic::Segment.kind(Consequence::IrregularFile, "A segment's length is a hair below zero");

/// Lengths are in metres.
#[derive(Clone, Copy)]
pub struct HorizontalDesign {
    point: DVec2,
    /// As the file has it, since the unit may turn out to be another than the declared one.
    direction: f64,
    curvatures: [f64; 2],
    gravity_height: Option<f64>,
}

#[derive(Clone, Copy)]
pub struct VerticalDesign {
    height: f64,
    gradients: [f64; 2],
    radius: Option<f64>,
}

/// The left and the right rail.
#[derive(Clone, Copy)]
pub struct CantDesign {
    first: Rails,
    last: Rails,
}

/// A layout as the file states it, whatever the schema.
pub struct Draft<D> {
    pub id: Id,
    pub segments: Vec<Segment<D>>,
    /// Why the segment at an index has no design.
    faults: Vec<(usize, Problem)>,
    /// A horizontal's start station before the final schema, or a cant's rail head distance.
    pub measure: Option<f64>,
}

/// Reads one record into a segment that already has its ids. What it set before failing stays.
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
        // Whichever schema: the one number among a layout's own attributes, and the one list.
        let measure = layout.values.iter().find_map(|value| value.number()).map(|number| number * self.scale());
        let measure = measure.filter(|measure| measure.abs() < 1e9);
        let mut draft = Draft { id: layout.id, segments: Vec::new(), faults: Vec::new(), measure };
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
                draft.faults.push((draft.segments.len(), *problem));
            }
            if segment.length < 0.0 {
                let what = format!(
                    "has a length of {}, and is read as having none. Make it 0",
                    self.format.fine(segment.length)
                );
                segment.length = 0.0;
                draft.faults.push((
                    draft.segments.len(),
                    Problem::new(SLIVER, segment.id, format!("{} {what}.", self.file.describe(segment.id))),
                ));
            }
            draft.segments.push(segment);
        }
        draft
    }

    /// For each segment of a layout: the object, and the record that holds its parameters.
    fn designs(&self, layout: &Entity<'a>, layer: Layer) -> Vec<(Id, Result<Entity<'a>>)> {
        let listed = (0..layout.values.len()).find(|&index| layout.get(index).list().is_some());
        let listed = listed.map(|index| layout.ids(index)).unwrap_or_default();
        let nested = self.file.graph.nested.of(layout.id);
        let members: Vec<(Id, Id)> = match nested {
            [] => listed.into_iter().map(|id| (layout.id, id)).collect(),
            _ => nested.iter().map(|link| (link.relation, link.target)).collect(),
        };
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
                _ => Err(member.broken(&format!("is no segment, yet {} nests it", layout.describe()))),
            });
            designs.push((id, design));
        }
        designs
    }

    /// Reports why segments have no design, once their distances are final.
    fn report_faults<D>(&mut self, draft: &mut Draft<D>, layer: Layer) {
        for (index, mut problem) in std::mem::take(&mut draft.faults) {
            let has_more = draft.segments.last().is_some_and(|last| last.end() > draft.segments[index].start);
            if layer == Layer::Plan
                && draft.segments[index].length == 0.0
                && draft.segments[index].is_doubtful
                && has_more
            {
                problem.found += " Distances and stations after it lack its length.";
            }
            self.report_at(problem, layer, &draft.segments[index]);
        }
    }

    /// Reports parameters that contradict each other. `what` follows the segment's name.
    fn contradiction<C>(&mut self, layer: Layer, segment: &mut Segment<C>, what: &str, values: Option<(f64, f64)>) {
        segment.is_doubtful = true;
        let message = format!("The {} #{} {what}", segment.form.noun(), segment.id);
        self.report_at(
            Problem {
                values: values.map(|(found, expected)| Measurement { found, expected }),
                ..Problem::new(ProblemKind::CONTRADICTION, segment.id, message)
            },
            layer,
            segment,
        );
    }

    fn unevaluable<C>(&mut self, layer: Layer, segment: &Segment<C>, why: &str) {
        let message = format!("The {} #{} cannot be evaluated: {why}.", segment.form.noun(), segment.id);
        self.report_at(Problem::new(ProblemKind::UNEVALUABLE, segment.id, message), layer, segment);
    }

    /// A segment's length in metres. It may be a little below zero.
    fn extent(&self, design: &Entity, index: usize, name: &str) -> Result<f64> {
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
