//! Turns a file as people save it (zipped, UTF-16, with a byte-order mark) into plain STEP or XML text.
//!
//! The decoder requests byte ranges, and the command line or the browser does the I/O.

mod consumer;
mod inflate;
mod json;
mod sniff;
mod text;
mod zip;

use std::ops::Range;

use crate::Error;
pub use consumer::{Consumer, Step};
use inflate::{Entry, Inflater};
pub use json::JsonObject;
use text::Text;
pub use text::{guessed_encoding, whole_text};
use zip::Parts;

/// The largest file, zipped or not.
const MAX_BYTES: u64 = 16_000_000_000;
/// Stretches closer than this are read as one.
const MERGE_GAP: u64 = 16 << 10;

/// What the bytes that were last requested are for.
enum Stage {
    Unopened,
    /// The first four bytes, which tell a zip.
    Start,
    ZipDirectory,
    ZipHeader,
    FirstPass,
    /// Stretches that the consumer needs once more.
    Again,
}

pub struct Decoder {
    size: u64,
    stage: Stage,
    /// What was asked for and has not yet come, last first.
    awaited: Vec<Range<u64>>,
    parts: Parts,
    entry: Option<Entry>,
    inflater: Option<Inflater>,
    text: Text,
}

impl Decoder {
    pub fn new(size: u64) -> Result<Self, Error> {
        if size > MAX_BYTES {
            return Err(too_large("The file is", size));
        }
        Ok(Self {
            size,
            stage: Stage::Unopened,
            awaited: Vec::new(),
            parts: Parts::default(),
            entry: None,
            inflater: None,
            text: Text::default(),
        })
    }

    /// The stretches of the file to feed next, whole and in order. None are left when it has been read.
    pub fn wanted(&mut self, consumer: &mut dyn Consumer) -> Result<Vec<Range<u64>>, Error> {
        if self.awaited.iter().any(|range| !range.is_empty()) {
            return Err(Error::new("The file became shorter while it was being read."));
        }
        let (stage, range) = match self.stage {
            Stage::Unopened => (Stage::Start, 0..self.size.min(4)),
            Stage::Start if self.parts.is_zip() => (Stage::ZipDirectory, zip::directory_range(self.size)),
            Stage::Start => (Stage::FirstPass, 0..self.size),
            Stage::ZipDirectory => (Stage::ZipHeader, self.parts.header_range(self.size)?),
            Stage::ZipHeader => {
                let entry = std::mem::take(&mut self.parts).entry(self.size)?;
                self.inflater = Some(entry.inflater());
                (Stage::FirstPass, self.entry.insert(entry).data.clone())
            }
            Stage::FirstPass | Stage::Again => return self.next_pass(consumer),
        };
        self.stage = stage;
        self.awaited = vec![range];
        Ok(self.awaited.clone())
    }

    fn next_pass(&mut self, consumer: &mut dyn Consumer) -> Result<Vec<Range<u64>>, Error> {
        if let Some(inflater) = self.inflater.take() {
            inflater.verify()?;
        }
        self.stage = Stage::Again;
        let missing = self.text.end_pass(consumer)?;
        let mut ranges: Vec<Range<u64>> = Vec::new();
        match (&self.entry, self.text.file_offset()) {
            _ if missing.is_empty() => {}
            (None, Some(shift)) => {
                for range in missing {
                    match ranges.last_mut() {
                        Some(last) if range.start + shift < last.end + MERGE_GAP => last.end = range.end + shift,
                        _ => ranges.push(range.start + shift..range.end + shift),
                    }
                }
            }
            // Deflate and UTF-16 allow no jump into the middle.
            (Some(entry), _) => {
                self.inflater = Some(entry.inflater());
                ranges.push(entry.data.clone());
            }
            (None, None) => ranges.push(0..self.size),
        }
        self.awaited = ranges.iter().rev().cloned().collect();
        Ok(ranges)
    }

