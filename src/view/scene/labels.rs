//! Places labels so that none overlaps another. The first to ask gets the room, so draw them by importance.
//!
//! A `Scene` is the list of what to draw, in pixels with y down, and an `Ink` is a colour of the theme. Room that is
//! *reserved* gets no later label. A *plate* is the filled rectangle behind a text.

use glam::DVec2;
use kurbo::Rect;

use super::ink::{Ink, Pen};
use super::items::{Item, Scene};
use super::occupancy::CELL;
use super::shapes::corners;
use super::text::{Text, shortened, text_width};
use super::trace::clip;

/// Kept free to the left and right of a label.
const LABEL_SPACING: f64 = 6.0;
/// Lets lines show faintly through the plate of a label.
const PLATE_OPACITY: f64 = 0.7;
/// Between a tag's text and the edge of its plate.
const TAG_PADDING: DVec2 = DVec2::new(4.0, 2.0);
/// The width that a message leaves free, on both sides together.
const MESSAGE_MARGINS: f64 = 24.0;
/// From one line of a message to the next.
const LINE_HEIGHT: f64 = 16.0;
/// The length of a legend's sample stroke.
const SAMPLE_LENGTH: f64 = 20.0;
/// From the start of that stroke to its name.
const SAMPLE_ROOM: f64 = 24.0;
/// The width of a legend's entry without its name.
const ENTRY_ROOM: f64 = 36.0;

impl Scene {
    pub fn reserve(&mut self, rect: Rect) {
        self.occupancy.reserve(rect);
    }

    pub fn is_free(&mut self, rect: Rect) -> bool {
        self.bounds().contains_rect(rect) && self.occupancy.is_free(rect)
    }

    /// Keeps labels off a line that lies within the drawing.
    pub fn reserve_line(&mut self, points: &[DVec2]) {
        for pair in points.windows(2).filter(|pair| pair[0].is_finite() && pair[1].is_finite()) {
            let steps = (pair[0].distance(pair[1]) / CELL).ceil().clamp(1.0, 4096.0);
            for step in 0..steps as u32 {
                self.occupancy.reserve_cell(pair[0].lerp(pair[1], f64::from(step) / steps) / CELL);
            }
        }
    }

    /// Whether a straight line would run through a label.
    pub fn crosses_label(&self, from: DVec2, to: DVec2) -> bool {
        self.foreground.iter().any(|item| matches!(item, Item::Text(text) if clip(text.bounds, from, to).is_some()))
    }

    /// Adds the text where it is, if there is room.
    pub fn label(&mut self, text: Text) -> bool {
        let is_free = self.is_free(text.bounds);
        if is_free {
            self.reserve(text.bounds.inflate(LABEL_SPACING, 0.0));
            // Grid lines and the lines of other alignments recede behind it.
            let plate = Item::Fill(Ink::BACKGROUND, PLATE_OPACITY, corners(text.bounds.inflate(0.0, -1.0)));
            self.foreground.extend([plate, Item::Text(text)]);
        }
        is_free
    }

    /// Adds the text beside a point, on the first of `sides` (unit vectors) that has room within `area`.
    pub fn label_beside(&mut self, text: Text, point: DVec2, sides: &[DVec2], gap: f64, area: Rect) -> bool {
        sides.iter().any(|&side| {
            let text = text.clone().beside(point, side, gap);
            area.contains_rect(text.bounds) && self.label(text)
        })
    }

    /// For a label that must not be left out: tries ever further from a point, first on `side`, and else covers what
    /// is there.
    pub fn label_near(&mut self, text: Text, point: DVec2, side: DVec2) {
        let diagonals = [DVec2::new(0.7, -0.7), DVec2::new(-0.7, -0.7), DVec2::new(0.7, 0.7), DVec2::new(-0.7, 0.7)];
        let sides = [[side, -side, DVec2::NEG_Y, DVec2::Y], diagonals].concat();
        let area = self.bounds();
        let gaps = [8.0, 16.0, 22.0, 28.0, 36.0, 44.0, 60.0];
        let is_placed = gaps.into_iter().any(|gap| self.label_beside(text.clone(), point, &sides, gap, area));
        if !is_placed {
            let half = text.size() / 2.0;
            let text = text.centred((point + DVec2::Y * 20.0).min(self.size - half).max(half));
            self.foreground.extend([Item::Fill(Ink::BACKGROUND, 1.0, corners(text.bounds)), Item::Text(text)]);
        }
    }

    /// Text on a plate of the accent colour, kept within the view.
    pub fn tag(&mut self, text: Text, centre: DVec2) -> Rect {
        let half = text.size() / 2.0 + TAG_PADDING;
        let text = text.centred(centre.min(self.size - half).max(half));
        let plate = text.bounds.inflate(TAG_PADDING.x, TAG_PADDING.y);
        self.foreground.extend([Item::Fill(Ink::ACCENT, 1.0, corners(plate)), Item::Text(text)]);
        plate
    }

    /// Says in the middle of an area why there is nothing to see.
    pub fn explain(&mut self, area: Rect, reason: &str) {
        let mut lines: Vec<String> = Vec::new();
        for word in reason.split(' ') {
            match lines.last_mut().filter(|line| text_width(line) + text_width(word) < area.width() - MESSAGE_MARGINS) {
                Some(line) => *line += &format!(" {word}"),
                None => lines.push(shortened(word, ((area.width() - MESSAGE_MARGINS) / Text::SIZE) as usize)),
            }
        }
        let top = area.center().y - LINE_HEIGHT / 2.0 * (lines.len() as f64 - 1.0);
        for (row, line) in (0..).zip(lines) {
            self.label(
                Text::new(line, Ink::MUTED).centred(DVec2::new(area.center().x, top + LINE_HEIGHT * f64::from(row))),
            );
        }
    }

    /// A row of sample strokes with their names, from a point on its middle line. Returns where it ends.
    pub fn legend(&mut self, mut at: DVec2, entries: impl IntoIterator<Item = (Pen, String)>) -> f64 {
        for (pen, name) in entries {
            let text = Text::new(name, Ink::MUTED);
            let width = text.size().x;
            if !self.label(text.centred(at + DVec2::X * (SAMPLE_ROOM + width / 2.0))) {
                break;
            }
            self.reserve(Rect::new(at.x, at.y - 6.0, at.x + SAMPLE_ROOM, at.y + 6.0));
            self.foreground.push(Item::Stroke(pen, vec![at, at + DVec2::X * SAMPLE_LENGTH]));
            at.x += width + ENTRY_ROOM;
        }
        at.x
    }
}
