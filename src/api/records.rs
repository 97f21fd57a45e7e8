//! Builds a model from the records of an IFC file or the elements of a LandXML file.

use std::ops::Range;
use std::sync::Arc;

use crate::format::printable;
use crate::ifc::{ALIGNMENTS, Evidence, Products};
use crate::input::{Consumer, Step};
use crate::landxml::{Document, Scanner};
use crate::step::{CodePage, Reader, Store};
use crate::terrain::Draping;
use crate::{Error, Model};

/// What a model keeps of its file.
#[derive(Clone)]
pub enum Records {
    Ifc(Arc<Evidence>),
    LandXml(Arc<Document>),
}

/// Tells the format by the first bytes of a text.
pub fn is_xml(start: &[u8]) -> bool {
    start.trim_ascii_start().starts_with(b"<")
}

/// Hands a text to the reader of its format.
pub struct Readers {
    step: Step<Products>,
    xml: Scanner,
    /// None until the first chunk has shown the format.
    is_xml: Option<bool>,
}

impl Readers {
    /// `window` is how many of the latest bytes of STEP stay in memory. With `is_whole`, the record of every linear
    /// placement is kept, as a repair needs.
    pub fn new(window: usize, is_whole: bool) -> Self {
        let mut products = Products::default();
        products.keeps_all = is_whole;
        Self { step: Step(Reader::new(ALIGNMENTS, window), products), xml: Scanner::default(), is_xml: None }
    }

    fn chosen(&mut self) -> &mut dyn Consumer {
        if self.is_xml == Some(true) { &mut self.xml } else { &mut self.step }
    }

    pub fn finish(self) -> Result<Model, Error> {
        if self.is_xml == Some(true) {
            return Ok(Model::from_document(Arc::new(self.xml.finish()), None));
        }
        let Step(reader, products) = self.step;
        Model::from_store(reader.finish(), products)
    }
}

impl Consumer for Readers {
    fn open(&mut self, byte_order_mark: &[u8], line_end: &'static [u8]) {
        self.step.open(byte_order_mark, line_end);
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
    pub(crate) fn from_store(store: Store, products: Products) -> Result<Self, Error> {
        let (network, evidence) = crate::ifc::resolve(store, products)?;
        Ok(Self { network, records: Records::Ifc(Arc::new(evidence)) })
    }

    fn from_document(document: Arc<Document>, encoding: Option<&CodePage>) -> Self {
        Self { network: crate::landxml::resolve(&document, encoding), records: Records::LandXml(document) }
    }

    /// The same file, with text that is not UTF-8 read in another encoding than Windows-1252. `label` is such as
    /// `shift_jis`, `gbk` or `windows-1251`.
    pub fn with_encoding(&self, label: &str) -> Result<Self, Error> {
        let unknown = || {
            Error::new(format!(
                "\"{}\" is not a supported text encoding. Use a name such as shift_jis, gbk or windows-1251.",
                printable(label)
            ))
        };
        let code_page = CodePage::named(label).ok_or_else(unknown)?;
        let mut model = match &self.records {
            Records::Ifc(evidence) => self.ifc_in_encoding(evidence, code_page, label)?,
            Records::LandXml(document) => Self::from_document(document.clone(), Some(&code_page)),
        };
        self.pass_system_to(&mut model);
        Draping::repeat(&self.network, &mut model.network);
        Ok(model)
    }

    fn ifc_in_encoding(&self, earlier: &Evidence, code_page: CodePage, label: &str) -> Result<Self, Error> {
        let mut store = earlier.file.store.clone();
        let has_legacy_text = store.not_utf8().next().is_some();
        store.code_page = has_legacy_text.then_some(code_page);
        let (mut network, mut evidence) = crate::ifc::resolve(store, Products::default())?;
        // The objects along the line are not in the store, so they are taken over from the first reading.
        network.objects.take_products(&self.network.objects, label);
        network.may_have_terrain = self.network.may_have_terrain;
        evidence.bare_placements.clone_from(&earlier.bare_placements);
        Ok(Self { network, records: Records::Ifc(Arc::new(evidence)) })
    }
}
