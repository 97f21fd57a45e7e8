//! The records that were kept from a file.
//!
//! An id is *sought* once its record is known to be needed. Its *rank* is the number of ids that were sought before it.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::code_page::CodePage;
use super::text::{decode_bytes, unescape_string};
use super::{Id, head};

/// Ids come in runs, so this many neighbours share an entry of the hash table, which then stays in the processor's cache.
const NEIGHBOURS: Id = 32;

/// An error in the file's syntax, as opposed to its meaning.
#[derive(Clone, Debug, PartialEq)]
pub enum Damage {
    /// The file ends inside its data.
    CutShort { line: u32 },
    /// A statement that is not a record, with its first words.
    Unreadable { line: u32, text: String },
    /// A string that runs past the end of its record.
    StrayQuote { line: u32, id: Option<Id> },
    /// A second record with a number already used; `line` is that of the second.
    Duplicate { line: u32, id: Id },
}

#[derive(Clone, Copy)]
pub struct Record<'a> {
    /// The offset of its `#` in the file's text.
    pub offset: u64,
    pub line: u32,
    /// What [`super::Interest::tag`] made of its name.
    pub tag: u8,
    /// From `#` to `;`, without line ends.
    pub text: &'a [u8],
    /// In the file's letter case.
    pub name: &'a [u8],
    pub attributes: &'a [u8],
    /// Whether `text` is only the record's beginning.
    pub abridged: bool,
}

/// An id that was sought, and the record if one was found.
#[derive(Clone, Default)]
pub(super) struct Slot {
    pub id: Id,
    pub text: Range<usize>,
    /// Within the text.
    pub name: Range<u32>,
    pub tag: u8,
    pub offset: u64,
    pub line: u32,
    /// How many references lie between it and a record kept for its own sake.
    pub depth: u16,
    pub abridged: bool,
    pub is_subject: bool,
}

impl Slot {
    pub fn is_found(&self) -> bool {
        !self.text.is_empty()
    }
}

#[derive(Clone, Default)]
pub struct Store {
    pub(super) text: Vec<u8>,
    /// In the order of asking.
    pub(super) slots: Vec<Slot>,
    /// For each stretch of neighbours, where its part of `ranks` starts.
    stretches: FxHashMap<Id, u32>,
    /// For each id of those stretches, its rank, which is its index in `slots`. It is `u32::MAX` for an id not sought.
    ranks: Vec<u32>,
    pub(super) header: Vec<Vec<u8>>,
    pub damage: Vec<Damage>,
    /// The encoding that the user has chosen for text that is not UTF-8.
    pub code_page: Option<CodePage>,
}

/// The name that a statement starts with.
fn keyword(statement: &[u8]) -> &[u8] {
    let (word, _) = head::take_word(statement);
    word
}

impl Store {
    #[inline(always)]
    pub(super) fn rank(&self, id: Id) -> Option<usize> {
        let rank = self.ranks[*self.stretches.get(&(id / NEIGHBOURS))? as usize + (id % NEIGHBOURS) as usize];
        (rank != u32::MAX).then_some(rank as usize)
    }

    pub(super) fn slot(&self, id: Id) -> Option<&Slot> {
        self.rank(id).map(|rank| &self.slots[rank])
    }

    /// Adds the slot of an id that has none, and returns its rank.
    pub(super) fn add(&mut self, slot: Slot) -> usize {
        let rank = self.slots.len();
        let start = *self.stretches.entry(slot.id / NEIGHBOURS).or_insert(self.ranks.len() as u32) as usize;
        self.ranks.resize(self.ranks.len().max(start + NEIGHBOURS as usize), u32::MAX);
        self.ranks[start + (slot.id % NEIGHBOURS) as usize] = rank as u32;
        self.slots.push(slot);
        rank
    }

    pub fn get(&self, id: Id) -> Option<Record<'_>> {
        let slot = self.slot(id).filter(|slot| slot.is_found())?;
        let text = &self.text[slot.text.clone()];
        let (head, attributes) = text.split_at(slot.name.end as usize);
        let name = &head[slot.name.start as usize..];
        Some(Record {
            offset: slot.offset,
            line: slot.line,
            tag: slot.tag,
            text,
            name,
            attributes,
            abridged: slot.abridged,
        })
    }

    /// Adds a record, or replaces one. `text` runs from the entity's name to the semicolon.
    pub fn set_record(&mut self, id: Id, tag: u8, text: &[u8]) {
        let rank = self.rank(id).unwrap_or_else(|| self.add(Slot { id, ..Slot::default() }));
        let slot = &mut self.slots[rank];
        let start = self.text.len();
        if slot.is_found() {
            self.text.extend_from_within(slot.text.start..slot.text.start + slot.name.start as usize);
        } else {
            self.text.extend_from_slice(format!("#{id}=").as_bytes());
        }
        let name_start = self.text.len() - start;
        let name_end = name_start + keyword(text).len();
        self.text.extend_from_slice(text);
        slot.text = start..self.text.len();
        slot.name = name_start as u32..name_end as u32;
        slot.tag = tag;
        slot.abridged = false;
    }

    pub fn remove_record(&mut self, id: Id) {
        if let Some(rank) = self.rank(id) {
            self.slots[rank].text = 0..0;
        }
    }

    /// Replaces the header statement that has the same name as this one.
    pub fn set_header(&mut self, statement: &[u8]) {
        let name = keyword(statement);
        self.header.retain(|other| !keyword(other).eq_ignore_ascii_case(name));
        self.header.push(statement.to_vec());
    }

    pub fn tag(&self, id: Id) -> Option<u8> {
        self.slot(id).filter(|slot| slot.is_found()).map(|slot| slot.tag)
    }

    /// Whether the file is known not to hold the record. Of an id that nobody sought, nothing is known.
    pub fn lacks(&self, id: Id) -> bool {
        self.slot(id).is_some_and(|slot| !slot.is_found())
    }

    /// The id and the tag of every record, in no set order.
    pub fn tags(&self) -> impl Iterator<Item = (Id, u8)> {
        self.slots.iter().filter(|slot| slot.is_found()).map(|slot| (slot.id, slot.tag))
    }

    /// The attributes of a header statement such as `FILE_SCHEMA`.
    pub fn header(&self, name: &str) -> Option<&[u8]> {
        let mut statements = self.header.iter().map(|statement| head::take_word(statement));
        statements.find(|(word, _)| word.eq_ignore_ascii_case(name.as_bytes())).map(|(_, attributes)| attributes)
    }

    /// The records that have text in some legacy encoding, in no set order.
    pub fn not_utf8(&self) -> impl Iterator<Item = Id> {
        // An abridged record may end inside a letter.
        let is_invalid = |text: &[u8]| str::from_utf8(text).is_err_and(|error| error.error_len().is_some());
        self.slots.iter().filter(move |slot| is_invalid(&self.text[slot.text.clone()])).map(|slot| slot.id)
    }

    /// Bytes of the file as text.
    pub fn decode(&self, bytes: &[u8]) -> String {
        self.code_page
            .as_ref()
            .filter(|_| !bytes.is_ascii())
            .map_or_else(|| decode_bytes(bytes), |page| page.decode(bytes))
    }

    /// What stands between the quotes of a string, with its escapes resolved.
    pub fn decode_string(&self, bytes: &[u8]) -> String {
        unescape_string(&self.decode(bytes))
    }

    pub fn is_cut_short(&self) -> bool {
        self.damage.iter().any(|damage| matches!(damage, Damage::CutShort { .. }))
    }
}
