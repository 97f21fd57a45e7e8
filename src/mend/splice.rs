//! Writes a repaired file, once the edits have been worked out. The original text streams through in chunks, and each
//! *splice* replaces one range of its bytes. All other bytes are copied unchanged.

use std::ops::Range;

use crate::Error;
use crate::input::Consumer;

/// An empty `range` inserts, and empty `bytes` delete.
#[derive(Clone, Debug)]
pub struct Splice {
    pub range: Range<u64>,
    pub bytes: Vec<u8>,
}

pub struct Splicer {
    /// The splices that are still to be made, in reverse order.
    splices: Vec<Splice>,
    /// Where the next chunk starts in the original.
    offset: u64,
    /// The end of the last replaced range, where copying resumes.
    resume_at: u64,
    /// What is ready to be written. The caller takes it away.
    pub output: Vec<u8>,
}

impl Splicer {
    /// `splices` must be in rising order of their offsets.
    pub fn new(splices: &[Splice]) -> Self {
        Self { splices: splices.iter().rev().cloned().collect(), offset: 0, resume_at: 0, output: Vec::new() }
    }
}

impl Consumer for Splicer {
    fn open(&mut self, byte_order_mark: &[u8], _: &'static [u8]) {
        self.output.extend_from_slice(byte_order_mark);
    }

    fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let start = self.offset;
        let end = start + bytes.len() as u64;
        let index_in_chunk = |offset: u64| (offset.clamp(start, end) - start) as usize;
        while let Some(splice) = self.splices.pop_if(|next| next.range.start < end) {
            let unchanged = index_in_chunk(self.resume_at)..index_in_chunk(splice.range.start.max(self.resume_at));
            self.output.extend_from_slice(&bytes[unchanged]);
            self.output.extend(splice.bytes);
            self.resume_at = splice.range.end;
        }
        self.output.extend_from_slice(&bytes[index_in_chunk(self.resume_at)..]);
        self.offset = end;
        Ok(())
    }
}
