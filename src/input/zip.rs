//! Finds the one IFC file in a zip, or else the one XML file.

use std::ops::Range;

use rawzip::{CompressionMethod, ReaderAt, ZipArchive, ZipArchiveEntryWayfinder, ZipLocator};

use super::inflate::Entry;
use super::{MAX_BYTES, too_large};
use crate::Error;
use crate::step::decode_bytes;

const MAX_DIRECTORY: u64 = 4 << 20;
const LOCAL_HEADER: u64 = 30;

/// The end of the file, where a zip lists its contents.
pub fn directory_range(size: u64) -> Range<u64> {
    size.saturating_sub(MAX_DIRECTORY)..size
}

pub fn damaged() -> Error {
    Error::new("The zip file is damaged or incomplete. Download or create it again.")
}

/// The few stretches of a file that have been fetched, which is all that the zip library gets to see.
#[derive(Default)]
pub struct Parts(Vec<Part>);

struct Part {
    offset: u64,
    bytes: Vec<u8>,
}

impl Part {
    /// Its bytes from an offset in the file on.
    fn starting_at(&self, offset: u64) -> Option<&[u8]> {
        self.bytes.get(usize::try_from(offset.checked_sub(self.offset)?).ok()?..)
    }
}

impl ReaderAt for Parts {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> std::io::Result<usize> {
        let longest = self.0.iter().filter_map(|part| part.starting_at(offset)).max_by_key(|bytes| bytes.len());
        let bytes = longest.unwrap_or_default();
        let length = bytes.len().min(buffer.len());
        buffer[..length].copy_from_slice(&bytes[..length]);
        Ok(length)
    }
}

/// The files of one format in a zip.
#[derive(Default)]
struct Candidates {
    names: Vec<String>,
    last: Option<Listing>,
}

/// What the zip's directory says of one file.
struct Listing {
    way: ZipArchiveEntryWayfinder,
    /// The offset of its local header.
    header: u64,
    method: CompressionMethod,
    is_encrypted: bool,
    crc: u32,
}

impl Parts {
    pub fn add(&mut self, offset: u64, bytes: &[u8]) {
        match self.0.last_mut() {
            Some(last) if last.offset + last.bytes.len() as u64 == offset => last.bytes.extend_from_slice(bytes),
            _ => self.0.push(Part { offset, bytes: bytes.to_vec() }),
        }
    }

    pub fn is_zip(&self) -> bool {
        self.0.first().is_some_and(|start| matches!(start.bytes[..], [b'P', b'K', 3, 4] | [b'P', b'K', 5, 6]))
    }

    pub fn header_range(&self, size: u64) -> Result<Range<u64>, Error> {
        let (_, Listing { header, .. }) = self.find(size)?;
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
            return Err(Error::new("The zip contains too many files (its directory exceeds 4 MB). Unpack it first."));
        }
        let mut ifc = Candidates::default();
        let mut xml = Candidates::default();
        let mut others = Vec::new();
        let mut entries = archive.entries(&mut buffer);
        while let Some(entry) = entries.next_entry().map_err(|_| damaged())? {
            let name = decode_bytes(entry.file_path().as_ref()).replace('\\', "/");
            // macOS adds a `._name` beside each file.
            if name.ends_with('/') || name.starts_with("__MACOSX/") || name.starts_with("._") || name.contains("/._") {
                continue;
            }
            let candidates = match name.to_ascii_lowercase().rsplit_once('.').map(|(_, extension)| extension) {
                Some("ifc") => &mut ifc,
                Some("xml" | "landxml") => &mut xml,
                _ => {
                    others.push(name);
                    continue;
                }
            };
            candidates.names.push(name);
            candidates.last = Some(Listing {
                way: entry.wayfinder(),
                header: entry.local_header_offset(),
                method: entry.compression_method(),
                is_encrypted: entry.flags().is_encrypted(),
                crc: entry.crc32(),
            });
        }
        let kind = if ifc.names.is_empty() { "XML" } else { "IFC" };
        let Candidates { names: models, last: listing } = if ifc.names.is_empty() { xml } else { ifc };
        let problem = match listing {
            None if others.is_empty() => "The zip file is empty.".to_owned(),
            None => format!("The zip contains no IFC or LandXML file, only {}.", first_few(&others)),
            Some(_) if models.len() > 1 => {
                format!(
                    "The zip contains {} {kind} files ({}). Unpack it and open one of them.",
                    models.len(),
                    first_few(&models)
                )
            }
            Some(Listing { is_encrypted: true, .. }) => {
                "The zip is protected by a password. Unpack it first.".to_owned()
            }
            Some(listing) if listing.way.uncompressed_size_hint() > MAX_BYTES => {
                return Err(too_large("The zip unpacks to", listing.way.uncompressed_size_hint()));
            }
            Some(listing) if [CompressionMethod::DEFLATE, CompressionMethod::STORE].contains(&listing.method) => {
                return Ok((archive, listing));
            }
            Some(_) => "The zip uses a compression method other than Deflate. Unpack it first.".to_owned(),
        };
        Err(Error::new(problem))
    }
}

fn first_few(names: &[String]) -> String {
    names[..names.len().min(5)].join(", ") + if names.len() > 5 { ", …" } else { "" }
}
