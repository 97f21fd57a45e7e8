//! The records that are changed, added and removed.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::splice::Splice;
use super::survey::{Survey, is_resource};
use crate::ifc::{Evidence, File, Kind};
use crate::model::{Id, Network};
use crate::step::{Value, attribute_spans, list, parse_attributes, references, take_word};
use crate::write::{Ref, Writer};

pub struct Patch<'a> {
    file: &'a File,
    pub writer: Writer,
    /// From the name to the semicolon.
    replaced: FxHashMap<Id, Vec<u8>>,
    removed: FxHashSet<Id>,
}

impl<'a> Patch<'a> {
    pub fn new(network: &Network, Evidence { file, units, .. }: &'a Evidence, highest_id: Id) -> Self {
        let seed: String = network.alignments.iter().map(|own| own.global_id.as_str()).collect();
        let writer = Writer::new(highest_id + 1, units.length.metres, units.angle, &seed);
        Self { file, writer, replaced: FxHashMap::default(), removed: FxHashSet::default() }
    }

    fn original(&self, id: Id) -> Option<&'a [u8]> {
        let record = self.file.store.get(id).filter(|own| !own.abridged)?;
        Some(&record.text[record.text.len() - record.attributes.len() - record.name.len()..])
    }

    /// A record as it now stands, from its name to its semicolon.
    pub fn text(&self, id: Id) -> Option<Cow<'_, [u8]>> {
        let added = || self.writer.records.get(usize::try_from(id.checked_sub(self.writer.first)?).ok()?);
        let known = self.replaced.get(&id).map(Vec::as_slice).or_else(|| self.original(id));
        known.map(Cow::Borrowed).or_else(|| added().map(|own| Cow::Owned(format!("{own};").into_bytes())))
    }

    pub fn kind(&self, id: Id) -> Option<Kind> {
        Some(Kind::of(take_word(&self.text(id)?).0))
    }

    pub fn references(&self, id: Id, index: usize) -> Vec<Id> {
        let mut found = Vec::new();
        references(&self.text(id).unwrap_or_default(), &mut |attribute, id| {
            found.extend((attribute == index).then_some(id))
        });
        found
    }

    /// Has a record written as the store has it.
    pub fn touch(&mut self, id: Id) {
        self.replaced.extend(self.original(id).map(|own| (id, own.to_vec())));
    }

    pub fn replace(&mut self, id: Id, record: Vec<u8>) {
        self.replaced.insert(id, record);
    }

    pub fn remove(&mut self, id: Id) {
        self.removed.insert(id);
    }

    /// Sets an attribute unless it has that value already, and says whether it did. The others keep their spelling.
    pub fn set(&mut self, id: Id, index: usize, value: &str) -> bool {
        let Some(mut text) = self.text(id).map(Cow::into_owned) else { return false };
        let Some(span) = attribute_spans(&text).get(index).cloned() else { return false };
        if self.is_same(&[b"(", &text[span.clone()], b");"].concat(), format!("({value});").as_bytes()) {
            return false;
        }
        text.splice(span, value.bytes());
        self.replace(id, text);
        true
    }

    /// Other records may have the old members' numbers, so a list is compared by number.
    pub fn set_references(&mut self, id: Id, index: usize, ids: &[Id]) -> bool {
        self.references(id, index) != ids
            && self.set(id, index, "$") | self.set(id, index, &list(ids.iter().copied().map(Ref)))
    }

    pub fn set_reference(&mut self, id: Id, index: usize, target: Id) -> bool {
        self.references(id, index) != [target]
            && self.set(id, index, "$") | self.set(id, index, &Ref(target).to_string())
    }

    /// Whether two records say the same to within rounding, and so do all that they refer to.
    pub fn is_same(&self, a: &[u8], b: &[u8]) -> bool {
        let [(name, a), (other, b)] = [a, b].map(take_word);
        name.eq_ignore_ascii_case(other)
            && parse_attributes(a).ok().zip(parse_attributes(b).ok()).is_some_and(|(a, b)| self.are_same(&a, &b))
    }

    fn are_same(&self, a: &[Value], b: &[Value]) -> bool {
        let is_same = |pair: (&Value, &Value)| match pair {
            (Value::Number(a), Value::Number(b)) => (a - b).abs() <= (1e-9 * a.abs()).min(1e-6) + 1e-13,
            (Value::List(a), Value::List(b)) => self.are_same(a, b),
            (Value::Enum(a), Value::Enum(b)) => a.eq_ignore_ascii_case(b),
            (Value::Typed(name, a), Value::Typed(other, b)) => {
                name.eq_ignore_ascii_case(other) && self.are_same(std::slice::from_ref(a), std::slice::from_ref(b))
            }
            // The second is new, and new records form no cycle.
            (&Value::Reference(a), &Value::Reference(b)) if a != b && b >= self.writer.first => {
                self.text(a).zip(self.text(b)).is_some_and(|(a, b)| self.is_same(&a, &b))
            }
            (a, b) => a == b,
        };
        a.len() == b.len() && a.iter().zip(b).all(is_same)
    }

    /// Removes what the changes have left without a user, and the new records that found none.
    fn sweep(&mut self, survey: &Survey) {
        let (mut uses, mut loose) = (survey.uses.clone(), Vec::new());
        let added = self.writer.first..self.writer.first + self.writer.records.len() as Id;
        let mut tally = |text: &[u8], step: i64, loose: &mut Vec<Id>| {
            references(text, &mut |_, id| {
                *uses.entry(id).or_default() += step;
                loose.push(id);
            });
        };
        for id in self.replaced.keys().chain(&self.removed).copied().collect::<FxHashSet<Id>>() {
            tally(self.original(id).unwrap_or_default(), -1, &mut loose);
        }
        for id in added
            .clone()
            .chain(self.replaced.keys().copied().filter(|id| !added.contains(id)))
            .filter(|id| !self.removed.contains(id))
        {
            tally(&self.text(id).unwrap_or_default(), 1, &mut Vec::new());
        }
        loose.extend(added);
        while let Some(id) = loose.pop() {
            if uses.get(&id).is_none_or(|count| *count == 0)
                && self.kind(id).is_some_and(is_resource)
                && self.removed.insert(id)
            {
                references(&self.text(id).unwrap_or_default(), &mut |_, part| {
                    *uses.entry(part).or_default() -= 1;
                    loose.push(part);
                });
            }
        }
    }

    pub fn into_splices(mut self, survey: &Survey) -> Vec<Splice> {
        self.sweep(survey);
        let mut splices = Vec::new();
        for (id, place) in &survey.places {
            if self.removed.contains(id) {
                splices.push(Splice { range: place.with_line_end..place.end, bytes: Vec::new() });
            } else if let Some((text, record)) = self.replaced.get(id).zip(self.file.store.get(*id)) {
                let head = &record.text[..record.text.len() - record.attributes.len() - record.name.len()];
                splices.push(Splice { range: record.offset..place.end, bytes: [head, text].concat() });
            }
        }
        let mut bytes = Vec::new();
        for id in (self.writer.first..).take(self.writer.records.len()).filter(|id| !self.removed.contains(id)) {
            bytes.extend([format!("#{id}=").as_bytes(), &self.text(id).unwrap_or_default(), survey.line_end].concat());
        }
        splices.extend((!bytes.is_empty()).then_some(Splice { range: survey.data_end..survey.data_end, bytes }));
        splices
    }
}
