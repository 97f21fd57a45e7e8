//! Builds XML, in which text from a file stays text.

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesEnd, BytesStart, BytesText, Event};

use crate::format::printable;

/// An element's attributes, by name.
pub type Attributes<'a> = &'a [(&'a str, &'a str)];

pub struct Xml(Writer<Vec<u8>>);

impl Xml {
    /// Without a declaration, so that it can stand inside HTML.
    pub fn fragment() -> Self {
        Self(Writer::new_with_indent(Vec::new(), b' ', 1))
    }

    pub fn document() -> Self {
        let mut xml = Self::fragment();
        xml.write(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)));
        xml
    }

    pub fn parent(&mut self, name: &str, attributes: Attributes, content: impl FnOnce(&mut Self)) {
        self.write(Event::Start(start(name, attributes)));
        content(self);
        self.write(Event::End(BytesEnd::new(name)));
    }

    pub fn text(&mut self, name: &str, attributes: Attributes, text: &str) {
        self.parent(name, attributes, |xml| xml.write(Event::Text(BytesText::new(&printable(text)))));
    }

    pub fn empty(&mut self, name: &str, attributes: Attributes) {
        self.write(Event::Empty(start(name, attributes)));
    }

    pub fn finish(self) -> String {
        String::from_utf8_lossy(&self.0.into_inner()).into_owned() + "\n"
    }

    fn write(&mut self, event: Event) {
        self.0.write_event(event).expect("memory takes every byte");
    }
}

fn start<'a>(name: &'a str, attributes: Attributes) -> BytesStart<'a> {
    let mut start = BytesStart::new(name);
    attributes.iter().for_each(|&(key, value)| start.push_attribute((key, printable(value).as_str())));
    start
}

/// Text from a file, as text in HTML.
pub fn escape(text: &str) -> String {
    quick_xml::escape::escape(printable(text)).into_owned()
}
