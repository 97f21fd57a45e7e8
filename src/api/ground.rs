//! Reads a terrain, and makes it the ground of a model.

use std::io::{Read, Seek};
use std::ops::Range;
use std::path::Path;

use super::read::{open_file, stream};
use super::records::is_xml;
use crate::ifc::TerrainReader;
use crate::input::Consumer;
use crate::landxml::Scanner;
use crate::model::TerrainFile;
use crate::terrain::Grounding;
use crate::{Error, GroundInfo, Model};

/// Hands a text to the terrain reader of its format.
pub struct TerrainReaders {
    ifc: TerrainReader,
    xml: Scanner,
    /// None until the first chunk has shown the format.
    is_xml: Option<bool>,
}

impl TerrainReaders {
    pub fn new(surface: Option<&str>) -> Self {
        let wanted = || surface.map(str::to_owned);
        Self { ifc: TerrainReader::new(wanted()), xml: Scanner::with_surface(wanted()), is_xml: None }
    }

    fn chosen(&mut self) -> &mut dyn Consumer {
        if self.is_xml == Some(true) { &mut self.xml } else { &mut self.ifc }
    }

    /// How often the bytes of a file that is all terrain are fed.
    #[cfg(feature = "web")]
    pub fn passes(&self) -> f64 {
        if self.is_xml == Some(true) { 1.0 } else { 2.0 }
    }

    pub fn finish(self) -> Result<TerrainFile, Error> {
        if self.is_xml == Some(true) { Ok(self.xml.finish_terrain()) } else { self.ifc.finish() }
    }
}

impl Consumer for TerrainReaders {
    fn open(&mut self, byte_order_mark: &[u8], line_end: &'static [u8]) {
        self.ifc.open(byte_order_mark, line_end);
        self.xml.open(byte_order_mark, line_end);
    }

    fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.is_xml.get_or_insert_with(|| is_xml(bytes));
        self.chosen().feed(bytes)
    }

    fn end(&mut self) -> Result<(), Error> {
        self.chosen().end()
    }

    fn missing(&mut self) -> Vec<Range<u64>> {
        self.chosen().missing()
    }

    fn refeed(&mut self, offset: u64, bytes: &[u8]) {
        self.chosen().refeed(offset, bytes);
    }
}

impl Model {
    /// Reads a terrain from an IFC or LandXML file, which may be the model's own, and makes it the ground of the
    /// alignments. `surface` is the name of the one to read, which a file with several needs.
    ///
    /// Samples, located points and the exports then have the ground. A terrain that misses the line is no error: the
    /// result says how far away it is.
    pub fn read_ground(&mut self, mut source: impl Read + Seek, surface: Option<&str>) -> Result<GroundInfo, Error> {
        let mut readers = TerrainReaders::new(surface);
        stream(&mut source, &mut readers, &mut |_, _| {})?;
        let mut grounding = Grounding::new(&self.network, readers.finish()?, surface)?;
        while grounding.advance(&self.network) {}
        let info = grounding.info(&self.network);
        grounding.apply_to(&mut self.network);
        Ok(info)
    }

    /// As [`Model::read_ground`], from a path.
    pub fn open_ground(&mut self, path: impl AsRef<Path>, surface: Option<&str>) -> Result<GroundInfo, Error> {
        let file = open_file(path.as_ref())?;
        if file.metadata().is_ok_and(|metadata| !metadata.is_file()) {
            return Err(Error::new(
                "A terrain is read several times, so it must be a file, and not a pipe or a folder.",
            ));
        }
        self.read_ground(file, surface)
    }
}
