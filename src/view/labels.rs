//! Places labels so that none overlaps another. The first to ask gets the room, so draw them by importance.

use glam::DVec2;
use kurbo::Rect;

use super::scene::{Ink, Item, Pen, Scene, Text, corners};

const CELL: f64 = 4.0;

/// A little more than the text takes in a common sans-serif font.
pub fn text_width(text: &str) -> f64 {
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

/// Which cells of the drawing are taken.
#[derive(Default)]
pub struct Occupancy {
    columns: usize,
    cells: Vec<bool>,
}

impl Scene {
    fn cells(&mut self, rect: Rect) -> impl Iterator<Item = &mut [bool]> {
        let Occupancy { columns, cells } = &mut self.occupancy;
        let rows = (self.size.y / CELL) as usize + 1;
        if cells.is_empty() {
            *columns = (self.size.x / CELL) as usize + 1;
            cells.resize(*columns * rows, false);
        }
        let span = |low: f64, high: f64, count: usize| {
            let end = ((high / CELL).ceil() as usize).min(count);
            ((low / CELL) as usize).min(end)..end
        };
        let (across, down) = (span(rect.x0, rect.x1, *columns), span(rect.y0, rect.y1, rows));
        cells.chunks_mut(*columns).take(down.end).skip(down.start).map(move |row| &mut row[across.clone()])
    }

    pub fn reserve(&mut self, rect: Rect) {
        self.cells(rect).for_each(|row| row.fill(true));
    }

    pub fn is_free(&mut self, rect: Rect) -> bool {
        self.bounds().contains_rect(rect) && self.cells(rect).all(|row| !row.contains(&true))
    }

    /// Keeps labels off a line that lies within the drawing.
    pub fn reserve_line(&mut self, points: &[DVec2]) {
        let mut last_cell = DVec2::NAN;
        for pair in points.windows(2).filter(|pair| pair[0].is_finite() && pair[1].is_finite()) {
            let steps = (pair[0].distance(pair[1]) / CELL).ceil().clamp(1.0, 4096.0);
            for step in 0..steps as u32 {
                let point = pair[0].lerp(pair[1], f64::from(step) / steps);
                let cell = (point / CELL).floor();
                if std::mem::replace(&mut last_cell, cell) != cell {
                    self.reserve(Rect::new(point.x, point.y, point.x + 0.1, point.y + 0.1));
                }
            }
        }
    }

    /// Adds the text where it is, if there is room.
    pub fn label(&mut self, text: Text) -> bool {
        let is_free = self.is_free(text.bounds);
        if is_free {
            self.reserve(text.bounds.inflate(3.0, 0.0));
            // Grid lines and the lines of other alignments recede behind it.
            let plate = Item::Fill(Ink::BACKGROUND, 0.7, corners(text.bounds.inflate(0.0, -1.0)));
            self.foreground.extend([plate, Item::Text(text)]);
        }
        is_free
    }

    /// Adds the text beside a point, on the first of `sides` (unit vectors) that has room within `area`.
    pub fn label_beside(&mut self, text: Text, point: DVec2, sides: &[DVec2], gap: f64, area: Rect) -> bool {
        sides.iter().any(|side| {
            let half = text.size() / 2.0;
            // The nearest corner or edge touches the gap, which keeps the label close on a slanting side.
            let text =
                text.clone().centred(point + *side * gap + half * (*side * 2.5).clamp(DVec2::NEG_ONE, DVec2::ONE));
            area.contains_rect(text.bounds) && self.label(text)
        })
    }

    /// Says in the middle of an area why there is nothing to see.
    pub fn explain(&mut self, area: Rect, reason: &str) {
        let mut lines: Vec<String> = Vec::new();
        for word in reason.split(' ') {
            match lines.last_mut().filter(|line| text_width(line) + text_width(word) < area.width() - 24.0) {
                Some(line) => *line += &format!(" {word}"),
                None => lines.push(shortened(word, ((area.width() - 24.0) / Text::SIZE) as usize)),
            }
        }
        let top = area.center().y - 8.0 * (lines.len() as f64 - 1.0);
        for (row, line) in (0..).zip(lines) {
            self.label(Text::new(line, Ink::MUTED).centred(DVec2::new(area.center().x, top + 16.0 * f64::from(row))));
        }
    }

    /// A row of sample strokes with their names, from a point on its middle line. Returns where it ends.
    pub fn legend(&mut self, mut at: DVec2, entries: impl IntoIterator<Item = (Pen, String)>) -> f64 {
        for (pen, name) in entries {
            let text = Text::new(name, Ink::MUTED);
            let width = text.size().x;
            if !self.label(text.centred(at + DVec2::X * (24.0 + width / 2.0))) {
                break;
            }
            self.reserve(Rect::new(at.x, at.y - 6.0, at.x + 24.0, at.y + 6.0));
            self.foreground.push(Item::Stroke(pen, vec![at, at + DVec2::X * 20.0]));
            at.x += width + 36.0;
        }
        at.x
    }
}

pub fn shortened(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
