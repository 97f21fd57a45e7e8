//! The state that all steps of reading alignments share: the units, caches of what is built, and the problems found.

use glam::DAffine3;
use rustc_hash::FxHashMap;

use super::units::Units;
use super::{Entity, File, Result};
use crate::format::Format;
use crate::model::{Curves, Id, Layer, Problem, ProblemKind, Segment, Site};

/// The texts of a problem with a record.
pub struct Explanation<'a> {
    /// What is wrong, in a few words.
    pub title: &'a str,
    /// It continues a sentence that starts with the record's name, and has no full stop.
    pub what: &'a str,
    /// Whole sentences on what was done about it and what the user should do.
    pub advice: &'a str,
}

pub struct Resolver<'a> {
    pub file: &'a File,
    pub units: Units,
    pub format: Format,
    pub problems: Vec<Problem>,
    /// The alignment being read, to which reported problems are assigned.
    pub alignment: Option<Id>,
    /// Each curve is built once, however many alignments use it.
    pub curves: FxHashMap<Id, Curves>,
    /// The distance of each corner of a polyline, repeated points included, since its parameter counts them.
    pub corners: FxHashMap<Id, Vec<f64>>,
    pub placements: FxHashMap<Id, DAffine3>,
    pub facility_speeds: FxHashMap<Id, Option<f64>>,
    /// The curves and placements being built, outermost first.
    in_progress: Vec<Id>,
}

impl<'a> Resolver<'a> {
    pub fn new(file: &'a File, mut problems: Vec<Problem>) -> Self {
        let units = Units::read(file, &mut problems);
        let format = Format::of_file(&units.length);
        Self {
            file,
            units,
            format,
            problems,
            alignment: None,
            curves: FxHashMap::default(),
            corners: FxHashMap::default(),
            placements: FxHashMap::default(),
            facility_speeds: FxHashMap::default(),
            in_progress: Vec::new(),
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

    /// A problem with a record. `what` continues a sentence that starts with the record's name, and has no full stop.
    pub fn problem_with(&self, kind: ProblemKind, id: Id, what: &str) -> Problem {
        Problem::new(kind, id, format!("{} {what}.", self.file.describe(id)))
    }

    /// Reports a problem with a record. See `problem_with` for `what`. `advice` is whole sentences on what was done
    /// about it and what the user should do.
    pub fn advise(&mut self, kind: ProblemKind, id: Id, what: &str, advice: &str) {
        self.report(self.problem_with(kind, id, what).advising(advice));
    }

    /// As `advise`, with a title that is more specific than that of the kind.
    pub fn explain(&mut self, kind: ProblemKind, id: Id, Explanation { title, what, advice }: Explanation) {
        self.report(self.problem_with(kind, id, what).advising(advice).titled(title));
    }

    /// Runs `read` and discards the problems that it reports.
    pub fn silently<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let count = self.problems.len();
        let result = read(self);
        self.problems.truncate(count);
        result
    }

    /// Reports a problem that is located on a segment.
    pub fn report_at<C>(&mut self, problem: Problem, layer: Layer, segment: &Segment<C>) {
        self.report(Problem { place: Some(Site::new(layer, segment.start, segment.end())), ..problem });
    }

    /// The value, or None with the problem reported: reading goes on after a bad record.
    pub fn ok<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|problem| self.report(*problem)).ok()
    }

    /// Guards against cycles and endless chains. Pair it with `leave`.
    pub fn enter(&mut self, entity: &Entity, limit: usize) -> Result<()> {
        if let Some(first) = self.in_progress.iter().position(|&id| id == entity.id) {
            let cycle: Vec<String> =
                self.in_progress[first..].iter().chain([&entity.id]).map(|id| format!("#{id}")).collect();
            return Err(entity.broken("circular reference", &format!("refers back to itself: {}", cycle.join(" → "))));
        }
        if self.in_progress.iter().filter(|&&id| self.file.is(id, entity.kind)).count() >= limit {
            let what = format!("is in a chain of more than {limit} records of its type, which is the limit");
            return Err(entity.broken("too many levels of references", &what));
        }
        self.in_progress.push(entity.id);
        Ok(())
    }

    pub fn leave(&mut self) {
        self.in_progress.pop();
    }
}
