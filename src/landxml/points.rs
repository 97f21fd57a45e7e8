//! The points of the plan's elements, which state their coordinates or refer to another point by name.

use glam::DVec2;
use rustc_hash::FxHashMap;

use super::document::{Document, Node, decoded};
use super::resolver::Resolver;
use super::unreadable::Outcome;

/// References that are followed from one point. More are taken for a cycle.
const MOST_REFERENCES: usize = 100;

#[derive(Clone, Copy)]
pub enum Definition<'a> {
    Coordinates(&'a str),
    Reference(&'a str),
    /// Points of several elements have this name, and they differ.
    Ambiguous,
}

pub type NamedPoints<'a> = FxHashMap<&'a str, Definition<'a>>;

impl<'a> Definition<'a> {
    /// A point that has both coordinates and a reference is defined by its coordinates.
    fn of(text: &'a str, reference: &'a str) -> Self {
        if text.trim().is_empty() && !reference.is_empty() {
            Self::Reference(reference)
        } else {
            Self::Coordinates(text)
        }
    }

    /// For two points of one name.
    fn merged(self, other: Self) -> Self {
        let plan = |text: &'a str| text.split_ascii_whitespace().take(2);
        match (self, other) {
            (Self::Coordinates(a), Self::Coordinates(b)) if plan(a).eq(plan(b)) => self,
            (Self::Reference(a), Self::Reference(b)) if a == b => self,
            _ => Self::Ambiguous,
        }
    }
}

/// A CgPoint takes precedence over an element's point of the same name.
fn named_points(document: &Document) -> NamedPoints<'_> {
    let mut named = NamedPoints::default();
    let elements = document.geometries().flat_map(|geometry| &geometry.children);
    for point in elements.flat_map(|element| &element.children) {
        let Some(name) = point.get("name") else { continue };
        let definition = Definition::of(&point.text, point.get("pntRef").unwrap_or_default());
        if !matches!(definition, Definition::Reference(target) if target == name) {
            named.entry(name).and_modify(|known| *known = known.merged(definition)).or_insert(definition);
        }
    }
    named.extend(document.points.lines().filter_map(|line| {
        let mut fields = line.split('\t');
        Some((fields.next()?, Definition::of(fields.next()?, fields.next()?)))
    }));
    named
}

impl Resolver<'_> {
    /// The text that holds the coordinates of the point of that name.
    fn named_coordinates(&self, first_name: &str) -> Outcome<&str> {
        let named = self.named_points.get_or_init(|| named_points(self.document));
        let mut name = first_name;
        for _ in 0..MOST_REFERENCES {
            match named.get(name) {
                Some(Definition::Coordinates(text)) => return Ok(text),
                Some(Definition::Reference(target)) => name = target,
                Some(Definition::Ambiguous) => {
                    return Err(
                        format!("several different points are named \"{}\"", decoded(name, self.encoding)).into()
                    );
                }
                None => return Err(self.missing_point(name).into()),
            }
        }
        Err(format!(
            "the references from the point \"{}\" form a cycle, or a chain of more than {MOST_REFERENCES} references",
            decoded(first_name, self.encoding)
        )
        .into())
    }

    fn missing_point(&self, name: &str) -> String {
        let lost = if self.document.has_lost_points {
            " among the first 32 MB of CgPoints (the rest is not read)"
        } else {
            ""
        };
        format!("there is no point \"{}\" with coordinates{lost}", decoded(name, self.encoding))
    }

    /// The text that holds a point's coordinates, wherever it stands.
    pub fn coordinates<'a>(&'a self, point: &'a Node) -> Outcome<&'a str> {
        match point.get("pntRef") {
            _ if !point.text.is_empty() => Ok(&point.text),
            Some(reference) => self.named_coordinates(reference),
            None => Err(format!("its {} has no coordinates between its tags", point.name).into()),
        }
    }

    pub fn named_point(&self, name: &str) -> Outcome<DVec2> {
        let pair = self.pair(self.named_coordinates(name)?).ok_or_else(|| self.missing_point(name))?;
        Ok(self.axes.point(pair))
    }

    /// None if the element has no such child.
    pub fn point(&self, node: &Node, name: &str) -> Outcome<Option<DVec2>> {
        let Some(child) = node.child(name) else { return Ok(None) };
        let text = self.coordinates(child)?;
        let is_too_large =
            |word: &str| word.parse::<f64>().is_ok_and(|number| number.is_finite() && self.metres(number).is_none());
        let fault = || match text.split_ascii_whitespace().any(is_too_large) {
            true => format!("its {name} lies far beyond the Earth, as when millimetres are declared as metres"),
            false => format!("its {name} is not a valid northing and easting"),
        };
        Ok(Some(self.axes.point(self.pair(text).ok_or_else(fault)?)))
    }

    pub fn required(&self, node: &Node, name: &str) -> Outcome<DVec2> {
        self.point(node, name)?.ok_or_else(|| format!("it has no {name}").into())
    }
}
