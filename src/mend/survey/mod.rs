//! What mending must know of the records that loading passes over: who uses the geometry, and what an upgrade meets.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::splice::Splice;
use super::upgrade::{self, Need};
use crate::Error;
use crate::ifc::{File, Kind};
use crate::input::Consumer;
use crate::model::Id;
use crate::step::{Statement, Statements, parse_attributes, references};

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
    /// For each curve that something refers to by a parameter, the largest.
    pub parameters: FxHashMap<Id, f64>,
    /// The edits that the upgrade makes in records that are not kept, and the first record that stops it.
    pub upgrades: Vec<Splice>,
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
        let (start, end) = (statement.offset, statement.offset + statement.text.len() as u64);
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
            self.may_be_kept(id) && file.store.get(id).is_some_and(|own| own.offset == start && !own.abridged);
        if is_kept {
            let blanks = if statement.lead.contains(&b'/') { 0 } else { statement.lead.len() };
            self.places.insert(id, Extent { with_line_end: start - blanks as u64, end });
        }
        let mut uses_resource = false;
        statement.possible_references(|other| {
            self.highest_id = self.highest_id.max(if other < id + FAR { other } else { 0 });
            uses_resource = uses_resource || self.may_be_kept(other) && file.kind(other).is_some_and(is_resource);
        });
        if uses_resource {
            let attributes = statement.unwrapped();
            references(&attributes, &mut |_, other| {
                if file.kind(other).is_some_and(is_resource) {
                    *self.uses.entry(other).or_default() += 1;
                }
            });
            self.note_parameters(&statement.name(), &attributes);
        }
        if !is_kept && upgrade::may_concern(statement.initials) {
            let (name, attributes) = (statement.name(), statement.attributes());
            let origin = end - attributes.len() as u64;
            match upgrade::need(&name, attributes) {
                Need::Edits(edits) => self.upgrades.extend(edits.into_iter().map(|(span, text)| Splice {
                    range: origin + span.start as u64..origin + span.end as u64,
                    bytes: text.into_bytes(),
                })),
                Need::Stop(why) => {
                    self.obstacle = self.obstacle.take().or_else(|| Some(upgrade::obstacle(id, &name, why)))
                }
            }
        }
    }

    fn note_parameters(&mut self, name: &[u8], attributes: &[u8]) {
        let (curve, indices) = match name {
            b"IFCPOINTBYDISTANCEEXPRESSION" => (4, 0..1),
            b"IFCPOINTONCURVE" => (0, 1..2),
            b"IFCTRIMMEDCURVE" => (0, 1..3),
            b"IFCSWEPTDISKSOLID" => (0, 3..5),
            _ if upgrade::SWEEPS.contains(&name) => (2, 3..5),
            _ => return,
        };
        let Some(values) = parse_attributes(attributes).ok().filter(|own| own.len() > curve.max(indices.end - 1))
        else {
            return;
        };
        let stated = values[indices].iter().flat_map(|own| own.list().unwrap_or(std::slice::from_ref(own)));
        let parameters =
            stated.filter(|own| !own.has_type("IfcLengthMeasure") && !own.has_type("IfcNonNegativeLengthMeasure"));
        if let Some((curve, most)) =
            values[curve].reference().zip(parameters.filter_map(|own| own.number()).reduce(f64::max))
        {
            let known = self.parameters.entry(curve).or_default();
            *known = known.max(most);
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
        (self.survey.line_end, self.survey.filter) = (line_end, vec![0; FILTER_BITS / 64]);
        self.file.store.tags().for_each(|(id, _)| self.survey.filter[id as usize % FILTER_BITS / 64] |= 1 << (id % 64));
    }

    fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.pass(bytes, false);
        Ok(())
    }

    fn end(&mut self) -> Result<(), Error> {
        self.pass(&[], true);
        let is_met = |(id, _): (Id, u8)| {
            self.survey.places.contains_key(&id) || self.file.store.get(id).is_some_and(|own| own.abridged)
        };
        match self.file.store.tags().all(is_met) {
            true => Ok(()),
            false => Err(Error::new("The file has changed since it was read. Open it again.")),
        }
    }
}
