//! Collects the records that a repair changes, adds and removes. The original file (the *source*) is left as it is: the
//! patch is applied in memory to check the result, and as byte edits (*splices*) to write the repaired *copy*.
//!
//! Loading keeps only the records that the alignments need, and of an *abridged* one only the beginning. What the patch
//! must know of the whole file comes from the *survey*, a second pass over its text.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::splice::Splice;
use super::step::Step;
use super::survey::{Survey, is_resource};
use crate::ifc::{Evidence, File, Kind};
use crate::model::{Id, Network};
use crate::step::{Store, Value, attribute_spans, list, parse_attributes, references, take_word};
use crate::write::{Ref, Writer};

// Two numbers are the same if they differ by a share of their size, up to a limit, plus the noise around zero.
const RELATIVE_ROUNDING: f64 = 1e-9;
const LARGEST_ROUNDING: f64 = 1e-6;
const NOISE: f64 = 1e-13;

pub struct Patch<'a> {
    file: &'a File,
    /// Holds the added records, which are numbered on from the highest id of the source.
    pub writer: Writer,
    /// The new text of each changed record, from its entity name to its semicolon.
    replaced: FxHashMap<Id, Vec<u8>>,
    removed: FxHashSet<Id>,
    /// The unit of the repair that is in progress, such as rebuilding one curve. Changes are attributed to it, so that
    /// it can be left out if they prove harmful.
    pub step: Option<Step>,
    /// The last step that changed each record.
    pub last_steps: FxHashMap<Id, Step>,
}

impl<'a> Patch<'a> {
    pub fn new(network: &Network, Evidence { file, units, .. }: &'a Evidence, highest_id: Id) -> Self {
        let seed: String = network.alignments.iter().map(|alignment| alignment.global_id.as_str()).collect();
        let writer = Writer::new(highest_id + 1, units.length.metres, units.angle, &seed);
        Self {
            file,
            writer,
            replaced: FxHashMap::default(),
            removed: FxHashSet::default(),
            step: None,
            last_steps: FxHashMap::default(),
        }
    }

