//! The elements of a file that its alignments need.

use crate::step::{CodePage, decode_bytes};

/// Text is kept with a character for each byte, since its encoding matters only to the few names that are shown.
#[derive(Default)]
pub struct Node {
    /// Without its prefix, as are the attributes' names.
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub text: String,
    pub children: Vec<Node>,
    pub line: u32,
}

#[derive(Default)]
pub struct Document {
    pub root: Node,
    /// As it is declared.
    pub encoding: Option<CodePage>,
    /// A line for each CgPoint: its name, its coordinates and its pntRef, with tabs between them.
    pub points: String,
    /// There were more of them than are kept.
    pub has_lost_points: bool,
    pub declares_entities: bool,
    /// The line at which reading stopped, and why.
    pub damage: Option<(u32, String)>,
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

    /// The CoordGeom of each alignment.
    pub fn geometries(&self) -> impl Iterator<Item = &Node> {
        self.alignments().filter_map(|alignment| alignment.child("CoordGeom"))
    }

    /// Inframodel names itself in a namespace, in the schema's location, or in a FeatureDictionary.
    pub fn is_inframodel(&self) -> bool {
        let nodes = self.root.all("FeatureDictionary").chain([&self.root]);
        nodes.flat_map(|node| &node.attributes).any(|(_, value)| value.to_ascii_lowercase().contains("inframodel"))
    }
}

/// Also `12.` and `INF`. Not a number is None.
pub fn number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|own: &f64| !own.is_nan())
}

fn bytes(kept: &str) -> Vec<u8> {
    kept.chars().map(|own| own as u8).collect()
}

pub fn is_utf8(kept: &str) -> bool {
    kept.is_ascii() || str::from_utf8(&bytes(kept)).is_ok()
}

/// Editors save as UTF-8 and leave the declaration, so what is valid as such is taken for it.
pub fn decoded(kept: &str, encoding: Option<&CodePage>) -> String {
    let text = match encoding.filter(|_| !is_utf8(kept)) {
        Some(own) => own.decode(&bytes(kept)),
        None => decode_bytes(&bytes(kept)),
    };
    // Only the five entities of XML itself, and characters by their number.
    quick_xml::escape::unescape(&text).map_or_else(|_| text.clone(), String::from)
}

impl Node {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|own| own.0 == name).map(|own| own.1.trim())
    }

    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Node> {
        self.children.iter().filter(move |own| own.name == name)
    }

    pub fn child(&self, name: &str) -> Option<&Node> {
        self.children.iter().find(|own| own.name == name)
    }

    /// None if it is absent. The error is the end of a sentence.
    pub fn number(&self, name: &str) -> Result<Option<f64>, String> {
        let Some(text) = self.get(name).filter(|own| !own.is_empty()) else { return Ok(None) };
        number(text).map(Some).ok_or_else(|| format!("its {name}, \"{}\", is no number", short(text, 30)))
    }

    /// Its start tag, and its text or its points, on one line.
    pub fn outline(&self) -> String {
        let attributes: String =
            self.attributes.iter().take(24).map(|(name, value)| format!(" {name}=\"{}\"", short(value, 60))).collect();
        let points =
            self.children.iter().take(4).filter(|own| ["Start", "Center", "PI", "End"].contains(&own.name.as_str()));
        let content = short(&self.text, 120) + &points.map(Self::outline).collect::<String>();
        match content.is_empty() {
            true => format!("<{}{attributes}>", self.name),
            false => format!("<{0}{attributes}>{content}</{0}>", self.name),
        }
    }
}

fn short(text: &str, most: usize) -> String {
    let words: Vec<&str> = text.split_ascii_whitespace().take(most).collect();
    let text = words.join(" ");
    text.char_indices().nth(most).map_or_else(|| text.clone(), |(end, _)| format!("{}...", &text[..end]))
}
