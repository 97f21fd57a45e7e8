//! How a finding is put into words. A rule reports a struct of data, and that struct writes its own sentences when the
//! finding is about to be shown. Findings that are merged, or that only a trial raises, are never written.

use crate::format::{Format, Vocabulary};
use crate::ifc::File;
use crate::model::{Id, Network, Span};

/// The data of one finding.
pub trait Message: Send + Sync + 'static {
    fn write(&self, terms: &Terms) -> Text;

    /// Names what is wrong, for a rule that finds different things: a gap along the track is not a step in a rail. Saved
    /// reviews recognise a finding by it, so a name must never change.
    fn variant(&self) -> &'static str {
        ""
    }
}

/// The sentences of a finding.
#[derive(Clone, Default)]
pub struct Text {
    /// What is wrong and by how much, without the place. Without it, the cause is titled by the finding's kind.
    pub headline: Option<String>,
    /// One sentence on what was found, with the value and the limit.
    pub found: String,
    /// The likely reason, and what to do. A diagnosis replaces this with its own advice.
    pub advice: String,
}

impl Text {
    pub fn new(found: impl Into<String>, advice: impl Into<String>) -> Self {
        Self { headline: None, found: found.into(), advice: advice.into() }
    }

    pub fn titled(self, headline: impl Into<String>) -> Self {
        Self { headline: Some(headline.into()), ..self }
    }
}

/// For a finding whose words depend on nothing, and for those that a reader has written already.
impl Message for Text {
    fn write(&self, _: &Terms) -> Text {
        self.clone()
    }
}

/// The units, stations and names in which one file's findings are written.
#[derive(Clone, Copy)]
pub struct Terms<'a> {
    pub network: &'a Network,
    pub format: Format,
    pub words: Vocabulary,
    /// None for LandXML.
    file: Option<&'a File>,
}

impl<'a> Terms<'a> {
    pub fn new(network: &'a Network, file: Option<&'a File>) -> Self {
        Self { network, format: network.format(), words: network.format().words(), file }
    }

    /// The wording for the file's format, where IFC and LandXML have different names for a thing.
    pub fn by_format<T>(&self, ifc: T, landxml: T) -> T {
        if self.network.is_landxml() { landxml } else { ifc }
    }

    /// Such as "1+200.000".
    pub fn station(&self, alignment: Id, distance: f64) -> String {
        let alignment = self.network.alignment(alignment);
        self.format.station(alignment.map_or(distance, |alignment| alignment.stationing.station(distance)))
    }

    /// Such as "from 1+200.000 to 1+350.000". If it ends on an equation, it ends on the station back.
    pub fn stretch(&self, alignment: Id, span: Span) -> String {
        let end = self.network.alignment(alignment).map_or(span.to, |line| line.stationing.station_before(span.to));
        format!("from {} to {}", self.station(alignment, span.from), self.format.station(end))
    }

    /// Such as `Alignment "Main line"`, to begin a sentence.
    pub fn subject(&self, id: Id) -> String {
        match self.network.alignment(id) {
            Some(alignment) if !alignment.name.trim().is_empty() => format!("Alignment \"{}\"", alignment.label()),
            _ => format!("Alignment #{id}"),
        }
    }

    /// Such as "#12 (IfcLine)".
    pub fn record(&self, id: Id) -> String {
        self.file.map_or_else(|| format!("#{id}"), |file| file.describe(id))
    }
}