    /// Takes the next bytes of what was wanted, in chunks of any size.
    pub fn feed(&mut self, mut bytes: &[u8], consumer: &mut dyn Consumer) -> Result<(), Error> {
        while !bytes.is_empty() {
            let grew = || Error::new("The file became longer while it was being read.");
            let range = self.awaited.last_mut().ok_or_else(grew)?;
            let (now, later) = bytes.split_at((range.end - range.start).min(bytes.len() as u64) as usize);
            let offset = range.start;
            range.start += now.len() as u64;
            if range.is_empty() {
                self.awaited.pop();
            }
            match (&self.stage, &mut self.inflater) {
                (_, Some(inflater)) => {
                    inflater.feed(now, &mut |offset, plain| self.text.feed(offset, plain, consumer))?
                }
                (Stage::FirstPass | Stage::Again, None) => self.text.feed(offset, now, consumer)?,
                _ => self.parts.add(offset, now),
            }
            bytes = later;
        }
        Ok(())
    }

    /// What to add to an offset in the text to get that in the file. None for a zip and for UTF-16.
    #[cfg(feature = "web")]
    pub fn file_offset(&self) -> Option<u64> {
        self.text.file_offset().filter(|_| self.entry.is_none())
    }
}

fn too_large(subject: &str, bytes: u64) -> Error {
    Error::new(format!("{subject} {:.1} GB, and the limit is {} GB.", bytes as f64 / 1e9, MAX_BYTES / 1_000_000_000))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::ifc::ALIGNMENTS;
    use crate::step::Reader;

    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
    struct KeptRecord {
        id: u64,
        line: u32,
        text: String,
    }

    #[derive(Debug, PartialEq)]
    struct Kept {
        records: Vec<KeptRecord>,
        damage: Vec<String>,
    }

    fn kept(file: &[u8], window: usize, chunk: usize) -> Kept {
        let mut decoder = Decoder::new(file.len() as u64).unwrap();
        let mut consumer = Step(Reader::new(ALIGNMENTS, window), crate::ifc::Products::default());
        while let wanted @ [_, ..] = &decoder.wanted(&mut consumer).unwrap()[..] {
            let bytes: Vec<u8> =
                wanted.iter().flat_map(|range| &file[range.start as usize..range.end as usize]).copied().collect();
            bytes.chunks(chunk).for_each(|chunk| decoder.feed(chunk, &mut consumer).unwrap());
        }
        let Step(reader, _) = consumer;
        let store = reader.finish();
        let record = |id: u64| {
            let record = store.get(id)?;
            Some(KeptRecord { id, line: record.line, text: crate::step::decode_bytes(record.text) })
        };
        let mut records: Vec<KeptRecord> = store.tags().filter_map(|(id, _)| record(id)).collect();
        let mut damage: Vec<String> = store.damage.iter().map(|damage| format!("{damage:?}")).collect();
        records.sort();
        damage.sort();
        Kept { records, damage }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 300, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        /// A small window moves the scanner's own boundaries through every kind of token.
        #[test]
        fn neither_window_nor_chunks_change_what_is_kept(
            window in 8..6000_usize,
            chunk in 1..500_usize,
            place in 300..6000_usize,
            insert in prop::sample::select(&["", "'", "/* ';' */", "/*", "\n", ";#35=IFCCARTESIANPOINT((1.,1.));"]),
        ) {
            let mut file = include_str!("../../tests/fixtures/base.ifc").to_owned();
            file.insert_str(place, insert);
            let whole = kept(file.as_bytes(), 1 << 20, 1 << 20);
            prop_assert!(!whole.records.is_empty() || !whole.damage.is_empty());
            prop_assert_eq!(kept(file.as_bytes(), window, chunk), whole);
        }
    }

    #[test]
    fn a_file_above_the_limit_is_refused_unread() {
        let error = Decoder::new(17_000_000_000).err().unwrap();
        assert_eq!(error.to_string(), "The file is 17.0 GB, and the limit is 16 GB.");
    }
}
