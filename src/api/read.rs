//! Reads a model from memory, a file or a pipe. The decoder requests byte ranges, and this file does the I/O.

use std::fs::File;
use std::io::{Cursor, ErrorKind, Read, Seek, SeekFrom};
use std::path::Path;

use super::records::Readers;
use crate::input::{Consumer, Decoder};
use crate::{Error, Model};

/// How many of the latest bytes stay in memory. They fit the processor's cache, and older ones are cheap to read again.
const WINDOW: usize = 2 << 20;
/// The most bytes that are taken from a pipe.
const MAX_PIPED: u64 = 2_000_000_000;
/// The bytes of one read.
const CHUNK: usize = 1 << 18;

fn unreadable(error: std::io::Error) -> Error {
    Error::new(match error.kind() {
        ErrorKind::NotFound => "There is no such file.".to_owned(),
        ErrorKind::IsADirectory => "This is a folder, not a file.".to_owned(),
        _ => format!("The file cannot be read: {error}."),
    })
}

pub(super) fn open_file(path: &Path) -> Result<File, Error> {
    File::open(path).map_err(unreadable)
}

impl Model {
    /// Reads an IFC or LandXML file, plain or zipped, that is in memory.
    ///
    /// This fails only if nothing can be read. An invalid record becomes a finding of [`Model::check`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::read(Cursor::new(bytes), |_, _| {})
    }

    /// Reads an IFC or LandXML file, plain or zipped, without holding it in memory.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_with_progress(path, |_, _| {})
    }

    /// As [`Model::open`], and calls `progress` with the bytes read so far and the file's size.
    pub fn open_with_progress(path: impl AsRef<Path>, progress: impl FnMut(u64, u64)) -> Result<Self, Error> {
        let file = open_file(path.as_ref())?;
        if file.metadata().map_err(unreadable)?.is_file() {
            return Self::read(file, progress);
        }
        // A pipe cannot be read twice, so it is held in memory.
        let mut bytes = Vec::new();
        let length = file.take(MAX_PIPED).read_to_end(&mut bytes).map_err(unreadable)?;
        if length as u64 == MAX_PIPED {
            return Err(Error::new("Input from a pipe is limited to 2 GB. Use the path of the file instead."));
        }
        Self::from_bytes(&bytes)
    }

    /// Reads an IFC or LandXML file from any source that can seek, and calls `progress` as
    /// [`Model::open_with_progress`] does.
    pub fn read(mut source: impl Read + Seek, mut progress: impl FnMut(u64, u64)) -> Result<Self, Error> {
        let mut readers = Readers::new(WINDOW, /* is_whole */ false);
        stream(&mut source, &mut readers, &mut progress)?;
        readers.finish()
    }

    /// Reads a file and keeps the record of every linear placement, as a repair needs.
    pub(super) fn read_whole(source: &mut (impl Read + Seek)) -> Result<Self, Error> {
        let mut readers = Readers::new(WINDOW, /* is_whole */ true);
        stream(source, &mut readers, &mut |_, _| {})?;
        readers.finish()
    }
}

/// Hands a file's text to `consumer`, and then the parts that it asks for a second time.
pub(super) fn stream(
    source: &mut (impl Read + Seek),
    consumer: &mut dyn Consumer,
    progress: &mut dyn FnMut(u64, u64),
) -> Result<(), Error> {
    let size = source.seek(SeekFrom::End(0)).map_err(unreadable)?;
    let mut decoder = Decoder::new(size)?;
    let mut buffer = vec![0; CHUNK];
    let mut total = 0;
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
