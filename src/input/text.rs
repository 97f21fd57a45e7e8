//! Finds a text's encoding and line ends, and hands it on as single-byte or UTF-8 text.

use std::ops::Range;

use super::consumer::Consumer;
use super::sniff::expect_known;
use crate::Error;
use crate::step::decode_bytes;

const SNIFF_BYTES: usize = 4096;

#[derive(Clone, Copy)]
enum Encoding {
    /// UTF-8 or a legacy encoding, which is passed on unchanged.
    Bytes,
    /// With the function for its byte order.
    Utf16(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// With the length of its byte-order mark.
    fn of(start: &[u8]) -> (Self, u64) {
        match start {
            [0xef, 0xbb, 0xbf, ..] => (Self::Bytes, 3),
            [0xff, 0xfe, ..] => (Self::Utf16(u16::from_le_bytes), 2),
            [0xfe, 0xff, ..] => (Self::Utf16(u16::from_be_bytes), 2),
            [1..=255, 0, ..] => (Self::Utf16(u16::from_le_bytes), 0),
            [0, 1..=255, ..] => (Self::Utf16(u16::from_be_bytes), 0),
            _ => (Self::Bytes, 0),
        }
    }
}

/// The text of a small file in UTF-8 or UTF-16, or else in Windows-1252.
pub fn whole_text(bytes: &[u8]) -> String {
    let (encoding, mark_length) = Encoding::of(bytes);
    let unmarked = &bytes[mark_length as usize..];
    match encoding {
        Encoding::Bytes => decode_bytes(unmarked),
        Encoding::Utf16(unit) => transcode(&mut Vec::new(), unmarked, unit),
    }
}

/// What to tell the user if [`whole_text`] has to guess.
pub fn guessed_encoding(bytes: &[u8]) -> Option<String> {
    let (encoding, _) = Encoding::of(bytes);
    let is_guessed = matches!(encoding, Encoding::Bytes) && str::from_utf8(bytes).is_err();
    is_guessed.then(|| {
        "The text is not UTF-8, and is read as Windows-1252. If names look wrong, save it as UTF-8.".to_owned()
    })
}

#[derive(Default)]
pub struct Text {
    /// The first bytes, held until there are enough to judge by.
    start: Vec<u8>,
    /// None until `start` has been judged.
    encoding: Option<Encoding>,
    /// The length of the byte-order mark.
    mark_length: u64,
    /// The first pass is over, so any further bytes are being read again.
    has_ended: bool,
    /// The bytes of a UTF-16 character that a chunk ended in.
    partial: Vec<u8>,
    /// The bytes of UTF-8 that UTF-16 has given in this pass.
    transcoded: u64,
}

impl Text {
    /// What to add to the consumer's offsets to get the file's, if there is such a number.
    pub fn file_offset(&self) -> Option<u64> {
        matches!(self.encoding, Some(Encoding::Bytes)).then_some(self.mark_length)
    }

    pub fn feed(&mut self, mut offset: u64, mut bytes: &[u8], consumer: &mut dyn Consumer) -> Result<(), Error> {
        if self.encoding.is_none() {
            let (now, later) = bytes.split_at(bytes.len().min(SNIFF_BYTES - self.start.len()));
            self.start.extend_from_slice(now);
            if self.start.len() < SNIFF_BYTES {
                return Ok(());
            }
            self.open(consumer)?;
            offset = SNIFF_BYTES as u64;
            bytes = later;
        }
        let bytes = &bytes[(self.mark_length.saturating_sub(offset) as usize).min(bytes.len())..];
        let utf8;
        let (offset, bytes) = match self.encoding {
            Some(Encoding::Utf16(unit)) => {
                utf8 = transcode(&mut self.partial, bytes, unit);
                self.transcoded += utf8.len() as u64;
                (self.transcoded - utf8.len() as u64, utf8.as_bytes())
            }
            _ => (offset.saturating_sub(self.mark_length), bytes),
        };
        if !self.has_ended {
            return consumer.feed(bytes);
        }
        consumer.refeed(offset, bytes);
        Ok(())
    }

    fn open(&mut self, consumer: &mut dyn Consumer) -> Result<(), Error> {
        let start = std::mem::take(&mut self.start);
        let (encoding, mark_length) = Encoding::of(&start);
        self.mark_length = mark_length;
        let (mark, unmarked) = start.split_at(self.mark_length as usize);
        let (mark, text) = match encoding {
            Encoding::Bytes => (mark, unmarked.to_vec()),
            Encoding::Utf16(unit) => (&[][..], transcode(&mut Vec::new(), unmarked, unit).into_bytes()),
        };
        expect_known(&text).map_err(Error::new)?;
        let line_end: &[u8] = match (text.contains(&b'\r'), text.contains(&b'\n')) {
            (true, true) => b"\r\n",
            (true, false) => b"\r",
            _ => b"\n",
        };
        consumer.open(mark, line_end);
        self.encoding = Some(encoding);
        self.feed(0, &start, consumer)
    }

    /// Ends a pass, and gives the stretches that the consumer still needs, in its own offsets.
    pub fn end_pass(&mut self, consumer: &mut dyn Consumer) -> Result<Vec<Range<u64>>, Error> {
        if self.encoding.is_none() {
            self.open(consumer)?;
        }
        self.partial.clear();
        self.transcoded = 0;
        if !std::mem::replace(&mut self.has_ended, true) {
            consumer.end()?;
        }
        Ok(consumer.missing())
    }
}

/// UTF-16 to UTF-8. `partial` carries an incomplete character over to the next call.
fn transcode(partial: &mut Vec<u8>, bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    partial.extend_from_slice(bytes);
    let (mut pairs, _) = partial.as_chunks();
    // A high surrogate waits for the unit that completes it.
    if pairs.last().is_some_and(|&last| (0xd800..0xdc00).contains(&unit(last))) {
        pairs = &pairs[..pairs.len() - 1];
    }
    let text = char::decode_utf16(pairs.iter().map(|&pair| unit(pair)))
        .map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect();
    partial.drain(..2 * pairs.len());
    text
}
