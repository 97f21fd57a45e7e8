//! A symbol for each kind of object.
//!
//! Objects are what is placed along an alignment, and a `Group` holds those of one kind. A symbol is a list of points
//! in pixels, with y down. A point that is not a number lifts the pen.

use enum_map::Enum;
use glam::DVec2;

use super::shapes::polygon;
use crate::model::Group;

#[derive(Clone, Copy, Debug, PartialEq, Enum)]
pub enum Symbol {
    Sleeper,
    Referent,
    Signal,
    Sign,
    Pier,
    Other,
}

/// A closed figure, after a lift of the pen.
fn outline(centre: DVec2, radius: f64, sides: u32) -> Vec<DVec2> {
    let corners = polygon(centre, radius, sides);
    [&[DVec2::NAN], &corners[..], &corners[..1]].concat()
}

pub fn ring(centre: DVec2, radius: f64) -> Vec<DVec2> {
    outline(centre, radius, if radius > 5.0 { 20 } else { 10 })
}

impl Symbol {
    pub fn of(group: &Group) -> Self {
        match group.entity.as_str() {
            // Sleepers and referents are told by their group, whatever its IFC entity.
            _ if group.kind == "Sleeper" => Self::Sleeper,
            _ if group.is_of_referents() => Self::Referent,
            "IFCSIGNAL" => Self::Signal,
            "IFCSIGN" => Self::Sign,
            "IFCCOLUMN" | "IFCPILE" | "IFCFOOTING" | "IFCBEARING" | "IFCBRIDGEPART" | "IFCBRIDGE" => Self::Pier,
            _ => Self::Other,
        }
    }

    /// For a list of the kinds.
    pub fn glyph(self) -> char {
        match self {
            Self::Sleeper => '|',
            Self::Referent => '◇',
            Self::Signal => '⚲',
            Self::Sign => '△',
            Self::Pier => '□',
            Self::Other => '○',
        }
    }

    /// The pixels that each needs along the line.
    pub fn room(self) -> f64 {
        match self {
            Self::Sleeper => 7.0,
            Self::Referent => 36.0,
            Self::Signal | Self::Sign => 14.0,
            Self::Pier | Self::Other => 12.0,
        }
    }

    /// Whether a line usually has many of them, so that they are drawn faintly and labels may cover them.
    pub fn is_numerous(self) -> bool {
        matches!(self, Self::Sleeper | Self::Referent)
    }

    /// `across` is square to the line, and of unit length.
    pub fn draw(self, at: DVec2, across: DVec2, strokes: &mut Vec<DVec2>) {
        match self {
            Self::Sleeper => strokes.extend([DVec2::NAN, at - across * 5.0, at + across * 5.0]),
            Self::Referent => strokes.extend(outline(at, 4.5, 4)),
            Self::Signal => {
                // A foot and a mast, with the lamp on top.
                strokes.extend([DVec2::NAN, at - DVec2::X * 3.0, at + DVec2::X * 3.0, at, at - DVec2::Y * 7.0]);
                strokes.extend(ring(at - DVec2::Y * 10.5, 3.5));
            }
            Self::Sign => strokes.extend(outline(at, 5.5, 3)),
            Self::Pier => {
                let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0)];
                strokes.extend([DVec2::NAN].into_iter().chain(corners.map(|corner| at + DVec2::from(corner) * 4.0)));
            }
            Self::Other => strokes.extend(ring(at, 3.5)),
        }
    }
}
