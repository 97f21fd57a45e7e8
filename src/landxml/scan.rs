//! Takes a file in chunks, keeps what alignments need, and passes over the rest.

use quick_xml::Reader;
use quick_xml::errors::Error as XmlError;
use quick_xml::events::{BytesStart, Event};

use super::document::{Attribute, Damage, Document, Node};
use super::surfaces::SurfaceReader;
use crate::error::Error;
use crate::format::printable;
use crate::input::Consumer;
use crate::model::TerrainFile;
use crate::step::CodePage;

const MAX_DEPTH: usize = 64;
/// Bytes of one tag, comment or CDATA section.
const MAX_MARKUP: usize = 8_000_000;
/// Bytes of the alignments, and of the CgPoints.
const MAX_KEPT: usize = 64_000_000;
const MAX_POINTS: usize = 32_000_000;
/// About the bytes that an element and an attribute take beside their text.
const OVERHEAD: usize = 128;

#[derive(Default)]
pub struct Scanner {
    /// What has come and is not yet read.
    pending: String,
    /// An open tag is looked at again only once this much is pending, so that a long one takes linear time.
    awaited: usize,
    line_end: u8,
    /// The number of lines before `pending`.
    lines: u32,
    /// The kept elements that have started and not ended, from the root down.
    open: Vec<Node>,
    /// How deep it is within an element that is passed over.
    skipped: usize,
    /// About the bytes that the kept elements take.
    kept: usize,
    has_root: bool,
    is_done: bool,
    document: Document,
    /// It is there only while a terrain is read, and sees every event.
    surfaces: Option<SurfaceReader>,
}

fn is_needed(parent: &str, name: &str) -> bool {
    let wanted = match parent {
        "LandXML" => {
            "Units CoordinateSystem Project Application FeatureDictionary Alignments Alignment CgPoints Roadways"
        }
        "Units" => "Metric Imperial",
        "Alignments" => "Alignment",
        "Alignment" => "CoordGeom StaEquation Profile Cant Superelevation AlignPIs",
        "Profile" => "ProfAlign ProfSurf",
        "CgPoints" => "CgPoints CgPoint",
        "Roadways" => "Roadway",
        "Roadway" => "Speeds",
        "Speeds" => "DesignSpeed",
        "Line" | "Curve" | "Spiral" | "IrregularLine" | "ProfSurf" => "Start Center PI End PntList2D PntList3D",
        // An unknown element is kept here, so that a finding can name it.
        "CoordGeom" | "ProfAlign" | "Cant" => return name != "Feature",
        _ => "",
    };
    wanted.split(' ').any(|wanted| wanted == name)
}

fn limit_exceeded(limit: &str, line: u32) -> Error {
    Error::new(format!("The file exceeds a limit at line {line}: {limit}."))
}

impl Scanner {
    pub fn finish(self) -> Document {
        self.document
    }

    /// Reads the surface of that name too, or else the first.
    pub fn with_surface(name: Option<String>) -> Self {
        Self { surfaces: Some(SurfaceReader::new(name)), ..Self::default() }
    }

    pub fn finish_terrain(self) -> TerrainFile {
        self.surfaces.unwrap_or_default().finish(&self.document)
    }

    fn stop(&mut self, line: u32, reason: String) {
        self.document.damage.get_or_insert(Damage { line, reason });
        self.is_done = true;
    }

    /// Reads all that is complete.
    fn scan(&mut self) -> Result<(), Error> {
        let pending = std::mem::take(&mut self.pending);
        let mut reader = Reader::from_str(&pending);
        let config = reader.config_mut();
        // A chunk may close elements that an earlier one opened, so `take` matches the tags instead.
        config.check_end_names = false;
        config.allow_unmatched_ends = true;
        config.allow_dangling_amp = true;
        // The offsets in `pending` up to which lines are counted, and events are taken.
        let mut counted = 0;
        let mut done = 0;
        while !self.is_done {
            let event = reader.read_event();
            let end = reader.buffer_position() as usize;
            if self.skipped == 0 || event.is_err() {
                self.count_lines(&pending[counted..done]);
                counted = done;
            }
            match event {
                Ok(Event::Eof) => break,
                // It may go on in the next chunk.
                Ok(Event::Text(_)) if end == pending.len() && end - done < 16 => break,
                Err(XmlError::Syntax(_)) => break,
                Ok(event) => self.take(event)?,
                Err(error) => self.stop(self.lines + 1, format!("The XML is malformed ({error})")),
            }
            done = end.min(pending.len());
        }
        self.count_lines(&pending[counted..done]);
        self.pending = pending;
        self.pending.drain(..if self.is_done { self.pending.len() } else { done });
        self.awaited = (2 * self.pending.len()).min(MAX_MARKUP + 1);
        if self.pending.len() > MAX_MARKUP {
            return Err(limit_exceeded("a tag or a comment does not end within 8 MB", self.lines + 1));
        }
        Ok(())
    }

    fn count_lines(&mut self, text: &str) {
        self.lines = self.lines.saturating_add(memchr::memchr_iter(self.line_end, text.as_bytes()).count() as u32);
    }

