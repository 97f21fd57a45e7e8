//! A coarse index of which ids may be in which part of the file, so that a record can be read again later.
//!
//! Its entries are *runs* of consecutive records. An id is *sought* once its record is known to be needed.

use std::ops::Range;

use super::Id;

const RUN_BYTES: u64 = 2048;
const MAX_ID_STEP: Id = 4096;

/// Consecutive records, as a rule with rising ids.
#[derive(Clone, Copy, Default)]
pub struct Run {
    pub offset: u64,
    pub length: u32,
    /// The line at `offset`.
    pub line: u32,
    pub lowest: Id,
    pub highest: Id,
    /// How many ids had been sought when the run was last searched.
    pub searched: u32,
    /// Its ids do not rise, so one may occur twice.
    pub mixed: bool,
}

/// An id to look for.
pub struct Query {
    pub id: Id,
    /// How many ids had been sought before this one.
    pub rank: u32,
    /// The offset of its record, if one has been found.
    pub found_at: Option<u64>,
}

impl Run {
    pub fn bytes(&self) -> Range<u64> {
        self.offset..self.offset + u64::from(self.length)
    }

    /// Takes in the next record if it continues the run.
    #[inline(always)]
    pub fn extend(&mut self, id: Id, offset: u64) -> bool {
        let continues = id.wrapping_sub(self.highest).wrapping_sub(1) < MAX_ID_STEP && offset - self.offset < RUN_BYTES;
        if continues {
            self.highest = id;
        }
        continues
    }

    /// Takes in a record that breaks the order, once the index has a run for each kilobyte. That bounds its size.
    pub fn absorb(&mut self, id: Id, offset: u64, runs: usize) -> bool {
        let absorbs = runs as u64 > 4096 + offset / 1024 && offset - self.offset < RUN_BYTES;
        if absorbs {
            self.lowest = self.lowest.min(id);
            self.highest = self.highest.max(id);
            self.mixed = true;
        }
        absorbs
    }

    /// Whether it may hold one of `queries`, which are sorted by id: the first copy or a duplicate.
    pub fn is_due(&self, queries: &[Query]) -> bool {
        let found_here = |query: &Query| !self.mixed && query.found_at.is_some_and(|at| self.bytes().contains(&at));
        queries[queries.partition_point(|query| query.id < self.lowest)..]
            .iter()
            .take_while(|query| query.id <= self.highest)
            .any(|query| query.rank >= self.searched && !found_here(query))
    }
}
