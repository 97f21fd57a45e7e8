//! Decides which records are kept: those of interest, and all that they lead to.
//!
//! An id is "sought" once its record is known to be needed. Its "rank" is the number of ids that were sought before it.
//! A "subject" is a record, such as an alignment, whose relationships are kept too. A "tap" is the caller's hook that
//! takes values from a record as it passes.

use rustc_hash::FxHashSet;

use super::index::Query;
use super::store::{Damage, Slot, Store};
use super::{Id, head, references};

const FILTER_BITS: usize = 1 << 20;
/// Deeper than any chain that the reader of the records accepts.
const MAX_DEPTH: u16 = 200;
const ABRIDGED_LENGTH: usize = 2048;
const MAX_DUPLICATES: usize = 1000;
const PREFIX_BITS: u32 = 12;

/// A hash of a name's fourth to eighth letter, in either case. The first three are the same throughout a schema.
#[inline(always)]
fn prefix_hash(name: [u8; 8]) -> usize {
    let letters = (u64::from_le_bytes(name) & !0x2020_2020_2020_2020) >> 24;
    (letters.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - PREFIX_BITS)) as usize
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// Always kept, and so is every relation that mentions it.
    Subject,
    /// Always kept.
    Root,
    /// Kept if it mentions a subject.
    Relation,
    /// Kept if a kept record leads to it.
    Part,
    /// As a part, but only its beginning is kept, and it leads nowhere.
    Opaque,
}

/// What the first letters of its name tell of a record.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Attention {
    /// It is a part or opaque, and matters only if it is sought.
    None,
    /// The same, but the tap is to see its beginning. It is for records that may be very long.
    Beginning,
    /// The same, but the tap is to see all of it.
    Tap,
    /// It may be kept for its own sake.
    Full,
}

/// Calls the function with the ids that a record of a tag leads to, and whether each becomes a subject.
type Follow = fn(u8, &[u8], &mut dyn FnMut(Id, bool));

/// What the reader needs to know of a schema. A trait would have the reader compiled in its caller's crate.
#[derive(Clone, Copy)]
pub struct Interest {
    /// By the five letters of a name that follow its first three, in capitals. Others get none, unless they hold a string.
    pub prefixes: &'static [(&'static [u8; 5], Attention)],
    /// A number for the type of that name, which is kept with the record.
    pub tag: fn(&[u8]) -> u8,
    pub role: fn(u8) -> Role,
    pub follow: Follow,
}

/// Whether a record is met for the first time, or in a stretch that is searched again.
#[derive(Clone, Copy, PartialEq)]
pub enum Pass {
    First,
    Repeated,
}

/// A record's place and its text without line ends.
pub struct Found<'a> {
    pub offset: u64,
    pub line: u32,
    pub text: &'a [u8],
    pub abridged: bool,
}

pub struct Keeper {
    pub interest: Interest,
    pub store: Store,
    /// A bit for the low bits of each id sought, which spares most records a look-up.
    filter: Vec<u64>,
    /// The prefixes, by their hash.
    attention: [Attention; 1 << PREFIX_BITS],
    /// Relations that mentioned no subject when they were met. Each is a list of varints: its id, the step to each id
    /// that it mentions, and 0.
    shelved: Vec<u8>,
    has_new_subjects: bool,
    duplicates: FxHashSet<u64>,
}

impl Keeper {
    pub fn new(interest: Interest) -> Self {
        let mut attention = [Attention::None; 1 << PREFIX_BITS];
        for &(&[a, b, c, d, e], wanted) in interest.prefixes {
            let known = &mut attention[prefix_hash([0, 0, 0, a, b, c, d, e])];
            *known = wanted.max(*known);
        }
        Self {
            attention,
            interest,
            store: Store::default(),
            filter: vec![0; FILTER_BITS / 64],
            shelved: Vec::new(),
            has_new_subjects: false,
            duplicates: FxHashSet::default(),
        }
    }

    /// Since hashes collide, a record may get more attention than it needs, but never less.
    #[inline(always)]
    pub fn attention(&self, name: [u8; 8]) -> Attention {
        self.attention[prefix_hash(name)]
    }

    /// How many ids have been sought so far.
    pub fn sought(&self) -> u32 {
        self.store.slots.len() as u32
    }

    #[inline(always)]
    pub fn is_sought(&self, id: Id) -> bool {
        let bit = id as usize % FILTER_BITS;
        self.filter[bit / 64] >> (bit % 64) & 1 != 0 && self.store.slot(id).is_some()
    }

    pub fn is_kept_from(&self, id: Id, offset: u64) -> bool {
        self.store.slot(id).is_some_and(|slot| slot.is_found() && slot.offset == offset)
    }

    /// The ids sought from rank `since` on, sorted.
    pub fn queries(&self, since: u32) -> Vec<Query> {
        let query =
            |(slot, rank): (&Slot, u32)| Query { id: slot.id, rank, found_at: slot.is_found().then_some(slot.offset) };
        let mut queries: Vec<Query> = self.store.slots[since as usize..].iter().zip(since..).map(query).collect();
        queries.sort_by_key(|query| query.id);
        queries
    }