    /// A record's text before any change. None if loading did not keep the whole record.
    fn original(&self, id: Id) -> Option<&'a [u8]> {
        let record = self.file.store.get(id).filter(|record| !record.abridged)?;
        Some(&record.text[record.text.len() - record.attributes.len() - record.name.len()..])
    }

    /// A record as it now stands, from its name to its semicolon.
    pub fn text(&self, id: Id) -> Option<Cow<'_, [u8]>> {
        let added = || self.writer.records.get(usize::try_from(id.checked_sub(self.writer.first)?).ok()?);
        let known = self.replaced.get(&id).map(Vec::as_slice).or_else(|| self.original(id));
        known.map(Cow::Borrowed).or_else(|| added().map(|record| Cow::Owned(format!("{record};").into_bytes())))
    }

    pub fn kind(&self, id: Id) -> Option<Kind> {
        Some(Kind::of(take_word(&self.text(id)?).0))
    }

    /// The records that the attribute at `index` now refers to.
    pub fn references(&self, id: Id, index: usize) -> Vec<Id> {
        let mut found = Vec::new();
        references(&self.text(id).unwrap_or_default(), &mut |attribute, id| {
            found.extend((attribute == index).then_some(id))
        });
        found
    }

    /// Writes a record to the copy as it stands in memory. Units are corrected in memory before the patch is made, so
    /// the copy would otherwise keep their wrong declarations.
    pub fn write_from_memory(&mut self, id: Id) {
        self.replaced.extend(self.original(id).map(|text| (id, text.to_vec())));
    }

    pub fn replace(&mut self, id: Id, record: Vec<u8>) {
        self.replaced.insert(id, record);
        self.last_steps.extend(self.step.map(|step| (id, step)));
    }

    pub fn remove(&mut self, id: Id) {
        self.removed.insert(id);
        self.last_steps.extend(self.step.map(|step| (id, step)));
    }

    /// Sets an attribute unless it has that value already, and says whether it did. The others keep their spelling.
    pub fn set(&mut self, id: Id, index: usize, value: &str) -> bool {
        let has_value = self.text(id).is_some_and(|text| {
            let stated = attribute_spans(&text).get(index).map(|span| [b"(", &text[span.clone()], b");"].concat());
            stated.is_some_and(|stated| self.is_same(&stated, format!("({value});").as_bytes()))
        });
        !has_value && self.overwrite(id, index, value)
    }

    /// Sets a list of references unless it has these record numbers already, and says whether it did. `set` would leave
    /// a reference alone if its target equals the new one.
    pub fn set_references(&mut self, id: Id, index: usize, targets: &[Id]) -> bool {
        self.references(id, index) != targets && self.overwrite(id, index, &list(targets.iter().copied().map(Ref)))
    }

    pub fn set_reference(&mut self, id: Id, index: usize, target: Id) -> bool {
        self.references(id, index) != [target] && self.overwrite(id, index, &Ref(target).to_string())
    }

    /// Returns false if the record has no such attribute.
    fn overwrite(&mut self, id: Id, index: usize, value: &str) -> bool {
        let Some(mut text) = self.text(id).map(Cow::into_owned) else { return false };
        let Some(span) = attribute_spans(&text).get(index).cloned() else { return false };
        text.splice(span, value.bytes());
        self.replace(id, text);
        true
    }

    /// Whether two records say the same to within rounding, and so do all that they refer to.
    pub fn is_same(&self, a: &[u8], b: &[u8]) -> bool {
        let [(name, a), (other, b)] = [a, b].map(take_word);
        name.eq_ignore_ascii_case(other)
            && parse_attributes(a).ok().zip(parse_attributes(b).ok()).is_some_and(|(a, b)| self.are_same(&a, &b))
    }

    fn are_same(&self, a: &[Value], b: &[Value]) -> bool {
        let is_same = |pair: (&Value, &Value)| match pair {
            (Value::Number(a), Value::Number(b)) => {
                (a - b).abs() <= (RELATIVE_ROUNDING * a.abs()).min(LARGEST_ROUNDING) + NOISE
            }
            (Value::List(a), Value::List(b)) => self.are_same(a, b),
            (Value::Enum(a), Value::Enum(b)) => a.eq_ignore_ascii_case(b),
            (Value::Typed(name, a), Value::Typed(other, b)) => {
                name.eq_ignore_ascii_case(other) && self.are_same(std::slice::from_ref(a), std::slice::from_ref(b))
            }
            // A reference is followed only to an added record. Those form no cycle, so the recursion ends.
            (&Value::Reference(a), &Value::Reference(b)) if a != b && b >= self.writer.first => {
                self.text(a).zip(self.text(b)).is_some_and(|(a, b)| self.is_same(&a, &b))
            }
            (a, b) => a == b,
        };
        a.len() == b.len() && a.iter().zip(b).all(is_same)
    }

    fn added(&self) -> std::ops::Range<Id> {
        self.writer.first..self.writer.first + self.writer.records.len() as Id
    }

    /// The records that the copy has with another text than the source, or that only the copy has.
    fn written(&self) -> impl Iterator<Item = Id> {
        let changed = self.replaced.keys().copied().filter(|id| !self.added().contains(id));
        changed.chain(self.added()).filter(|id| !self.removed.contains(id))
    }

    /// Removes the geometry records, old or added, that nothing refers to after the changes. `survey` gives the number
    /// of references to each record in the source.
    pub fn remove_unused(&mut self, survey: &Survey) {
        let mut uses = survey.uses.clone();
        let mut candidates: Vec<Id> = self.added().collect();
        for id in self.replaced.keys().chain(&self.removed).copied().collect::<FxHashSet<Id>>() {
            references(self.original(id).unwrap_or_default(), &mut |_, target| {
                *uses.entry(target).or_default() -= 1;
                candidates.push(target);
            });
        }
        for id in self.written() {
            references(&self.text(id).unwrap_or_default(), &mut |_, target| *uses.entry(target).or_default() += 1);
        }
        while let Some(id) = candidates.pop() {
            let is_unused = uses.get(&id).is_none_or(|count| *count == 0) && self.kind(id).is_some_and(is_resource);
            if is_unused && self.removed.insert(id) {
                references(&self.text(id).unwrap_or_default(), &mut |_, target| {
                    *uses.entry(target).or_default() -= 1;
                    candidates.push(target);
                });
            }
        }
    }

    /// The records that loading has kept of the source, with the changes made.
    pub fn store(&self) -> Store {
        let mut store = self.file.store.clone();
        for id in self.written() {
            let text = self.text(id).unwrap_or_default();
            store.set_record(id, Kind::of(take_word(&text).0) as u8, &text);
        }
        for &id in &self.removed {
            store.remove_record(id);
        }
        store
    }

    /// The byte edits that turn the source into the copy. `survey` says where each record stands in the source.
    pub fn splices(&self, survey: &Survey) -> Vec<Splice> {
        let mut splices = Vec::new();
        for (id, extent) in &survey.extents {
            if self.removed.contains(id) {
                splices.push(Splice { range: extent.deletion_start..extent.end, bytes: Vec::new() });
            } else if let Some((text, record)) = self.replaced.get(id).zip(self.file.store.get(*id)) {
                let head = &record.text[..record.text.len() - record.attributes.len() - record.name.len()];
                splices.push(Splice { range: record.offset..extent.end, bytes: [head, text].concat() });
            }
        }
        let mut bytes = Vec::new();
        for id in self.added().filter(|id| !self.removed.contains(id)) {
            bytes.extend([format!("#{id}=").as_bytes(), &self.text(id).unwrap_or_default(), survey.line_end].concat());
        }
        if !bytes.is_empty() {
            splices.push(Splice { range: survey.data_end..survey.data_end, bytes });
        }
        splices
    }
}
