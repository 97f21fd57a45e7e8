//! Feeds the decoder from memory or from a file.

use std::fs::File;
use std::io::{Cursor, ErrorKind, Read, Seek, SeekFrom};
use std::path::Path;

use super::records::Readers;
use crate::input::{Consumer, Decoder};
use crate::{Error, Model};

/// Small enough to stay in the processor's cache. Going back further is a cheap seek here.
const WINDOW: usize = 2 << 20;
const MAX_PIPED: u64 = 2_000_000_000;
const CHUNK: usize = 1 << 18;

fn unreadable(error: std::io::Error) -> Error {
    Error::new(match error.kind() {
        ErrorKind::NotFound => "There is no such file.".to_owned(),
        ErrorKind::IsADirectory => "This is a folder, not a file.".to_owned(),
        _ => format!("The file cannot be read: {error}."),
    })
}

impl Model {
    /// Reads an IFC or LandXML file, plain or zipped, that is in memory.
    ///
    /// This fails only if nothing can be read. A broken record becomes a finding of [`Model::check`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::read(Cursor::new(bytes), |_, _| {})
    }

    /// Reads an IFC or LandXML file, plain or zipped, without holding it in memory.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_with_progress(path, |_, _| {})
    }

    /// As [`Model::open`], and calls `progress` with the bytes read so far and the file's size.
    pub fn open_with_progress(path: impl AsRef<Path>, progress: impl FnMut(u64, u64)) -> Result<Self, Error> {
        let mut file = File::open(path).map_err(unreadable)?;
        if file.metadata().map_err(unreadable)?.is_file() {
            return Self::read(file, progress);
        }
        // A pipe cannot be read twice, so it is held in memory.
        let mut bytes = Vec::new();
        if (&mut file).take(MAX_PIPED).read_to_end(&mut bytes).map_err(unreadable)? as u64 == MAX_PIPED {
            return Err(Error::new("Input from a pipe is limited to 2 GB. Give the file's path."));
        }
        Self::from_bytes(&bytes)
    }

    /// Reads an IFC or LandXML file from any source that can seek, and calls `progress` as [`Model::open_with_progress`] does.
    pub fn read(mut source: impl Read + Seek, mut progress: impl FnMut(u64, u64)) -> Result<Self, Error> {
        Self::read_with(&mut source, false, &mut progress)
    }

    pub(super) fn read_with(
        source: &mut (impl Read + Seek),
        is_whole: bool,
        progress: &mut dyn FnMut(u64, u64),
    ) -> Result<Self, Error> {
        let mut readers = Readers::new(WINDOW, is_whole);
        stream(source, &mut readers, progress)?;
        readers.finish()
    }
}

/// Hands a file's text to `consumer`, and again whatever it asks for.
pub(super) fn stream(
    source: &mut (impl Read + Seek),
    consumer: &mut dyn Consumer,
    progress: &mut dyn FnMut(u64, u64),
) -> Result<(), Error> {
    let size = source.seek(SeekFrom::End(0)).map_err(unreadable)?;
    let (mut decoder, mut buffer, mut total) = (Decoder::new(size)?, vec![0; CHUNK], 0);
    while let wanted @ [_, ..] = &decoder.wanted(consumer)?[..] {
        for range in wanted {
            source.seek(SeekFrom::Start(range.start)).map_err(unreadable)?;
            let mut part = source.by_ref().take(range.end - range.start);
            while let length @ 1.. = part.read(&mut buffer).map_err(unreadable)? {
                decoder.feed(&buffer[..length], consumer)?;
                total = size.min(total + length as u64);
                progress(total, size);
            }
        }
    }
    Ok(())
}