    /// Asks for a record to be kept. `depth` is the number of references that led to it.
    pub fn seek(&mut self, id: Id, depth: u16) {
        self.seek_slot(id, depth);
    }

    /// As `seek`, and every relation that mentions the record is kept too.
    fn seek_subject(&mut self, id: Id, depth: u16) {
        let was_subject = std::mem::replace(&mut self.seek_slot(id, depth).is_subject, true);
        self.has_new_subjects |= !was_subject;
    }

    #[inline]
    fn seek_slot(&mut self, id: Id, depth: u16) -> &mut Slot {
        let rank = self.store.rank(id).unwrap_or_else(|| {
            let bit = id as usize % FILTER_BITS;
            self.filter[bit / 64] |= 1 << (bit % 64);
            self.store.add(Slot { id, depth, ..Slot::default() })
        });
        let slot = &mut self.store.slots[rank];
        slot.depth = slot.depth.min(depth);
        slot
    }

    /// Keeps the record if it is of interest or was sought.
    pub fn offer(&mut self, found: &Found, pass: Pass) {
        let Some((id, name, attributes)) = head::read(found.text) else { return };
        let tag = (self.interest.tag)(name);
        let role = (self.interest.role)(tag);
        match role {
            Role::Subject => self.seek_subject(id, 0),
            Role::Root => self.seek(id, 0),
            Role::Relation if pass == Pass::First => self.relate(id, attributes),
            _ => {}
        }
        let Some(rank) = self.store.rank(id) else { return };
        let slot = &mut self.store.slots[rank];
        if slot.is_found() {
            if slot.offset == found.offset {
                return;
            }
            // The first in the file counts, whichever was met first.
            let (offset, line) = (slot.offset, slot.line).max((found.offset, found.line));
            if self.duplicates.len() < MAX_DUPLICATES && self.duplicates.insert(offset) {
                self.store.damage.push(Damage::Duplicate { line, id });
            }
            if slot.offset < found.offset {
                return;
            }
        }
        let length = if role == Role::Opaque { found.text.len().min(ABRIDGED_LENGTH) } else { found.text.len() };
        slot.text = self.store.text.len()..self.store.text.len() + length;
        slot.offset = found.offset;
        slot.line = found.line;
        slot.tag = tag;
        let name_end = (found.text.len() - attributes.len()).min(length);
        slot.name = name_end.saturating_sub(name.len()) as u32..name_end as u32;
        slot.abridged = found.abridged || length < found.text.len();
        self.store.text.extend_from_slice(&found.text[..length]);
        let depth = slot.depth + 1;
        if role != Role::Opaque && depth < MAX_DEPTH {
            (self.interest.follow)(tag, attributes, &mut |next, is_subject| {
                if is_subject { self.seek_subject(next, depth) } else { self.seek(next, depth) }
            });
        }
    }

    fn is_subject(&self, id: Id) -> bool {
        self.is_sought(id) && self.store.slot(id).is_some_and(|slot| slot.is_subject)
    }

    /// Seeks a relation that mentions a subject, and shelves any other.
    fn relate(&mut self, id: Id, attributes: &[u8]) {
        let start = self.shelved.len();
        let mut previous = id;
        let mut matters = false;
        push_varint(&mut self.shelved, id);
        references(attributes, &mut |_, other| {
            matters |= self.is_subject(other);
            let step = other.wrapping_sub(previous) as i64;
            if step != 0 {
                push_varint(&mut self.shelved, zigzag(step));
            }
            previous = other;
        });
        self.shelved.push(0);
        if matters {
            self.shelved.truncate(start);
            self.seek(id, 0);
        }
    }

    /// Seeks the shelved relations that turn out to mention a subject.
    pub fn revisit_relations(&mut self) {
        if !std::mem::take(&mut self.has_new_subjects) {
            return;
        }
        let shelved = std::mem::take(&mut self.shelved);
        let mut bytes = shelved.iter();
        while let Some(id) = take_varint(&mut bytes) {
            let mut other = id;
            while let Some(step @ 1..) = take_varint(&mut bytes) {
                other = other.wrapping_add(unzigzag(step));
                if self.is_subject(other) {
                    self.seek(id, self.store.slot(other).map_or(0, |slot| slot.depth));
                }
            }
        }
        self.shelved = shelved;
    }
}

/// Moves the sign into the lowest bit, so that a small negative step stays a small number.
fn zigzag(step: i64) -> u64 {
    (step << 1 ^ step >> 63) as u64
}

/// The step again, in two's complement.
fn unzigzag(number: u64) -> u64 {
    number >> 1 ^ (number & 1).wrapping_neg()
}

/// Seven bits a byte, lowest first. The top bit says that more follow.
fn push_varint(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn take_varint(bytes: &mut std::slice::Iter<u8>) -> Option<u64> {
    let mut number = 0;
    for shift in (0..64).step_by(7) {
        let byte = bytes.next()?;
        number |= u64::from(byte & 0x7f) << shift;
        if *byte < 0x80 {
            break;
        }
    }
    Some(number)
}
