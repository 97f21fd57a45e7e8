//! A quick test of whether a record number may be in a set. Before a repair, every reference in the file is tested
//! against the few records that were loaded, and this spares most of them a look-up. It has one bit for each remainder
//! of the number, so it can give a false yes, but never a false no.

use crate::model::Id;

const BITS: usize = 1 << 20;
const WORD_BITS: usize = u64::BITS as usize;

pub struct IdFilter {
    words: Vec<u64>,
}

impl Default for IdFilter {
    fn default() -> Self {
        Self { words: vec![0; BITS / WORD_BITS] }
    }
}

impl IdFilter {
    pub fn of(ids: impl Iterator<Item = Id>) -> Self {
        let mut filter = Self::default();
        for id in ids {
            let bit = id as usize % BITS;
            filter.words[bit / WORD_BITS] |= 1 << (bit % WORD_BITS);
        }
        filter
    }

    pub fn may_contain(&self, id: Id) -> bool {
        let bit = id as usize % BITS;
        self.words[bit / WORD_BITS] & (1 << (bit % WORD_BITS)) != 0
    }
}
