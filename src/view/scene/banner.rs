//! The warnings above an exported drawing.
//!
//! The drawing is a `Scene`: a list of strokes, fills and texts, in pixels with y down.

use glam::DVec2;
use kurbo::{Rect, Vec2};

use super::ink::Ink;
use super::items::{Item, Scene};
use super::shapes::corners;
use super::text::{Text, shortened, wrapped};

/// Pixels around the text.
const PADDING: f64 = 6.0;
const LINE_HEIGHT: f64 = 15.0;
/// Text from a file may be of any length, and a sheet must keep room for its drawings.
const MOST_LETTERS: usize = 500;

/// Warnings, broken into lines for a drawing of a given width.
pub struct Banner {
    lines: Vec<Text>,
}

impl Banner {
    pub fn new(warnings: &[String], width: f64) -> Self {
        let text = |line: &str| Text::new(line.to_owned(), Ink::ERROR).bold();
        let fits = |line: &str| text(line).size().x <= width - 2.0 * PADDING;
        let lines = warnings.iter().flat_map(|warning| wrapped(&shortened(warning, MOST_LETTERS), &fits));
        Self { lines: lines.map(|line| text(&line)).collect() }
    }

    /// In pixels. Without warnings it is 0.
    pub fn height(&self) -> f64 {
        if self.lines.is_empty() { 0.0 } else { self.lines.len() as f64 * LINE_HEIGHT + 2.0 * PADDING }
    }

    /// The scene grows by the banner's height and its drawing moves down, so that nothing is covered.
    pub fn above(&self, mut scene: Scene) -> Scene {
        if self.lines.is_empty() {
            return scene;
        }
        let height = self.height();
        scene.items.iter_mut().chain(&mut scene.foreground).for_each(|item| move_down(item, height));
        scene.size.y += height;

        // It is opaque, because lines run on a little beyond the drawing's edge.
        let area = Rect::new(0.0, 0.0, scene.size.x, height);
        scene.foreground.push(Item::Fill(Ink::BACKGROUND, 1.0, corners(area)));
        scene.foreground.push(Item::Fill(Ink::ERROR, 0.07, corners(area)));
        for (index, line) in self.lines.iter().enumerate() {
            let centre = DVec2::new(scene.size.x / 2.0, PADDING + (index as f64 + 0.5) * LINE_HEIGHT);
            scene.foreground.push(Item::Text(line.clone().centred(centre)));
        }
        scene
    }
}

fn move_down(item: &mut Item, pixels: f64) {
    match item {
        Item::Stroke(_, points) | Item::Fill(_, _, points) => points.iter_mut().for_each(|point| point.y += pixels),
        Item::Text(text) => text.bounds = text.bounds + Vec2::new(0.0, pixels),
    }
}