    fn take(&mut self, event: Event) -> Result<(), Error> {
        if let Some(surfaces) = &mut self.surfaces {
            surfaces.take(&event, self.document.encoding.as_ref());
        }
        match event {
            Event::Start(tag) if self.skipped > 0 => {
                self.count_passed_over(tag.local_name().as_ref());
                self.skipped += 1;
            }
            Event::End(_) if self.skipped > 0 => self.skipped -= 1,
            _ if self.skipped > 0 => {}
            Event::Start(tag) => self.skipped = usize::from(!self.start(&tag)?),
            Event::Empty(tag) if self.start(&tag)? => self.close(),
            Event::End(tag) => match self.open.last().filter(|open| open.name != tag.local_name().as_ref()) {
                Some(open) => {
                    let why = format!("The XML is malformed: the <{}> on line {} is not closed", open.name, open.line);
                    self.stop(self.lines + 1, why);
                }
                None => self.close(),
            },
            Event::Text(text) => self.add_text(&text),
            Event::CData(text) => self.add_text(&text),
            Event::GeneralRef(name) => match name.resolve_char_ref() {
                Ok(Some(character)) if character.is_ascii() => self.add_text(character.encode_utf8(&mut [0])),
                _ => self.add_text(&format!("&{};", &*name)),
            },
            Event::Decl(declaration) => {
                self.document.encoding = declaration.encoding().and_then(|label| CodePage::named(&label.ok()?))
            }
            Event::DocType(doctype) => self.document.declares_entities |= doctype.contains("<!ENTITY"),
            _ => {}
        }
        if self.open.len() + self.skipped > MAX_DEPTH {
            return Err(limit_exceeded("its elements are nested more than 64 levels deep", self.lines + 1));
        }
        if self.kept > MAX_KEPT {
            return Err(limit_exceeded("its alignments need more than 64 MB of memory", self.lines + 1));
        }
        Ok(())
    }

    /// These may be the line that the user is looking for, so a finding names them.
    fn count_passed_over(&mut self, name: &str) {
        match name {
            "Faces" => self.document.has_faces = true,
            "PlanFeature" => self.document.plan_features += 1,
            "Alignment" => self.document.buried_alignments += 1,
            _ => {}
        }
    }

    fn add_text(&mut self, text: &str) {
        let Some(node) = self.open.last_mut().filter(|node| node.children.is_empty()) else { return };
        let is_wanted = !node.text.is_empty() || !text.trim_ascii().is_empty();
        if is_wanted && !matches!(node.name.as_str(), "CgPoints" | "LandXML") {
            node.text += text;
            self.kept += text.len();
        }
    }

    /// Opens an element, and returns whether it is kept.
    fn start(&mut self, tag: &BytesStart) -> Result<bool, Error> {
        let local = tag.local_name();
        let name: &str = local.as_ref();
        let line = self.lines + 1;
        match self.open.last() {
            Some(parent) if !is_needed(&parent.name, name) => {
                self.count_passed_over(name);
                return Ok(false);
            }
            None if name != "LandXML" => {
                let name: String = printable(name).chars().take(40).collect();
                return Err(Error::new(format!("This is XML, but neither IFC nor LandXML: it starts with <{name}>.")));
            }
            _ => self.has_root = true,
        }
        let mut node = Node { name: name.to_owned(), line, ..Node::default() };
        for attribute in tag.attributes().with_checks(false) {
            let Ok(attribute) = attribute else {
                self.stop(line, format!("The XML is malformed: the attributes of a <{name}> cannot be read"));
                return Ok(false);
            };
            let key = attribute.key.local_name();
            node.attributes.push(Attribute { name: key.as_ref().to_owned(), value: attribute.value.into_owned() });
        }
        self.kept += size(&node);
        self.open.push(node);
        Ok(true)
    }

    fn close(&mut self) {
        let Some(node) = self.open.pop() else { return };
        match (self.open.last_mut(), node.name.as_str()) {
            (None, _) => {
                self.document.root = node;
                self.is_done = true;
            }
            (Some(_), "CgPoint" | "CgPoints") => {
                self.kept -= size(&node);
                let points = &mut self.document.points;
                self.document.has_lost_points |= points.len() > MAX_POINTS;
                if let Some(name) = node.get("name").filter(|_| node.name == "CgPoint" && points.len() <= MAX_POINTS) {
                    let fields = [name, &node.text, node.get("pntRef").unwrap_or_default()];
                    points.extend([&fields.map(|field| field.replace(['\n', '\t'], " ")).join("\t"), "\n"]);
                }
            }
            (Some(parent), _) => parent.children.push(node),
        }
    }
}

/// About the bytes that an element takes in memory, without its children.
fn size(node: &Node) -> usize {
    let attribute_size = |attribute: &Attribute| OVERHEAD / 2 + attribute.name.len() + attribute.value.len();
    OVERHEAD + node.text.len() + node.attributes.iter().map(attribute_size).sum::<usize>()
}

impl Consumer for Scanner {
    fn open(&mut self, _: &[u8], line_end: &'static [u8]) {
        self.line_end = line_end[line_end.len() - 1];
    }

    fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        if self.is_done {
            return Ok(());
        }
        match str::from_utf8(bytes).ok().filter(|text| text.is_ascii()) {
            Some(text) => self.pending += text,
            None => self.pending.extend(bytes.iter().map(|&byte| char::from(byte))),
        }
        if self.pending.len() < self.awaited { Ok(()) } else { self.scan() }
    }

    fn end(&mut self) -> Result<(), Error> {
        self.scan()?;
        if !self.has_root {
            return Err(Error::new("This is XML, but neither IFC nor LandXML: it has no element that can be read."));
        }
        if !self.is_done {
            self.stop(self.lines + 1, "The file is incomplete: it ends before its closing tag".to_owned());
        }
        // The last digits of an element that did not end may be missing.
        self.open.pop_if(|node| node.children.is_empty() && node.name != "LandXML");
        while !self.open.is_empty() {
            self.close();
        }
        Ok(())
    }
}
