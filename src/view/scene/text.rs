//! A label, and the room that it takes.
//!
//! Sizes are in pixels, and an `Ink` is a colour of the theme. No font is at hand here, so widths are estimated.

use glam::DVec2;
use kurbo::Rect;

use super::ink::Ink;

/// How much wider bold text is.
const BOLD_WIDENING: f64 = 1.07;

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
    /// These fonts have the same letter widths, and [`text_width`] estimates for them.
    pub const FONT: &str = "Arial, Helvetica, Liberation Sans, sans-serif";
    /// How far the baseline lies below the middle.
    pub const BASELINE: f64 = 4.0;
    pub const HEIGHT: f64 = 13.0;

    pub fn new(text: String, ink: Ink) -> Self {
        let bounds = Rect::new(0.0, 0.0, text_width(&text), Self::HEIGHT);
        Self { text, bounds, ink, is_bold: false }
    }

    pub fn bold(self) -> Self {
        Self {
            is_bold: true,
            bounds: self.bounds.with_size((self.bounds.width() * BOLD_WIDENING, Self::HEIGHT)),
            ..self
        }
    }

    pub fn size(&self) -> DVec2 {
        DVec2::new(self.bounds.width(), self.bounds.height())
    }

    pub fn centred(mut self, centre: DVec2) -> Self {
        self.bounds = Rect::from_center_size((centre.x, centre.y), self.bounds.size());
        self
    }

    /// Placed `gap` pixels from a point, towards `side`, which is a unit vector.
    pub fn beside(self, point: DVec2, side: DVec2, gap: f64) -> Self {
        // The nearest corner or edge touches the gap, which keeps the label close on a slanting side.
        let to_centre = self.size() / 2.0 * (side * 2.5).clamp(DVec2::NEG_ONE, DVec2::ONE);
        self.centred(point + side * gap + to_centre)
    }
}

/// A little more than the text takes in a common sans-serif font.
pub fn text_width(text: &str) -> f64 {
    // In shares of the font size. The narrow and wide letters come first, since the ranges include them.
    let width = |c: char| match c {
        ' ' | '.' | ',' | ':' | ';' | 'i' | 'l' | 'j' | 't' | 'f' | 'I' | '\'' => 0.3,
        'r' | '-' | '(' | ')' | '/' => 0.36,
        'm' | 'w' | 'M' | 'W' | '%' => 0.9,
        'A'..='Z' => 0.7,
        '\0'..'\u{2000}' => 0.58,
        _ => 1.0,
    };
    text.chars().map(width).sum::<f64>() * Text::SIZE
}

/// At most so many letters of a text, with an ellipsis if it has more.
pub fn shortened(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// Breaks a text into lines that fit, between words where it can.
pub fn wrapped(text: &str, fits: &dyn Fn(&str) -> bool) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    for letter in text.chars() {
        line.push(letter);
        if !fits(&line) {
            let last_letter = line.len() - letter.len_utf8();
            let rest = line.split_off(line.rfind(' ').unwrap_or(last_letter));
            lines.push(line);
            line = rest.trim_start().to_owned();
        }
    }
    lines.push(line);
    lines.retain(|line| !line.is_empty());
    lines
}
