//! Colours by their role, and the pens that draw with them.

use crate::check::Severity;

/// A colour by its role, as an index into [`Ink::ALL`]. The page's theme gives the value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ink(pub usize);

impl Ink {
    /// Each role's name, and its colour on paper.
    pub const ALL: [(&str, &str); 23] = [
        ("background", "#ffffff"),
        ("text", "#1c2430"),
        ("muted", "#566171"),
        ("grid", "#e6e9ee"),
        ("other", "#9aa5b4"),
        ("accent", "#0b62c4"),
        ("error", "#c81e1e"),
        ("warning", "#a85f00"),
        ("note", "#566171"),
        ("line", "#1c2430"),
        ("arc", "#0b62c4"),
        ("transition", "#00856a"),
        ("geometry", "#c2259b"),
        ("limit", "#c81e1e"),
        ("series-1", "#0b62c4"),
        ("series-2", "#00856a"),
        ("series-3", "#8b3fc6"),
        ("series-4", "#8a6d00"),
        ("series-5", "#007f9e"),
        ("series-6", "#b8436f"),
        ("ground", "#7a6338"),
        ("cut", "#96551c"),
        ("fill", "#3d7a2a"),
    ];
    pub const BACKGROUND: Self = Self(0);
    pub const TEXT: Self = Self(1);
    pub const MUTED: Self = Self(2);
    pub const GRID: Self = Self(3);
    pub const OTHER: Self = Self(4);
    pub const ACCENT: Self = Self(5);
    pub const ERROR: Self = Self(6);
    const WARNING: Self = Self(7);
    const NOTE: Self = Self(8);
    pub const LINE: Self = Self(9);
    pub const ARC: Self = Self(10);
    pub const TRANSITION: Self = Self(11);
    pub const GEOMETRY: Self = Self(12);
    pub const LIMIT: Self = Self(13);
    const FIRST_SERIES: usize = 14;
    pub const SERIES_COUNT: usize = 6;
    pub const GROUND: Self = Self(20);
    pub const CUT: Self = Self(21);
    pub const FILL: Self = Self(22);

    /// `fill` is the height of a profile above the ground, and is negative in a cut.
    pub fn earthwork(fill: f64) -> Self {
        if fill < 0.0 { Self::CUT } else { Self::FILL }
    }

    pub fn severity(severity: Severity) -> Self {
        match severity {
            Severity::Error => Self::ERROR,
            Severity::Warning => Self::WARNING,
            Severity::Note => Self::NOTE,
        }
    }

    /// The colour of one among several lines. The colours repeat.
    pub fn series(index: usize) -> Self {
        Self(Self::FIRST_SERIES + index % Self::SERIES_COUNT)
    }

    pub fn pen(self, width: f64) -> Pen {
        Pen { ink: self, width, dash: &[], alpha: 1.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub ink: Ink,
    pub width: f64,
    pub dash: &'static [f64],
    pub alpha: f64,
}

impl Pen {
    pub fn dashed(self, dash: &'static [f64]) -> Self {
        Self { dash, ..self }
    }

    pub fn faded(self, alpha: f64) -> Self {
        Self { alpha, ..self }
    }
}
