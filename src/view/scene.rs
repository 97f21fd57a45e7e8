//! What to draw, in CSS pixels with y down. The canvas painter and the SVG writer both take this.

use glam::DVec2;
use kurbo::Rect;

use super::labels::{Occupancy, text_width};
use super::markers::Marker;

/// A colour by its role. The page's theme gives the value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ink(pub usize);

impl Ink {
    /// Each role's name, and its colour on paper.
    pub const ALL: [(&str, &str); 20] = [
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
    ];
    pub const BACKGROUND: Self = Self(0);
    pub const TEXT: Self = Self(1);
    pub const MUTED: Self = Self(2);
    pub const GRID: Self = Self(3);
    pub const OTHER: Self = Self(4);
    pub const ACCENT: Self = Self(5);
    pub const ERROR: Self = Self(6);
    pub const LINE: Self = Self(9);
    pub const ARC: Self = Self(10);
    pub const TRANSITION: Self = Self(11);
    pub const GEOMETRY: Self = Self(12);
    pub const LIMIT: Self = Self(13);

    pub fn severity(severity: crate::Severity) -> Self {
        Self(Self::ERROR.0 + severity as usize)
    }

    pub fn series(index: usize) -> Self {
        Self(14 + index % 6)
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

#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub text: String,
    /// The painter keeps the text within this, whatever its font.
    pub bounds: Rect,
    pub ink: Ink,
    pub is_bold: bool,
}

impl Text {
    pub const SIZE: f64 = 11.0;
    /// Fonts of the same widths, which those of labels are estimated for.
    pub const FONT: &str = "Arial, Helvetica, Liberation Sans, sans-serif";
    /// How far the baseline lies below the middle.
    pub const BASELINE: f64 = 4.0;
    pub const HEIGHT: f64 = 13.0;

    pub fn new(text: String, ink: Ink) -> Self {
        let bounds = Rect::new(0.0, 0.0, text_width(&text), Self::HEIGHT);
        Self { text, bounds, ink, is_bold: false }
    }

    pub fn bold(self) -> Self {
        Self { is_bold: true, bounds: self.bounds.with_size((self.bounds.width() * 1.07, Self::HEIGHT)), ..self }
    }

    pub fn size(&self) -> DVec2 {
        DVec2::new(self.bounds.width(), self.bounds.height())
    }

    pub fn centred(mut self, centre: DVec2) -> Self {
        self.bounds = Rect::from_center_size((centre.x, centre.y), self.bounds.size());
        self
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    /// Lines through the points. A point that is not a number lifts the pen.
    Stroke(Pen, Vec<DVec2>),
    /// A polygon in an ink, with its opacity.
    Fill(Ink, f64, Vec<DVec2>),
    Text(Text),
}

pub struct Scene {
    pub size: DVec2,
    pub items: Vec<Item>,
    /// Drawn last, so that no line crosses them.
    pub foreground: Vec<Item>,
    pub markers: Vec<Marker>,
    /// For the cursor, which is drawn on its own and must fit this drawing: the value at y = 0 and that of a pixel.
    pub ordinate: (f64, f64),
    pub(super) occupancy: Occupancy,
}

impl Scene {
    pub fn new(size: DVec2) -> Self {
        let (items, foreground, markers) = (Vec::new(), Vec::new(), Vec::new());
        Self { size, items, foreground, markers, ordinate: (0.0, 1.0), occupancy: Occupancy::default() }
    }

    pub fn bounds(&self) -> Rect {
        Rect::new(0.0, 0.0, self.size.x, self.size.y)
    }

    /// In the order of painting.
    pub fn all(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().chain(&self.foreground)
    }

    pub fn marker_at(&self, pixel: DVec2) -> Option<&Marker> {
        self.markers.iter().find(|marker| marker.centre.distance(pixel) < 13.0)
    }

    pub fn stroke(&mut self, pen: Pen, points: Vec<DVec2>) {
        if points.len() > 1 {
            self.items.push(Item::Stroke(pen, points));
        }
    }

    pub fn line(&mut self, pen: Pen, from: DVec2, to: DVec2) {
        self.stroke(pen, vec![from, to]);
    }

    pub fn fill(&mut self, ink: Ink, alpha: f64, points: Vec<DVec2>) {
        self.items.push(Item::Fill(ink, alpha, points));
    }

    /// A dot with a rim in the background's colour.
    pub fn dot(&mut self, ink: Ink, centre: DVec2, radius: f64) {
        self.fill(Ink::BACKGROUND, 1.0, polygon(centre, radius + 1.5, 16));
        self.fill(ink, 1.0, polygon(centre, radius, 16));
    }
}

pub fn corners(rect: Rect) -> Vec<DVec2> {
    vec![
        DVec2::new(rect.x0, rect.y0),
        DVec2::new(rect.x1, rect.y0),
        DVec2::new(rect.x1, rect.y1),
        DVec2::new(rect.x0, rect.y1),
    ]
}

/// A regular polygon with a corner at the top.
pub fn polygon(centre: DVec2, radius: f64, sides: u32) -> Vec<DVec2> {
    let corner =
        |i: u32| DVec2::from_angle(std::f64::consts::TAU * f64::from(i) / f64::from(sides)).rotate(DVec2::NEG_Y);
    (0..sides).map(|i| centre + corner(i) * radius).collect()
}

pub fn holds(rect: Rect, point: DVec2) -> bool {
    (rect.x0..=rect.x1).contains(&point.x) && (rect.y0..=rect.y1).contains(&point.y)
}

/// The middle of a pixel, so that a thin line stays sharp.
pub fn crisp(coordinate: f64) -> f64 {
    coordinate.floor() + 0.5
}
