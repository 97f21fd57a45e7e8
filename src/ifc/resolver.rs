//! The state that reading alignments shares: units, what was built already, and what went wrong.

use glam::DAffine3;
use rustc_hash::FxHashMap;

use super::units::Units;
use super::{Entity, File, Result};
use crate::format::Format;
use crate::model::{Curves, Id, Layer, Problem, ProblemKind, Segment, Site};

pub struct Resolver<'a> {
    pub file: &'a File,
    pub units: Units,
    pub format: Format,
    pub problems: Vec<Problem>,
    /// The alignment being read, which problems are put down to.
    pub alignment: Option<Id>,
    /// Each curve is built once, however many alignments rest on it.
    pub curves: FxHashMap<Id, Curves>,
    /// The distance of each corner of a polyline, repeated points included, since its parameter counts them.
    pub corners: FxHashMap<Id, Vec<f64>>,
    pub placements: FxHashMap<Id, DAffine3>,
    pub facility_speeds: FxHashMap<Id, Option<f64>>,
    /// The curves and placements being built, outermost first.
    open: Vec<Id>,
}

impl<'a> Resolver<'a> {
    pub fn new(file: &'a File, mut problems: Vec<Problem>) -> Self {
        let units = Units::read(file, &mut problems);
        let (format, curves, placements) = (Format::of_file(&units.length), Default::default(), Default::default());
        Self {
            file,
            units,
            format,
            problems,
            alignment: None,
            curves,
            corners: FxHashMap::default(),
            placements,
            facility_speeds: FxHashMap::default(),
            open: Vec::new(),
        }
    }

    pub fn entity(&self, id: Id) -> Result<Entity<'a>> {
        Entity::read(&self.file.store, id)
    }

    /// Metres in the file's length unit.
    pub fn scale(&self) -> f64 {
        self.units.length.metres
    }

    pub fn report(&mut self, problem: Problem) {
        self.problems.push(Problem { alignment: problem.alignment.or(self.alignment), ..problem });
    }

    /// Reports something about a record. `what` continues a sentence that starts with the record's name.
    pub fn remark(&mut self, kind: ProblemKind, id: Id, what: &str) {
        self.report(Problem::new(kind, id, format!("{} {what}.", self.file.describe(id))));
    }

    pub fn report_at<C>(&mut self, problem: Problem, layer: Layer, segment: &Segment<C>) {
        self.report(Problem { place: Some(Site::new(layer, segment.start, segment.end())), ..problem });
    }

    /// The value, or None with the problem reported: a bad record costs only itself.
    pub fn ok<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|problem| self.report(*problem)).ok()
    }

    /// Guards against cycles and endless chains. Pair it with `leave`.
    pub fn enter(&mut self, entity: &Entity, limit: usize) -> Result<()> {
        if let Some(first) = self.open.iter().position(|&id| id == entity.id) {
            let ring: Vec<String> = self.open[first..].iter().chain([&entity.id]).map(|id| format!("#{id}")).collect();
            return Err(entity.broken(&format!("is part of a cycle: {}", ring.join(" → "))));
        }
        if self.open.iter().filter(|&&id| self.file.is(id, entity.kind)).count() >= limit {
            return Err(entity.broken(&format!("lies under more than {limit} others of its kind, which is the limit")));
        }
        self.open.push(entity.id);
        Ok(())
    }

    pub fn leave(&mut self) {
        self.open.pop();
    }
}
