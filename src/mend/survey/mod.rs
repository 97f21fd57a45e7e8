//! A pass over the whole source. It finds what a repair must know of the records that loading skips: who uses the
//! geometry, and what an upgrade of the schema must change.

mod dependents;

use std::ops::Range;
use std::rc::Rc;

pub use dependents::{Dependent, Dependents, Position, Role, Usage};
use rustc_hash::FxHashMap;

use super::respelling::{self, Need};
use super::splice::Splice;
use crate::Error;
use crate::ifc::{File, Kind};
use crate::input::Consumer;
use crate::model::Id;
use crate::step::{Statement, Statements, references};

/// A number this far above its record's is taken for text, such as a serial number in a name.
const FAR: Id = 1 << 24;
const FILTER_BITS: usize = 1 << 20;

/// Whether a record is there only for those that refer to it.
pub fn is_resource(kind: Kind) -> bool {
    (Kind::CompositeCurve as u8..=Kind::ShapeRepresentation as u8).contains(&(kind as u8))
}

/// Where a kept record stands in the text.
pub struct Extent {
    /// Its start, or that of the blanks before it if no comment stands among them.
    pub with_line_end: u64,
    pub end: u64,
}

#[derive(Default)]
pub struct Survey {
    statements: Statements,
    /// A bit for the low bits of each kept id, which spares most references a look-up.
    filter: Vec<u64>,
    pub places: FxHashMap<Id, Extent>,
    /// How often each kept resource is referred to.
    pub uses: FxHashMap<Id, i64>,
    /// Of all records and all references, also those that lead nowhere.
    pub highest_id: Id,
    /// It is collected in `found`, and shared once the pass has ended.
    pub dependents: Rc<Dependents>,
    found: Dependents,
    /// The edits that the upgrade makes in records that are not kept.
    pub upgrades: Vec<Splice>,
    /// The first such record that stops the upgrade, and why.
    pub obstacle: Option<String>,
    pub schema: Option<Range<u64>>,
    /// Where new records go.
    pub data_end: u64,
    pub line_end: &'static [u8],
}

impl Survey {
    /// Takes the text of the file that `file` was read from.
    pub fn of<'a>(&'a mut self, file: &'a File) -> impl Consumer {
        Surveyor { survey: self, file }
    }

    fn may_be_kept(&self, id: Id) -> bool {
        self.filter[id as usize % FILTER_BITS / 64] >> (id % 64) & 1 != 0
    }

    fn take(&mut self, file: &File, statement: &Statement) {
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
        let is_kept =
            self.may_be_kept(id) && file.store.get(id).is_some_and(|record| record.offset == start && !record.abridged);
        if is_kept {
            let blanks = if statement.lead.contains(&b'/') { 0 } else { statement.lead.len() };
            self.places.insert(id, Extent { with_line_end: start - blanks as u64, end });
        }
        self.note_references(file, id, statement);
        if !is_kept && respelling::may_concern(statement.initials) {
            self.note_upgrade(id, statement, end);
        }
    }

    fn note_references(&mut self, file: &File, id: Id, statement: &Statement) {
        let mut uses_resource = false;
        statement.possible_references(|other| {
            self.highest_id = self.highest_id.max(if other < id + FAR { other } else { 0 });
            uses_resource = uses_resource || self.may_be_kept(other) && file.kind(other).is_some_and(is_resource);
        });
        if !uses_resource && !dependents::may_depend_on_curve(statement.initials) {
            return;
        }
        let name = statement.name();
        let attributes = statement.unwrapped();
        let is_understood = self.found.take_geometry(id, &name, &attributes);
        if !uses_resource {
            return;
        }
        references(&attributes, &mut |_, other| {
            if file.kind(other).is_some_and(is_resource) {
                *self.uses.entry(other).or_default() += 1;
            }
        });
        if !is_understood {
            self.found.take_user(file, id, &name, &attributes);
        }
    }

    /// `end` is the offset of the statement's end in the file.
    fn note_upgrade(&mut self, id: Id, statement: &Statement, end: u64) {
        let name = statement.name();
        let attributes = statement.attributes();
        let origin = end - attributes.len() as u64;
        match respelling::need(&name, attributes) {
            Need::Edits(edits) => self.upgrades.extend(edits.into_iter().map(|edit| Splice {
                range: origin + edit.range.start as u64..origin + edit.range.end as u64,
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

impl Surveyor<'_> {
    fn pass(&mut self, bytes: &[u8], is_last: bool) {
        let mut statements = std::mem::take(&mut self.survey.statements);
        statements.feed(bytes, is_last, |statement| self.survey.take(self.file, statement));
        self.survey.statements = statements;
    }
}

impl Consumer for Surveyor<'_> {
    fn open(&mut self, _: &[u8], line_end: &'static [u8]) {
        self.survey.line_end = line_end;
        self.survey.filter = vec![0; FILTER_BITS / 64];
        self.file.store.tags().for_each(|(id, _)| self.survey.filter[id as usize % FILTER_BITS / 64] |= 1 << (id % 64));
    }

    fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.pass(bytes, false);
        Ok(())
    }

    fn end(&mut self) -> Result<(), Error> {
        self.pass(&[], true);
        let mut dependents = std::mem::take(&mut self.survey.found);
        dependents.finish(self.file);
        self.survey.dependents = Rc::new(dependents);
        let is_met = |(id, _): (Id, u8)| {
            self.survey.places.contains_key(&id) || self.file.store.get(id).is_some_and(|record| record.abridged)
        };
        match self.file.store.tags().all(is_met) {
            true => Ok(()),
            false => Err(Error::new("The file has changed since it was read. Open it again.")),
        }
    }
}
