//! The two formats that a model is read from.

use std::ops::Range;
use std::sync::Arc;

use crate::ifc::{ALIGNMENTS, Evidence, Products};
use crate::input::{Consumer, Step};
use crate::landxml::{Document, Scanner};
use crate::step::Reader;
use crate::{Error, Model};

/// What a model keeps of its file.
pub enum Records {
    Ifc(Box<Evidence>),
    LandXml(Arc<Document>),
}

/// Hands a text to the reader of its format.
pub struct Readers {
    step: Step<Products>,
    xml: Scanner,
    /// Known from the first chunk, which has been sniffed.
    is_xml: Option<bool>,
}

impl Readers {
    /// `window` is how many of the latest bytes of STEP stay at hand. Mending needs every linear placement `whole`.
    pub fn new(window: usize, is_whole: bool) -> Self {
        let mut products = Products::default();
        products.keeps_all = is_whole;
        Self { step: Step(Reader::new(ALIGNMENTS, window), products), xml: Scanner::default(), is_xml: None }
    }

    fn chosen(&mut self) -> &mut dyn Consumer {
        if self.is_xml == Some(true) { &mut self.xml } else { &mut self.step }
    }

    pub fn finish(self) -> Result<Model, Error> {
        match self.is_xml {
            Some(true) => Ok(Model::from_document(Arc::new(self.xml.finish()), None)),
            _ => Model::from_store(self.step.0.finish(), self.step.1),
        }
    }
}

impl Consumer for Readers {
    fn open(&mut self, byte_order_mark: &[u8], line_end: &'static [u8]) {
        self.step.open(byte_order_mark, line_end);
        self.xml.open(byte_order_mark, line_end);
    }

    fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.is_xml.get_or_insert(bytes.trim_ascii_start().starts_with(b"<"));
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
