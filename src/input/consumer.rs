//! What the decoder hands a file's text to.

use std::ops::Range;

use crate::Error;
use crate::step::{Reader, Tap};

/// Takes a file's text, without any byte-order mark.
pub trait Consumer {
    /// Comes first. `byte_order_mark` is the one that a copy of the text should have.
    fn open(&mut self, byte_order_mark: &[u8], line_end: &'static [u8]);
    fn feed(&mut self, bytes: &[u8]) -> Result<(), Error>;
    fn end(&mut self) -> Result<(), Error> {
        Ok(())
    }
    /// The stretches that it needs once more, after the end.
    fn missing(&mut self) -> Vec<Range<u64>> {
        Vec::new()
    }
    /// Takes the bytes of those stretches.
    fn refeed(&mut self, _offset: u64, _bytes: &[u8]) {}
}

/// A reader of STEP, and the tap that takes values from the records as they pass.
pub struct Step<T>(pub Reader, pub T);

impl<T: Tap> Consumer for Step<T> {
    fn open(&mut self, _: &[u8], line_end: &'static [u8]) {
        let Self(reader, _) = self;
        reader.line_end = line_end[line_end.len() - 1];
    }

    fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let Self(reader, tap) = self;
        reader.feed(bytes, tap).map_err(Error::new)
    }

    fn end(&mut self) -> Result<(), Error> {
        let Self(reader, tap) = self;
        reader.end(tap).map_err(Error::new)
    }

    fn missing(&mut self) -> Vec<Range<u64>> {
        let Self(reader, _) = self;
        reader.missing()
    }

    fn refeed(&mut self, offset: u64, bytes: &[u8]) {
        let Self(reader, _) = self;
        reader.refeed(offset, bytes);
    }
}
