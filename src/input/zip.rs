//! Finds the one IFC file in a zip, or else the one XML file, and inflates it as a stream.

use std::ops::Range;

use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZError, MZFlush, MZStatus};
use rawzip::{CompressionMethod, ReaderAt, ZipArchive, ZipArchiveEntryWayfinder, ZipLocator};

use super::{MAX_BYTES, too_large};
use crate::Error;
use crate::step::decode_bytes;

const MAX_DIRECTORY: u64 = 4 << 20;
const LOCAL_HEADER: u64 = 30;

pub fn directory_range(size: u64) -> Range<u64> {
    size.saturating_sub(MAX_DIRECTORY)..size
}

fn damaged() -> Error {
    Error::new("The zip file is damaged or incomplete. Download or pack it again.")
}

/// The few stretches of a file that have been fetched, which is all that the zip library gets to see.
#[derive(Default)]
pub struct Parts(Vec<(u64, Vec<u8>)>);

impl ReaderAt for Parts {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> std::io::Result<usize> {
        let from = |(start, bytes): &'_ (u64, Vec<u8>)| {
            let at = usize::try_from(offset.checked_sub(*start)?).ok()?;
            Some(bytes.len().checked_sub(at)?.min(buffer.len()))
        };
        let Some((length, (start, bytes))) =
            self.0.iter().filter_map(|part| Some((from(part)?, part))).max_by_key(|(length, _)| *length)
        else {
            return Ok(0);
        };
        buffer[..length].copy_from_slice(&bytes[(offset - start) as usize..][..length]);
        Ok(length)
    }
}

struct Listing {
    way: ZipArchiveEntryWayfinder,
    header: u64,
    method: CompressionMethod,
    is_encrypted: bool,
    crc: u32,
}

impl Parts {
    pub fn add(&mut self, offset: u64, bytes: &[u8]) {
        match self.0.last_mut() {
            Some((start, held)) if *start + held.len() as u64 == offset => held.extend_from_slice(bytes),
            _ => self.0.push((offset, bytes.to_vec())),
        }
    }

    pub fn is_zip(&self) -> bool {
        self.0.first().is_some_and(|(_, start)| matches!(start[..], [b'P', b'K', 3, 4] | [b'P', b'K', 5, 6]))
    }

    pub fn header_range(&self, size: u64) -> Result<Range<u64>, Error> {
        let header = self.find(size)?.1.header;
        if header.saturating_add(LOCAL_HEADER) > size { Err(damaged()) } else { Ok(header..header + LOCAL_HEADER) }
    }

    pub fn entry(&self, size: u64) -> Result<Entry, Error> {
        let (archive, listing) = self.find(size)?;
        let (start, end) = archive.get_entry(listing.way).map_err(|_| damaged())?.compressed_data_range();
        if start > end || end > size {
            return Err(damaged());
        }
        let is_deflated = listing.method == CompressionMethod::DEFLATE;
        Ok(Entry { data: start..end, is_deflated, size: listing.way.uncompressed_size_hint(), crc: listing.crc })
    }

    fn find(&self, size: u64) -> Result<(ZipArchive<&Self>, Listing), Error> {
        let mut buffer = vec![0; rawzip::RECOMMENDED_BUFFER_SIZE];
        let archive = ZipLocator::new().locate_in_reader(self, &mut buffer, size).map_err(|_| damaged())?;
        if archive.directory_offset() < directory_range(size).start {
            return Err(Error::new("The zip lists too many files (its directory exceeds 4 MB). Unpack it first."));
        }
        let (mut found, mut others) = ([(Vec::new(), None), (Vec::new(), None)], Vec::new());
        let mut entries = archive.entries(&mut buffer);
        while let Some(entry) = entries.next_entry().map_err(|_| damaged())? {
            let name = decode_bytes(entry.file_path().as_ref()).replace('\\', "/");
            // macOS adds a `._name` beside each file.
            if name.ends_with('/') || name.starts_with("__MACOSX/") || name.starts_with("._") || name.contains("/._") {
                continue;
            }
            let (models, listing) = match name.to_ascii_lowercase().rsplit_once('.').map(|own| own.1) {
                Some("ifc") => &mut found[0],
                Some("xml" | "landxml") => &mut found[1],
                _ => {
                    others.push(name);
                    continue;
                }
            };
            models.push(name);
            *listing = Some(Listing {
                way: entry.wayfinder(),
                header: entry.local_header_offset(),
                method: entry.compression_method(),
                is_encrypted: entry.flags().is_encrypted(),
                crc: entry.crc32(),
            });
        }
        let [ifc, xml] = found;
        let (kind, (models, listing)) = if ifc.0.is_empty() { ("XML", xml) } else { ("IFC", ifc) };
        let some =
            |names: &[String]| names[..names.len().min(5)].join(", ") + if names.len() > 5 { ", …" } else { "" };
        let problem = match listing {
            None if others.is_empty() => "This is an empty zip, with no IFC file in it.".to_owned(),
            None => format!("This is a zip with no IFC or LandXML file in it. It holds {}.", some(&others)),
            Some(_) if models.len() > 1 => {
                format!("This is a zip of {} {kind} files ({}). Unpack it and open one.", models.len(), some(&models))
            }
            Some(Listing { is_encrypted: true, .. }) => "The zip has a password. Unpack it first.".to_owned(),
            Some(listing) if listing.way.uncompressed_size_hint() > MAX_BYTES => {
                return Err(too_large("The zip unpacks to", listing.way.uncompressed_size_hint()));
            }
            Some(listing) if [CompressionMethod::DEFLATE, CompressionMethod::STORE].contains(&listing.method) => {
                return Ok((archive, listing));
            }
            Some(_) => "The zip uses a compression other than Deflate. Unpack it first.".to_owned(),
        };
        Err(Error::new(problem))
    }
}

pub struct Entry {
    pub data: Range<u64>,
    is_deflated: bool,
    size: u64,
    crc: u32,
}

impl Entry {
    pub fn inflater(&self) -> Inflater {
        let state = self.is_deflated.then(|| InflateState::new_boxed(DataFormat::Raw));
        let tally = Tally { written: 0, crc: crc32fast::Hasher::new(), size: self.size };
        Inflater { state, buffer: vec![0; 1 << 16], tally, expected_crc: self.crc }
    }
}

type Sink<'a> = &'a mut dyn FnMut(u64, &[u8]) -> Result<(), Error>;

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
