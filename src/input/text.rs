//! Finds a text's encoding and line ends, and hands it to the STEP reader as single-byte or UTF-8 text.

use std::ops::Range;

use super::sniff::expect_step;
use crate::Error;
use crate::step::{Interest, Reader, Store};

const SNIFF_BYTES: usize = 4096;

#[derive(Clone, Copy)]
enum Encoding {
    Bytes,
    Utf16(fn([u8; 2]) -> u16),
}

pub struct Text<I> {
    window: usize,
    /// The first bytes, held until there are enough to judge by.
    start: Vec<u8>,
    reader: Option<Reader<I>>,
    encoding: Encoding,
    mark_length: u64,
    is_first_pass: bool,
    /// The bytes of a UTF-16 character that a chunk ended in.
    partial: Vec<u8>,
    transcoded: u64,
}

impl<I: Interest> Text<I> {
    pub fn new(window: usize) -> Self {
        Self {
            window,
            start: Vec::new(),
            reader: None,
            encoding: Encoding::Bytes,
            mark_length: 0,
            is_first_pass: true,
            partial: Vec::new(),
            transcoded: 0,
        }
    }

    /// What to add to the reader's offsets to get the file's, if there is such a number.
    pub fn file_offset(&self) -> Option<u64> {
        matches!(self.encoding, Encoding::Bytes).then_some(self.mark_length)
    }

    pub fn feed(&mut self, mut offset: u64, mut bytes: &[u8]) -> Result<(), Error> {
        if self.reader.is_none() {
            let (now, later) = bytes.split_at(bytes.len().min(SNIFF_BYTES - self.start.len()));
            self.start.extend_from_slice(now);
            if self.start.len() < SNIFF_BYTES {
                return Ok(());
            }
            self.open()?;
            (offset, bytes) = (SNIFF_BYTES as u64, later);
        }
        let bytes = &bytes[(self.mark_length.saturating_sub(offset) as usize).min(bytes.len())..];
        let utf8;
        let (offset, bytes) = match self.encoding {
            Encoding::Bytes => (offset.saturating_sub(self.mark_length), bytes),
            Encoding::Utf16(unit) => {
                utf8 = transcode(&mut self.partial, bytes, unit);
                self.transcoded += utf8.len() as u64;
                (self.transcoded - utf8.len() as u64, utf8.as_bytes())
            }
        };
        match &mut self.reader {
            Some(reader) if self.is_first_pass => reader.feed(bytes).map_err(Error::new)?,
            Some(reader) => reader.refeed(offset, bytes),
            None => {}
        }
        Ok(())
    }

    fn open(&mut self) -> Result<(), Error> {
        let start = std::mem::take(&mut self.start);
        (self.encoding, self.mark_length) = match start[..] {
            [0xef, 0xbb, 0xbf, ..] => (Encoding::Bytes, 3),
            [0xff, 0xfe, ..] => (Encoding::Utf16(u16::from_le_bytes), 2),
            [0xfe, 0xff, ..] => (Encoding::Utf16(u16::from_be_bytes), 2),
            [1..=255, 0, ..] => (Encoding::Utf16(u16::from_le_bytes), 0),
            [0, 1..=255, ..] => (Encoding::Utf16(u16::from_be_bytes), 0),
            _ => (Encoding::Bytes, 0),
        };
        let unmarked = &start[self.mark_length as usize..];
        let text = match self.encoding {
            Encoding::Bytes => unmarked.to_vec(),
            Encoding::Utf16(unit) => transcode(&mut Vec::new(), unmarked, unit).into_bytes(),
        };
        expect_step(&text).map_err(Error::new)?;
        let line_end = if text.contains(&b'\r') && !text.contains(&b'\n') { b'\r' } else { b'\n' };
        self.reader = Some(Reader::new(self.window, line_end));
        self.feed(0, &start)
    }

    /// Ends a pass, and gives the stretches that the reader still needs, in its own offsets.
    pub fn end_pass(&mut self) -> Result<Vec<Range<u64>>, Error> {
        if self.reader.is_none() {
            self.open()?;
        }
        (self.partial, self.transcoded) = (Vec::new(), 0);
        let Some(reader) = &mut self.reader else { return Ok(Vec::new()) };
        if std::mem::take(&mut self.is_first_pass) {
            reader.end().map_err(Error::new)?;
        }
        Ok(reader.missing())
    }

    pub fn finish(self) -> Store {
        self.reader.map(Reader::finish).unwrap_or_default()
    }
}

fn transcode(partial: &mut Vec<u8>, bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    partial.extend_from_slice(bytes);
    let mut pairs = partial.as_chunks().0;
    if pairs.last().is_some_and(|&last| (0xd800..0xdc00).contains(&unit(last))) {
        pairs = &pairs[..pairs.len() - 1];
    }
    let text = char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).map(|c| c.unwrap_or('\u{fffd}')).collect();
    partial.drain(..2 * pairs.len());
    text
}
