//! Unpacks one file of a zip as a stream, and verifies its size and its checksum.

use std::ops::Range;

use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZError, MZFlush, MZStatus};

use super::zip::damaged;
use crate::Error;

/// A file in a zip.
pub struct Entry {
    pub data: Range<u64>,
    pub is_deflated: bool,
    /// When unpacked.
    pub size: u64,
    pub crc: u32,
}

impl Entry {
    pub fn inflater(&self) -> Inflater {
        let state = self.is_deflated.then(|| InflateState::new_boxed(DataFormat::Raw));
        let tally = Tally { written: 0, crc: crc32fast::Hasher::new(), size: self.size };
        Inflater { state, buffer: vec![0; 1 << 16], tally, expected_crc: self.crc }
    }
}

/// Takes unpacked bytes, with their offset.
type Sink<'a> = &'a mut dyn FnMut(u64, &[u8]) -> Result<(), Error>;

/// Counts and sums the unpacked bytes, to hold them against what the zip promises.
struct Tally {
    written: u64,
    crc: crc32fast::Hasher,
    size: u64,
}

impl Tally {
    fn pass_on(&mut self, bytes: &[u8], sink: Sink) -> Result<(), Error> {
        let offset = self.written;
        self.written += bytes.len() as u64;
        self.crc.update(bytes);
        if self.written > self.size { Err(damaged()) } else { sink(offset, bytes) }
    }
}

pub struct Inflater {
    /// None for a file that is stored without compression.
    state: Option<Box<InflateState>>,
    buffer: Vec<u8>,
    tally: Tally,
    expected_crc: u32,
}

impl Inflater {
    pub fn feed(&mut self, mut bytes: &[u8], sink: Sink) -> Result<(), Error> {
        let Some(state) = &mut self.state else { return self.tally.pass_on(bytes, sink) };
        loop {
            let result = inflate(state, bytes, &mut self.buffer, MZFlush::None);
            bytes = &bytes[result.bytes_consumed..];
            self.tally.pass_on(&self.buffer[..result.bytes_written], sink)?;
            match result.status {
                Ok(MZStatus::Ok) if result.bytes_consumed + result.bytes_written > 0 => {}
                Ok(_) | Err(MZError::Buf) => return Ok(()),
                Err(_) => return Err(damaged()),
            }
        }
    }

    pub fn verify(self) -> Result<(), Error> {
        let is_whole = self.tally.written == self.tally.size && self.tally.crc.finalize() == self.expected_crc;
        if is_whole { Ok(()) } else { Err(damaged()) }
    }
}
