//! Reads the whole text of the original file once more, before a repair is planned. Loading stores only the records
//! that the alignments need, which are the *kept* records. A *resource* is a kept record of geometry, such as a point
//! or a curve, which may be removed once nothing refers to it.
//!
//! The survey finds where each kept record stands in the text, how often each resource is referred to, which records
//! depend on the alignments' curves, and what an upgrade of the schema must change in the records that are not kept.

mod dependents;
mod id_filter;

use std::ops::Range;
use std::rc::Rc;

pub use dependents::{Dependent, Dependents, Position, Role, Usage};
use id_filter::IdFilter;
use rustc_hash::FxHashMap;

use super::respelling::{self, Need};
use super::splice::Splice;
use crate::Error;
use crate::ifc::{File, Kind};
use crate::input::Consumer;
use crate::model::Id;
use crate::step::{Statement, Statements, references};

/// The quick scan for references also finds text such as "#20240101123456" in a name. A number that exceeds its own
/// record's by this much is taken for such text, so that new records do not get absurdly high numbers.
const LONGEST_FORWARD_REFERENCE: Id = 1 << 24;

/// Whether a record has no purpose unless another refers to it. `Kind` lists these kinds in one run: curves, points,
/// placements and shape representations.
pub fn is_resource(kind: Kind) -> bool {
    (Kind::CompositeCurve as u8..=Kind::ShapeRepresentation as u8).contains(&(kind as u8))
}

/// Where a kept record stands in the text, as byte offsets.
pub struct Extent {
    /// Where to start deleting it. That includes the line break and the blanks before it, but never a comment.
    pub deletion_start: u64,
    pub end: u64,
}

#[derive(Default)]
pub struct Survey {
    /// Splits the text into statements, which are records and the keywords around them.
    statements: Statements,
    /// It spares most references a look-up among the kept records.
    kept_ids: IdFilter,
    /// For each kept record.
    pub extents: FxHashMap<Id, Extent>,
    /// How often each resource is referred to in the whole file.
    pub uses: FxHashMap<Id, i64>,
    /// The highest number of any record or reference, even a broken one. New records are numbered above it.
    pub highest_id: Id,
    /// It is empty until the whole file has been read.
    pub dependents: Rc<Dependents>,
    dependents_so_far: Dependents,
    /// The edits that the upgrade to IFC4X3_ADD2 makes in records that are not kept.
    pub upgrades: Vec<Splice>,
    /// The first such record that cannot be upgraded, and why, as the end of a sentence.
    pub obstacle: Option<String>,
    /// The bytes of the header's FILE_SCHEMA statement.
    pub schema: Option<Range<u64>>,
    /// The offset of the last ENDSEC, before which new records are inserted.
    pub data_end: u64,
    /// The line ending that the file uses.
    pub line_end: &'static [u8],
}

impl Survey {
    /// Returns a consumer for the text that `file` was loaded from. It fills in this survey.
    pub fn of<'a>(&'a mut self, file: &'a File) -> impl Consumer {
        Surveyor { survey: self, file }
    }

    fn note_statement(&mut self, file: &File, statement: &Statement) {
        let start = statement.offset;
        let end = start + statement.text.len() as u64;
        let Some(id) = statement.id else {
            match &statement.name()[..] {
                b"FILE_SCHEMA" => self.schema = Some(start..end),
                b"ENDSEC" => self.data_end = start,
                _ => {}
            }
            return;
        };
        self.highest_id = self.highest_id.max(id);
        // The offset tells apart two records with one number. Of an abridged record, only the beginning is stored.
        let is_kept = self.kept_ids.may_contain(id)
            && file.store.get(id).is_some_and(|record| record.offset == start && !record.abridged);
        if is_kept {
            let follows_comment = statement.lead.contains(&b'/');
            let blanks = if follows_comment { 0 } else { statement.lead.len() };
            self.extents.insert(id, Extent { deletion_start: start - blanks as u64, end });
        }
        self.note_references(file, id, statement);
        if !is_kept && respelling::may_need_upgrade(statement.initials) {
            self.note_upgrade(id, statement, end);
        }
    }

    /// Most records have nothing to do with an alignment, so a quick scan decides whether to parse one.
    fn note_references(&mut self, file: &File, id: Id, statement: &Statement) {
        let mut uses_resource = false;
        statement.possible_references(|other| {
            if other < id + LONGEST_FORWARD_REFERENCE {
                self.highest_id = self.highest_id.max(other);
            }
            uses_resource =
                uses_resource || self.kept_ids.may_contain(other) && file.kind(other).is_some_and(is_resource);
        });
        if !uses_resource && !dependents::may_depend_on_curve(statement.initials) {
            return;
        }
        let name = statement.name();
        let attributes = statement.unwrapped();
        let is_known_geometry = self.dependents_so_far.note_geometry(id, &name, &attributes);
        if !uses_resource {
            return;
        }
        references(&attributes, &mut |_, other| {
            if file.kind(other).is_some_and(is_resource) {
                *self.uses.entry(other).or_default() += 1;
            }
        });
        if !is_known_geometry {
            self.dependents_so_far.note_outside_user(file, id, &name, &attributes);
        }
    }

    /// `end` is the offset of the statement's end in the file.
    fn note_upgrade(&mut self, id: Id, statement: &Statement, end: u64) {
        let name = statement.name();
        let attributes = statement.attributes();
        let attributes_start = end - attributes.len() as u64;
        match respelling::need(&name, attributes) {
            Need::Edits(edits) => self.upgrades.extend(edits.into_iter().map(|edit| Splice {
                range: attributes_start + edit.range.start as u64..attributes_start + edit.range.end as u64,
                bytes: edit.text,
            })),
            Need::Stop(why) => {
                self.obstacle.get_or_insert_with(|| respelling::obstacle(id, &name, why));
            }
        }
    }
}

struct Surveyor<'a> {
    survey: &'a mut Survey,
    file: &'a File,
}

impl Consumer for Surveyor<'_> {
    fn open(&mut self, _byte_order_mark: &[u8], line_end: &'static [u8]) {
        self.survey.line_end = line_end;
        self.survey.kept_ids = IdFilter::of(self.file.store.tags().map(|(id, _)| id));
    }

    fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        // The splitter is taken out of the survey, so that the closure can borrow the rest of it.
        let mut statements = std::mem::take(&mut self.survey.statements);
        statements.feed(bytes, |statement| self.survey.note_statement(self.file, statement));
        self.survey.statements = statements;
        Ok(())
    }

    fn end(&mut self) -> Result<(), Error> {
        let statements = std::mem::take(&mut self.survey.statements);
        statements.finish(|statement| self.survey.note_statement(self.file, statement));
        let mut dependents = std::mem::take(&mut self.survey.dependents_so_far);
        dependents.finish(self.file);
        self.survey.dependents = Rc::new(dependents);

        // Each kept record must still be where loading found it, or the edits would damage the copy.
        let was_found = |(id, _): (Id, u8)| {
            self.survey.extents.contains_key(&id) || self.file.store.get(id).is_some_and(|record| record.abridged)
        };
        match self.file.store.tags().all(was_found) {
            true => Ok(()),
            false => Err(Error::new("The file has changed since it was read. Open it again.")),
        }
    }
}
