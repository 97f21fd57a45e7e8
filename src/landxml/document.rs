//! The elements of a file that its alignments need.

use super::unreadable::Outcome;
use crate::step::{CodePage, decode_bytes};

/// An XML element. Its text is kept with one character for each byte, since its encoding matters only to the few names
/// that are shown.
#[derive(Default)]
pub struct Node {
    /// Without its prefix, as are the attributes' names.
    pub name: String,
    pub attributes: Vec<Attribute>,
    pub text: String,
    pub children: Vec<Node>,
    pub line: u32,
}

pub struct Attribute {
    pub name: String,
    pub value: String,
}

/// A break in the XML, at which reading stopped.
pub struct Damage {
    pub line: u32,
    /// A sentence without its full stop.
    pub reason: String,
}

#[derive(Default)]
pub struct Document {
    pub root: Node,
    /// The encoding that the file declares.
    pub encoding: Option<CodePage>,
    /// A line for each CgPoint: its name, its coordinates and its pntRef, with tabs between them.
    pub points: String,
    /// The file has more CgPoints than are kept.
    pub has_lost_points: bool,
    pub declares_entities: bool,
    pub damage: Option<Damage>,
    /// A Surface has faces. They are passed over until the terrain is asked for.
    pub has_faces: bool,
    /// How many PlanFeatures were passed over.
    pub plan_features: usize,
    /// How many Alignments were passed over, because they lie within an element that is not read.
    pub buried_alignments: usize,
}

impl Document {
    /// In the file's order, with those that stand directly in the root.
    pub fn alignments(&self) -> impl Iterator<Item = &Node> {
        let candidates = self.root.children.iter().flat_map(|node| match node.name.as_str() {
            "Alignments" => node.children.as_slice(),
            _ => std::slice::from_ref(node),
        });
        candidates.filter(|node| node.name == "Alignment")
    }

    /// The Metric or Imperial element.
    pub fn unit_system(&self) -> Option<&Node> {
        self.root.child("Units")?.children.first()
    }

    /// The CoordGeom of each alignment.
    pub fn geometries(&self) -> impl Iterator<Item = &Node> {
        self.alignments().filter_map(|alignment| alignment.child("CoordGeom"))
    }

    /// Inframodel names itself in a namespace, in the schema's location, or in a FeatureDictionary.
    pub fn is_inframodel(&self) -> bool {
        let nodes = self.root.all("FeatureDictionary").chain([&self.root]);
        nodes
            .flat_map(|node| &node.attributes)
            .any(|attribute| attribute.value.to_ascii_lowercase().contains("inframodel"))
    }
}

/// Accepts `12.` and `INF` too, but not `NaN`.
pub fn number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| !number.is_nan())
}

/// The file's bytes again, from text that has a character for each.
fn bytes(kept: &str) -> Vec<u8> {
    kept.chars().map(|character| character as u8).collect()
}

pub fn is_utf8(kept: &str) -> bool {
    kept.is_ascii() || str::from_utf8(&bytes(kept)).is_ok()
}

/// Editors save as UTF-8 and leave the declaration, so text that is valid UTF-8 is read as UTF-8.
pub fn decoded(kept: &str, encoding: Option<&CodePage>) -> String {
    let text = match encoding.filter(|_| !is_utf8(kept)) {
        Some(encoding) => encoding.decode(&bytes(kept)),
        None => decode_bytes(&bytes(kept)),
    };
    // Only the five entities of XML itself, and characters by their number.
    quick_xml::escape::unescape(&text).map_or_else(|_| text.clone(), String::from)
}

impl Node {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|attribute| attribute.name == name).map(|attribute| attribute.value.trim())
    }

    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Node> {
        self.children.iter().filter(move |child| child.name == name)
    }

    pub fn child(&self, name: &str) -> Option<&Node> {
        self.children.iter().find(|child| child.name == name)
    }

    /// The attribute of that name, or None if it is absent or empty.
    pub fn number(&self, name: &str) -> Outcome<Option<f64>> {
        let Some(text) = self.get(name).filter(|text| !text.is_empty()) else { return Ok(None) };
        Ok(Some(number(text).ok_or_else(|| format!("its {name}, \"{}\", is not a number", shortened(text, 30)))?))
    }

    /// Its start tag, and its text or its points, on one line.
    pub fn outline(&self) -> String {
        let written = |Attribute { name, value }: &Attribute| format!(" {name}=\"{}\"", shortened(value, 60));
        let attributes: String = self.attributes.iter().take(24).map(written).collect();
        let is_point = |child: &&Node| matches!(child.name.as_str(), "Start" | "Center" | "PI" | "End");
        let points: String = self.children.iter().take(4).filter(is_point).map(Self::outline).collect();
        let content = shortened(&self.text, 120) + &points;
        let name = &self.name;
        if content.is_empty() {
            format!("<{name}{attributes}>")
        } else {
            format!("<{name}{attributes}>{content}</{name}>")
        }
    }
}

/// With single spaces, and cut off after `most` characters.
fn shortened(text: &str, most: usize) -> String {
    let words: Vec<&str> = text.split_ascii_whitespace().take(most).collect();
    let text = words.join(" ");
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}
